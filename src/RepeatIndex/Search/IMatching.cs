namespace RepeatIndex.Search;

/// <summary>
/// A way of matching. It turns patterns into rows and knows nothing of how they are reported; a report takes a
/// <see cref="MatchList"/> and knows nothing of how it was matched.
/// </summary>
internal interface IMatching
{
    /// <summary>How many patterns are worth a thread's turn.</summary>
    int PatternsPerSlice { get; }

    /// <summary>The matches of patterns [from, to). Several threads may call this at once.</summary>
    MatchList Match(IReadOnlyList<byte[]> patterns, int from, int to);
}
