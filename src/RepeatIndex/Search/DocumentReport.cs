using System.Runtime.CompilerServices;
using RepeatIndex.Documents;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>How often a pattern occurs in one document.</summary>
internal readonly record struct DocumentTally(int Document, long Count);

/// <summary>Reports the documents that hold each pattern, in order, with its count in each.</summary>
internal static class DocumentReport
{
    public static IEnumerable<List<DocumentTally>> Of(SearchTarget target, MatchList[] lists, WorkContext work) =>
        MatchSlice.Report(lists, long.MaxValue, work, slice => Of(target, slice, work));

    // Few occurrences are listed and sorted. More than there are documents are tallied as they go by.
    private static List<DocumentTally>[] Of(SearchTarget target, MatchSlice slice, WorkContext work) =>
        slice.Wanted(slice.From) > Math.Max(MatchSlice.MostHits, target.Bounds.Count)
            ? [Tally(target, slice.List[slice.From], work)]
            : Array.ConvertAll(OccurrenceReport.Of(target, slice, work), Group);

    private static List<DocumentTally> Tally(SearchTarget target, ReadOnlySpan<RowMatch> matches, WorkContext work)
    {
        DocumentBounds documents = target.Bounds;
        long[] counts = work.Allocate<long>(documents.Count);
        foreach (RowMatch match in matches)
        {
            long done = 0;
            target.Locator(match.Rows.Count, work).Stream(match.Text, match.Rows, Add, work);

            [MethodImpl(Kernel.Hot)]
            void Add(ReadOnlySpan<long> positions)
            {
                work.Report("Locating", done, match.Rows.Count);
                done += positions.Length;
                foreach (long position in positions)
                {
                    counts[documents.DocumentAt(position)]++;
                }
            }
        }

        return [.. counts.Select((count, document) => new DocumentTally(document, count)).Where(tally => tally.Count > 0)];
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
