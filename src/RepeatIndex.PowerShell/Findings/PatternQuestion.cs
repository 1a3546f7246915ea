using RepeatIndex.Search;

namespace RepeatIndex.PowerShell.Findings;

/// <summary>What there is one object for.</summary>
internal enum PatternReport
{
    Counts,
    Sets,
    SourceCounts,
    DocumentCounts,
    DistinctMatches,
    DistinctLines,
    Lines,
    OccurrencesWithText,
    Occurrences,
}

/// <summary>What Find-Pattern asks of every pattern.</summary>
internal sealed record PatternQuestion(MatchOptions Matching, PatternReport Report)
{
    /// <summary>The most occurrences to list of each.</summary>
    public long First { get; init; }

    /// <summary>Whether it is the documents or sources without an occurrence that are wanted.</summary>
    public bool Without { get; init; }

    public int? Context { get; init; }

    public bool IncludeLine { get; init; }

    public Reach Lines { get; init; } = new(0, 0, InLines: true);
}
