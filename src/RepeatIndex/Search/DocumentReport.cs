using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>How often a pattern occurs in one document.</summary>
internal readonly record struct DocumentTally(int Document, long Count);

/// <summary>Reports the documents that hold each pattern, in order, with its count in each.</summary>
internal static class DocumentReport
{
    public static IEnumerable<List<DocumentTally>> Of(SearchTarget target, MatchList[] lists, WorkContext work) =>
        MatchSlice.Report(
            lists, long.MaxValue, work, slice => Array.ConvertAll(OccurrenceReport.Of(target, slice, work), Group));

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
