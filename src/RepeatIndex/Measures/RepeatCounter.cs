using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Repeats;
using RepeatIndex.Succinct;

namespace RepeatIndex.Measures;

/// <summary>Counts maximal repeats, their extensions and the terms of Theorem 1, and keeps none of them.</summary>
internal sealed class RepeatCounter : IRepeatVisitor
{
    // The last rightmost repeat, from 1, that each byte precedes.
    private readonly long[] lastPreceded = new long[RunList.Terminator + 1];
    private long repeats;
    private long rightmostRepeats;
    private long precedingBytes; // Summed over the rightmost repeats.

    public long MaximalRepeats => repeats - 1;

    public long Extensions { get; private set; }

    /// <summary>|Fʳ|: every other extension leads to a maximal repeat.</summary>
    public long RunsUpperBound => Extensions - MaximalRepeats;

    /// <summary>
    /// A terminator precedes one row, so it counts once whether or not a rightmost repeat has that row.
    /// </summary>
    public long RunsLowerBound(int documentCount, long[] symbolCounts) =>
        documentCount + symbolCounts.Where((count, symbol) => count > 0 && lastPreceded[symbol] == 0).Count()
            + precedingBytes - rightmostRepeats + 1;

    [MethodImpl(Kernel.Hot)]
    public void Visit(in Subtree repeat, ReadOnlySpan<Subtree> children)
    {
        repeats++;
        Extensions += children.Length;
        foreach (ref readonly Subtree child in children)
        {
            if (child.IsMaximalRepeat)
            {
                return;
            }
        }

        // No child is left-maximal, so one symbol precedes all of each.
        rightmostRepeats++;
        foreach (ref readonly Subtree child in children)
        {
            precedingBytes += child.Preceding != RunList.Terminator && lastPreceded[child.Preceding] != rightmostRepeats
                ? 1
                : 0;
            lastPreceded[child.Preceding] = rightmostRepeats;
        }
    }
}
