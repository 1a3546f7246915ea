using RepeatIndex.Documents;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>How often a pattern occurs in one document.</summary>
internal readonly record struct DocumentTally(int Document, long Count);

/// <summary>Reports the documents that hold each pattern, in order, with its count in each.</summary>
internal static class DocumentReport
{
    public static IEnumerable<List<DocumentTally>> Of(SearchScope scope, MatchList[] lists, WorkContext work) =>
        MatchSlice.Report(lists, long.MaxValue, work, slice => Of(scope, slice, work));

    /// <summary>The chosen documents that have no tally, each with a count of 0.</summary>
    public static IEnumerable<DocumentTally> Without(DocumentTable table, bool[]? chosen, List<DocumentTally> tallies)
    {
        for (int document = 0, next = 0; document < table.Bounds.Count; document++)
        {
            if (next < tallies.Count && tallies[next].Document == document)
            {
                next++;
            }
            else if (chosen?[document] != false)
            {
                yield return new DocumentTally(document, 0);
            }
        }
    }

    // Few occurrences are listed and sorted. More than there are documents are tallied as they go by.
    private static List<DocumentTally>[] Of(SearchScope scope, MatchSlice slice, WorkContext work) =>
        slice.Wanted(slice.From) > Math.Max(MatchSlice.MostHits, scope.Target.Bounds.Count)
            ? [Tally(scope, slice.List[slice.From], work)]
            : Array.ConvertAll(OccurrenceReport.Of(scope, slice, work), Group);

    private static List<DocumentTally> Tally(SearchScope scope, ReadOnlySpan<RowMatch> matches, WorkContext work)
    {
        long[] counts = work.Allocate<long>(scope.Target.Bounds.Count);
        scope.Visit(matches, work, (_, document, _) => ++counts[document] > 0);
        return [.. counts.Select((count, document) => new DocumentTally(document, count))
            .Where(tally => tally.Count > 0)];
    }

    private static List<DocumentTally> Group(Occurrences found)
    {
        List<DocumentTally> tallies = [];
        int[] documents = found.DocumentNumbers;
        for (int start = 0, end = 0; start < documents.Length; start = end)
        {
            while (end < documents.Length && documents[end] == documents[start])
            {
                end++;
            }

            tallies.Add(new DocumentTally(documents[start], end - start));
        }

        return tallies;
    }
}
