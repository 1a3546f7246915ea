using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Repeats;

/// <summary>
/// The longest earlier match at every position, if it has a least length, from a <see cref="RepeatSweep"/>.
/// <para>
/// The longest earlier match at position p is the deepest node that has both p and something left of p below it. If
/// such an earlier occurrence follows the same byte as p, the match is just the one at p − 1, shortened. Otherwise the
/// node is a maximal repeat; so it is enough to look there, and that takes O(e) words at worst.
/// </para>
/// </summary>
internal sealed class EarlierMatches(long textLength, WorkContext work, long minimumLength = 0) : IRepeatVisitor
{
    private readonly LongestMatches matches = new(textLength, work);

    // Among one node's children, by preceding byte.
    private readonly long[] leftmostAfter = new long[RunList.Terminator + 1];

    [MethodImpl(Kernel.Hot)]
    public void Visit(in Subtree repeat, ReadOnlySpan<Subtree> children)
    {
        if (repeat.Depth < minimumLength)
        {
            return;
        }

        foreach (ref readonly Subtree child in children)
        {
            leftmostAfter[child.Preceding] = long.MaxValue;
        }

        foreach (ref readonly Subtree child in children)
        {
            leftmostAfter[child.Preceding] = Math.Min(leftmostAfter[child.Preceding], child.Leftmost);
        }

        foreach (ref readonly Subtree child in children)
        {
            bool isFirstAfterItsByte = child.Preceding == RunList.Terminator
                || child.Leftmost == leftmostAfter[child.Preceding];
            if (child.Leftmost != repeat.Leftmost && isFirstAfterItsByte)
            {
                matches.Note(new LongestMatch(child.Leftmost, child.Leftmost + repeat.Depth, repeat.Leftmost));
            }
        }
    }

    /// <inheritdoc cref="LongestMatches.Finish"/>
    public LongestMatch[] Finish() => matches.Finish();
}
