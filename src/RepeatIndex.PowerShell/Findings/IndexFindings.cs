using RepeatIndex.Documents;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.Search;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Findings;

/// <summary>The engine's reports on the matches of a batch of patterns in one index.</summary>
internal sealed class IndexFindings(
    IDocumentText index,
    SearchScope scope,
    PatternQuestion question,
    List<Query> batch,
    MatchList[] matches,
    WorkContext work) : IFindings
{
    public IEnumerable<long> Counts() => CountReport.Of(scope, matches, work);

    public IEnumerable<List<DocumentTally>> Documents() => DocumentReport.Of(scope, matches, work);

    public IEnumerable<DistinctTally[]> DistinctMatches() => DistinctReport.Of(scope, matches, work);

    public IEnumerable<IEnumerable<LineTally>> DistinctLines() => Lines().Select(Tally);

    public IEnumerable<OccurrenceList> Occurrences()
    {
        int next = 0;
        using IEnumerator<RowMatch[]> rows = MatchList.Each(matches).GetEnumerator();
        foreach (Occurrences found in OccurrenceReport.Of(scope, matches, question.First, work))
        {
            rows.MoveNext();
            yield return new OccurrenceList(batch[next++], rows.Current, found, index);
        }
    }

    public IEnumerable<IEnumerable<PatternOccurrence>> OccurrencesWithText() => Occurrences().Select(WithText);

    public IEnumerable<IEnumerable<PatternLine>> Lines() => Occurrences().Select(LinesOf);

    public IEnumerable<PatternOccurrence> WithText(OccurrenceList occurrences) =>
        new OccurrenceText(scope.Target, occurrences, question.Context, question.IncludeLine, work).Read();

    public IEnumerable<PatternLine> LinesOf(OccurrenceList occurrences)
    {
        var text = new Surroundings(scope.Target, occurrences.Matches, occurrences.Found, question.Lines, work);
        int count = 0;
        foreach (HitLine line in LineReport.Of(scope.Target, occurrences.Found, question.Lines, work))
        {
            if (count++ % 256 == 0)
            {
                work.Report("Reading the lines", line.FirstHit, occurrences.Count);
            }

            yield return new PatternLine(occurrences[line.FirstHit], line, LineText.Read(text, occurrences, line));
        }
    }

    private static IEnumerable<LineTally> Tally(IEnumerable<PatternLine> lines)
    {
        OrderedDictionary<string, LineTally> different = [];
        foreach (PatternLine line in lines)
        {
            if (!different.TryGetValue(line.Line, out LineTally? same))
            {
                same = new LineTally(line.Line, line.Match, new GroupTally());
                different.Add(line.Line, same);
            }

            same.Tally.Add(line.DocumentNumber, 1);
        }

        return different.Values;
    }
}
