using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>One of the different strings that a pattern found. Of its matches it keeps the nearest.</summary>
internal sealed record DistinctTally(RowMatch Match, GroupTally Tally);

/// <summary>
/// Reports the different strings that each pattern found, the most frequent first, and keeps no positions.
/// </summary>
internal static class DistinctReport
{
    public static IEnumerable<DistinctTally[]> Of(SearchScope scope, MatchList[] lists, WorkContext work) =>
        MatchSlice.Report(
            lists, long.MaxValue, work, slice => slice.Each(pattern => Of(scope, slice.List[pattern].ToArray(), work)));

    public static DistinctTally[] InOrder(IEnumerable<DistinctTally> tallies)
    {
        DistinctTally[] sorted = [.. tallies];
        Array.Sort(sorted, (first, second) => first.Tally.Count != second.Tally.Count
            ? second.Tally.Count.CompareTo(first.Tally.Count)
            : first.Match.Found.SequenceCompareTo(second.Match.Found));
        return sorted;
    }

    private static DistinctTally[] Of(SearchScope scope, RowMatch[] matches, WorkContext work)
    {
        List<DistinctTally> results = [];
        HashSet<int> documents = [];
        foreach (IGrouping<byte[], RowMatch> same in
            matches.GroupBy(match => match.Found.ToArray(), BytesComparer.Instance))
        {
            RowMatch[] members = [.. same.OrderBy(match => match.Distance).ThenBy(match => match.IsReverse)];
            var tally = new GroupTally();
            int nearest = members.Length;
            documents = documents.Count > 1024 ? [] : documents; // Clearing costs its capacity.
            documents.Clear();
            scope.Visit(members, work, (member, document, _) =>
            {
                nearest = Math.Min(nearest, member);
                tally.Add(document, 1, documents.Add(document));
                return true;
            });
            if (tally.Count > 0)
            {
                results.Add(new DistinctTally(members[nearest], tally));
            }
        }

        return InOrder(results);
    }
}
