using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>Reports how often each pattern occurs. Nothing is located, unless only some documents count.</summary>
internal static class CountReport
{
    public static long[] Of(IMatching matching, IReadOnlyList<byte[]> patterns, WorkContext work)
    {
        long[] counts = work.Allocate<long>(patterns.Count);
        PatternSearch.Run(matching, patterns, work, [MethodImpl(Kernel.Hot)] (from, list) =>
        {
            for (int pattern = 0; pattern < list.PatternCount; pattern++)
            {
                counts[from + pattern] = list.Count(pattern);
            }
        });
        return counts;
    }

    public static IEnumerable<long> Of(SearchScope scope, MatchList[] lists, WorkContext work)
    {
        foreach (MatchList list in lists)
        {
            for (int pattern = 0; pattern < list.PatternCount; pattern++)
            {
                yield return scope.TakesAll(list[pattern])
                    ? list.Count(pattern)
                    : Of(scope, list[pattern], long.MaxValue, work);
            }
        }
    }

    /// <summary>The occurrences that count, up to a limit.</summary>
    public static long Of(SearchScope scope, ReadOnlySpan<RowMatch> matches, long most, WorkContext work)
    {
        long count = 0;
        scope.Visit(matches, work, (_, _, _) => ++count < most);
        return count;
    }
}
