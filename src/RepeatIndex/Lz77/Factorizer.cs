using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Repeats;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Lz77;

/// <summary>
/// Factorizes from a <see cref="RepeatSweep"/>, in O(e) words at worst.
/// <para>
/// The longest earlier match at position p is the deepest node that has both p and something left of p below it. If
/// such an earlier occurrence follows the same byte as p, the match is just the one at p − 1, shortened. Otherwise the
/// node is a maximal repeat; so it is enough to note the matches there, and to shorten the last one noted.
/// </para>
/// </summary>
internal sealed class Factorizer(WorkContext work) : IRepeatVisitor
{
    private readonly ChunkedList<(long Position, long Length, long Source)> matches = new(work);
    // Among one node's children, by preceding byte.
    private readonly long[] leftmostAfter = new long[RunList.Terminator + 1];

    [MethodImpl(Kernel.Hot)]
    public void Visit(in Subtree repeat, ReadOnlySpan<Subtree> children)
    {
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
            if (child.Leftmost != repeat.Leftmost
                && (child.Preceding == RunList.Terminator || child.Leftmost == leftmostAfter[child.Preceding]))
            {
                matches.Add((child.Leftmost, repeat.Depth, repeat.Leftmost));
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    public Factors Finish(long textLength)
    {
        matches.Add((0, 0, 0));
        long[] positions = matches.Column(match => match.Position);
        int[] order = RadixSort.Order(positions, work);
        var factors = new ChunkedList<(long Start, long Source)>(work);
        for (long start = 0, next = 0; start < textLength;)
        {
            while (next < order.Length && positions[order[next]] <= start)
            {
                work.Poll(++next);
            }

            (long position, long length, long source) = matches[order[next - 1]];
            long end = position + length;
            factors.Add((start, end > start ? source + start - position : Factors.Literal));
            start = Math.Max(end, start + 1);
        }

        long[] sources = factors.Column(factor => factor.Source);
        factors.Add((textLength, 0));
        return new Factors(factors.Column(factor => factor.Start), sources);
    }
}
