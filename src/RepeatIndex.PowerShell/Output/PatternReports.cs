using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.Search;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell;

/// <summary>Each of the engine's reports on a batch of patterns, as the objects that Find-Pattern writes.</summary>
internal sealed class PatternReports(
    RlbwtIndex index, SearchScope scope, List<Query> batch, MatchList[] matches, WorkContext work)
{
    /// <summary>The most occurrences to list of each pattern.</summary>
    public long First { get; init; }

    public IEnumerable<object> Counts()
    {
        int next = 0;
        foreach (long count in CountReport.Of(scope, matches, work))
        {
            yield return new PatternCount(batch[next++], count);
        }
    }

    public IEnumerable<object> DocumentCounts(bool without) =>
        ForEach(DocumentReport.Of(scope, matches, work), (pattern, tallies) =>
        (without ? DocumentReport.Without(scope, tallies) : tallies)
            .Select(tally => new PatternDocumentCount(pattern, index, tally.Document, tally.Count)));

    public IEnumerable<object> SourceCounts(bool without) =>
        ForEach(DocumentReport.Of(scope, matches, work), (pattern, tallies) =>
        (without ? SourceReport.Without(scope, tallies) : SourceReport.Of(scope, tallies))
            .Select(source => new PatternSourceCount(pattern, source.Key, source.Value, index)));

    public IEnumerable<object> DistinctMatches() => ForEach(DistinctReport.Of(scope, matches, work), (pattern, found) =>
        found.Select(distinct => new DistinctMatch(new FoundText(pattern, distinct.Match, index), distinct.Tally)));

    public IEnumerable<object> Sets() =>
        Located((pattern, rows, found) => [new PatternOccurrenceSet(pattern, rows, found)]);

    public IEnumerable<object> Occurrences(bool showsMatch) => Located((pattern, rows, found) =>
        found.Count > 0 ? [new OccurrenceList(pattern, rows, found, index) { ShowsMatch = showsMatch }] : []);

    public IEnumerable<object> OccurrencesWithText(int? context, bool includeLine) => Located((pattern, rows, found) =>
        new OccurrenceText(new OccurrenceList(pattern, rows, found, index), context, includeLine, work).Read());

    public IEnumerable<object> Lines(Reach reach) =>
        Located((pattern, rows, found) => LinesOf(new OccurrenceList(pattern, rows, found, index), reach));

    public IEnumerable<object> DistinctLines() => Located((pattern, rows, found) =>
    {
        OrderedDictionary<string, (PatternLine First, GroupTally Tally)> lines = [];
        foreach (PatternLine line in
            LinesOf(new OccurrenceList(pattern, rows, found, index), new Reach(0, 0, InLines: true)))
        {
            if (!lines.TryGetValue(line.Line, out (PatternLine First, GroupTally Tally) same))
            {
                same = (line, new GroupTally());
                lines.Add(line.Line, same);
            }

            same.Tally.Add(line.DocumentNumber, 1);
        }

        return lines.Values
            .OrderByDescending(same => same.Tally.Count)
            .Select(same => new DistinctPatternLine(same.First, pattern, same.Tally, index));
    });

    private IEnumerable<PatternLine> LinesOf(OccurrenceList occurrences, Reach reach)
    {
        Surroundings text = occurrences.Around(reach, work);
        int count = 0;
        foreach (HitLine line in LineReport.Of(scope.Target, occurrences.Found, reach, work))
        {
            if (count++ % 256 == 0)
            {
                work.Report("Reading the lines", line.FirstHit, occurrences.Count);
            }

            yield return new PatternLine(occurrences, line, LineText.Read(text, occurrences, line));
        }
    }

    private IEnumerable<object> Located(Func<Query, RowMatch[], Occurrences, IEnumerable<object>> report)
    {
        int next = 0;
        using IEnumerator<RowMatch[]> rows = MatchList.Each(matches).GetEnumerator();
        foreach (Occurrences found in OccurrenceReport.Of(scope, matches, First, work))
        {
            rows.MoveNext();
            foreach (object result in report(batch[next++], rows.Current, found))
            {
                yield return result;
            }
        }
    }

    private IEnumerable<object> ForEach<T>(IEnumerable<T> reports, Func<Query, T, IEnumerable<object>> objectsOf) =>
        reports.SelectMany((report, pattern) => objectsOf(batch[pattern], report));
}
