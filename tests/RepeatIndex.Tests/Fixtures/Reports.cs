using RepeatIndex.Search;
using RepeatIndex.Tests.Oracles;
using RepeatIndex.Work;

namespace RepeatIndex.Tests.Fixtures;

/// <summary>One pattern's matches, and the engine's reports on them as plain values.</summary>
internal sealed class Reports
{
    private readonly WorkContext work;
    private readonly SearchScope scope;
    private readonly MatchList[] lists;
    private readonly RowMatch[] matches;

    public Reports(RlbwtIndex index, byte[] pattern, MatchOptions options = null, bool[] chosen = null, WorkOptions limits = null)
    {
        work = new WorkContext(limits);
        scope = new SearchScope(index.Parts.Target, chosen);
        lists = (options ?? new()).Match(scope.Target, [pattern], work);
        matches = MatchList.Each(lists).Single();
    }

    public long Count => CountReport.Of(scope, lists, work).Single();

    public (int Document, long Count)[] ByDocument => [.. DocumentReport.Of(scope, lists, work).Single().Select(tally => (tally.Document, tally.Count))];

    public DistinctTally[] Distinct => DistinctReport.Of(scope, lists, work).Single();

    public Occurrences Locate(long first = long.MaxValue) => OccurrenceReport.Of(scope, lists, first, work).Single();

    public NearHit[] Hits(Occurrences found) =>
        [.. found.Hits().Select((hit, i) => new NearHit(hit, matches[found.MatchOf(i, matches)].Length, matches[found.MatchOf(i, matches)].Distance))];

    public byte[] Found(Occurrences found, int hit) => matches[found.MatchOf(hit, matches)].Found.ToArray();

    public Surroundings Around(Occurrences found, Reach reach) => new(scope.Target, matches, found, reach, work);

    public IEnumerable<HitLine> Lines(Occurrences found, Reach reach) => LineReport.Of(scope.Target, found, reach, work);

    public static byte[] Read(Surroundings text, Occurrences found, int hit, long start, long end)
    {
        Excerpt excerpt = text.Read(hit, start, (int)(end - start));
        return excerpt.Bytes.AsSpan(excerpt.HitOffset - (int)(found.Offsets[hit] - start), (int)(end - start)).ToArray();
    }
}
