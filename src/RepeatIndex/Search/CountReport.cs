using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>Reports how often each pattern occurs, without locating anything.</summary>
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
}
