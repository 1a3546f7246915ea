using RepeatIndex.Documents;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.Search;

namespace RepeatIndex.PowerShell.Findings;

/// <summary>Makes findings into the objects that Find-Pattern writes.</summary>
/// <param name="index">The documents.</param>
/// <param name="chosen">For each whether it counts, or null for all.</param>
/// <param name="question">What was asked.</param>
internal sealed class PatternObjects(IDocumentText index, bool[]? chosen, PatternQuestion question)
{
    public IEnumerable<object> Of(List<Query> batch, IFindings findings) => question.Report switch
    {
        PatternReport.Counts => Counts(batch, findings),
        PatternReport.Sets => findings.Occurrences().Select(list => new PatternOccurrenceSet(list)),
        PatternReport.SourceCounts => ForEach(batch, findings.Documents(), SourceCounts),
        PatternReport.DocumentCounts => ForEach(batch, findings.Documents(), DocumentCounts),
        PatternReport.DistinctMatches => ForEach(batch, findings.DistinctMatches(), DistinctMatches),
        PatternReport.DistinctLines => ForEach(batch, findings.DistinctLines(), DistinctLines),
        PatternReport.Lines => ForEach(batch, findings.Lines(), (_, lines) => lines),
        PatternReport.OccurrencesWithText => ForEach(batch, findings.OccurrencesWithText(), (_, hits) => hits),
        _ => Occurrences(findings),
    };

    private static IEnumerable<object> Counts(List<Query> batch, IFindings findings)
    {
        int next = 0;
        foreach (long count in findings.Counts())
        {
            yield return new PatternCount(batch[next++], count);
        }
    }

    private static IEnumerable<object> ForEach<T>(
        List<Query> batch, IEnumerable<T> reports, Func<Query, T, IEnumerable<object>> objectsOf) =>
        reports.SelectMany((report, pattern) => objectsOf(batch[pattern], report));

    private IEnumerable<object> Occurrences(IFindings findings)
    {
        foreach (OccurrenceList list in findings.Occurrences())
        {
            if (list.Count > 0)
            {
                list.ShowsMatch = !question.Matching.IsLiteral;
                yield return list;
            }
        }
    }

    private IEnumerable<object> DocumentCounts(Query pattern, List<DocumentTally> tallies) =>
        (question.Without ? DocumentReport.Without(index.Table, chosen, tallies) : tallies)
            .Select(tally => new PatternDocumentCount(pattern, index, tally.Document, tally.Count));

    private IEnumerable<object> SourceCounts(Query pattern, List<DocumentTally> tallies) =>
        (question.Without ? SourceReport.Without(index.Table, chosen, tallies) : SourceReport.Of(index.Table, tallies))
            .Select(source => new PatternSourceCount(pattern, source.Key, source.Value, index));

    private IEnumerable<object> DistinctMatches(Query pattern, DistinctTally[] found) =>
        found.Select(distinct => new DistinctMatch(new FoundText(pattern, distinct.Match, index), distinct.Tally));

    private IEnumerable<object> DistinctLines(Query pattern, IEnumerable<LineTally> lines) =>
        lines.OrderByDescending(same => same.Tally.Count).Select(same => new DistinctPatternLine(pattern, same, index));
}
