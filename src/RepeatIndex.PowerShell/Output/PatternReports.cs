using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.Search;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell;

/// <summary>Each of the engine's reports on a batch of patterns, as the objects that Find-Pattern writes.</summary>
internal sealed class PatternReports(RlbwtIndex index, List<Query> batch, MatchList[] matches, WorkContext work)
{
    private SearchTarget Target => index.Parts.Target;

    public IEnumerable<object> Counts()
    {
        int next = 0;
        foreach (MatchList list in matches)
        {
            for (int pattern = 0; pattern < list.PatternCount; pattern++)
            {
                yield return new PatternCount(batch[next++], list.Count(pattern));
            }
        }
    }

    public IEnumerable<object> DocumentCounts()
    {
        int next = 0;
        foreach (List<DocumentTally> tallies in DocumentReport.Of(Target, matches, work))
        {
            Query pattern = batch[next++];
            foreach (DocumentTally tally in tallies)
            {
                yield return new PatternDocumentCount(pattern, index, tally.Document, tally.Count);
            }
        }
    }

    public IEnumerable<object> Sets(long first)
    {
        int next = 0;
        foreach (Occurrences found in OccurrenceReport.Of(Target, matches, first, work))
        {
            yield return new PatternOccurrenceSet(batch[next++], found);
        }
    }

    public IEnumerable<object> Occurrences(long first)
    {
        int next = 0;
        foreach (Occurrences found in OccurrenceReport.Of(Target, matches, first, work))
        {
            Query pattern = batch[next++];
            if (found.Count > 0)
            {
                yield return ListOf(pattern, found);
            }
        }
    }

    public IEnumerable<object> OccurrencesWithText(long first, int? context, bool includeLine)
    {
        int next = 0;
        using IEnumerator<RowMatch[]> rows = MatchList.Each(matches).GetEnumerator();
        foreach (Occurrences found in OccurrenceReport.Of(Target, matches, first, work))
        {
            rows.MoveNext();
            var around = new Surroundings(Target, rows.Current, found, work);
            foreach (object result in new OccurrenceText(ListOf(batch[next++], found), around, context, includeLine, work).Read(index))
            {
                yield return result;
            }
        }
    }

    private OccurrenceList ListOf(Query pattern, Occurrences found) =>
        new(new FoundPattern(pattern.Text, pattern.Name, pattern.Bytes.Length, index), found);
}
