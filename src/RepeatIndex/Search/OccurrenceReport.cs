using System.Runtime.CompilerServices;
using RepeatIndex.Documents;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>Reports each pattern's occurrences by document, offset and strand.</summary>
internal static class OccurrenceReport
{
    /// <summary>All the occurrences of each pattern, or any so many, located as the result is enumerated.</summary>
    public static IEnumerable<Occurrences> Of(SearchTarget target, MatchList[] lists, long first, WorkContext work) =>
        MatchSlice.Report(lists, first, work, slice => Of(target, slice, work));

    public static Occurrences[] Of(SearchTarget target, MatchSlice slice, WorkContext work)
    {
        long[] positions = [];
        slice.Locate(target, ref positions, work);
        var results = new Occurrences[slice.To - slice.From];
        int start = 0;
        for (int pattern = slice.From; pattern < slice.To; pattern++)
        {
            int count = (int)slice.Wanted(pattern);
            results[pattern - slice.From] = count == 0
                ? Occurrences.None
                : Arrange(positions.AsSpan(start, count), slice.List[pattern], target.Bounds, work);
            start += count;
        }

        return results;
    }

    /// <summary>Sorts positions, which come match after match, and turns them into offsets.</summary>
    [MethodImpl(Kernel.Hot)]
    private static Occurrences Arrange(
        Span<long> positions, ReadOnlySpan<RowMatch> matches, DocumentBounds documents, WorkContext work)
    {
        Span<long> rest = positions;
        foreach (ref readonly RowMatch match in matches)
        {
            int count = (int)Math.Min(rest.Length, match.Rows.Count);
            foreach (ref long position in rest[..count])
            {
                position = (position << 1) | (match.IsReverse ? 1L : 0L);
            }

            rest = rest[count..];
        }

        long[] offsets = work.Allocate<long>(positions.Length);
        RadixSort.Sort(positions, offsets, 2 * documents.TextLength, work);
        int[] numbers = work.Allocate<int>(positions.Length);
        char[] signs = work.Allocate<char>(positions.Length);
        for (int i = 0; i < positions.Length; i++)
        {
            numbers[i] = documents.DocumentAt(positions[i] >> 1);
            offsets[i] = (positions[i] >> 1) - documents.Start(numbers[i]);
            signs[i] = (positions[i] & 1) == 0 ? '+' : '-';
        }

        return new Occurrences(numbers, offsets, signs);
    }
}
