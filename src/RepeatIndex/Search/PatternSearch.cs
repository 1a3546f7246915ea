using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>Runs any way of matching on a batch of patterns, in slices over the threads.</summary>
internal static class PatternSearch
{
    private const int PatternsPerSlice = 1024;

    /// <summary>The matches of all the patterns, in order.</summary>
    public static MatchList[] Run(IMatching matching, IReadOnlyList<byte[]> patterns, WorkContext work)
    {
        var lists = new MatchList[(patterns.Count + PatternsPerSlice - 1L) / PatternsPerSlice];
        work.Require(48L * patterns.Count);
        Run(matching, patterns, work, (from, list) => lists[from / PatternsPerSlice] = list);
        return lists;
    }

    /// <summary>
    /// Hands each slice's matches over with the number of its first pattern, on any thread, and keeps none.
    /// </summary>
    public static void Run(
        IMatching matching, IReadOnlyList<byte[]> patterns, WorkContext work, Action<int, MatchList> take) =>
        work.ForSlices(patterns.Count, PatternsPerSlice, (from, to) => take(from, matching.Match(patterns, from, to)));
}
