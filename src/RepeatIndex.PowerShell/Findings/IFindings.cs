using RepeatIndex.Search;

namespace RepeatIndex.PowerShell.Findings;

/// <summary>
/// What a batch of patterns found, in one index or in several. Each report has an item for each pattern, worked out as
/// it is enumerated. Only the one that the question names may be asked for, and each item is read before the next.
/// </summary>
internal interface IFindings
{
    IEnumerable<long> Counts();

    IEnumerable<List<DocumentTally>> Documents();

    /// <summary>The most frequent first.</summary>
    IEnumerable<DistinctTally[]> DistinctMatches();

    /// <summary>In the order in which each first occurs.</summary>
    IEnumerable<IEnumerable<LineTally>> DistinctLines();

    IEnumerable<OccurrenceList> Occurrences();

    IEnumerable<IEnumerable<PatternOccurrence>> OccurrencesWithText();

    IEnumerable<IEnumerable<PatternLine>> Lines();
}
