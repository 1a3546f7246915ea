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

    public IEnumerable<object> Occurrences(long first, OccurrenceText? text)
    {
        int next = 0;
        foreach (Occurrences found in OccurrenceReport.Of(Target, matches, first, work))
        {
            Query pattern = batch[next++];
            if (found.Count == 0)
            {
                continue;
            }

            var list = new OccurrenceList(
                new FoundPattern(pattern.Text, pattern.Name, pattern.Bytes.Length, index), found);
            foreach (object result in text?.AddTo(list) ?? [list])
            {
                yield return result;
            }
        }
    }
}
