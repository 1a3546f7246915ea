using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;

namespace RepeatIndex.Search;

/// <summary>A string of the text that a pattern matches on one strand, and the rows that start with it.</summary>
internal readonly record struct RowMatch(byte[] Text, PatternRows Rows, bool IsReverse);

/// <summary>The matches of some consecutive patterns. Each has at least one row.</summary>
/// <param name="matches">The matches, pattern after pattern.</param>
/// <param name="starts">Where each pattern's matches start, and then where the last one's end.</param>
internal sealed class MatchList(RowMatch[] matches, int[] starts)
{
    public int PatternCount => starts.Length - 1;

    public ReadOnlySpan<RowMatch> this[int pattern] =>
        matches.AsSpan(starts[pattern], starts[pattern + 1] - starts[pattern]);

    /// <summary>Each pattern's matches, through some lists.</summary>
    public static IEnumerable<RowMatch[]> Each(MatchList[] lists)
    {
        foreach (MatchList list in lists)
        {
            for (int pattern = 0; pattern < list.PatternCount; pattern++)
            {
                yield return list[pattern].ToArray();
            }
        }
    }

    /// <summary>A pattern's occurrences.</summary>
    [MethodImpl(Kernel.Inline)]
    public long Count(int pattern)
    {
        long count = 0;
        foreach (ref readonly RowMatch match in this[pattern])
        {
            count += match.Rows.Count;
        }

        return count;
    }
}
