using RepeatIndex.Documents;
using RepeatIndex.Search;
using RepeatIndex.Tests.Oracles;
using RepeatIndex.Work;

namespace RepeatIndex.Tests.Fixtures;

/// <summary>The engine's reports on one pattern, as plain values.</summary>
internal static class Reports
{
    public static (int Document, long Count)[] ByDocument(this RlbwtIndex index, byte[] pattern, bool bothStrands = false, WorkOptions options = null)
    {
        var work = new WorkContext(options);
        MatchList[] matches = index.Parts.Match([pattern], bothStrands, work);
        return [.. DocumentReport.Of(index.Parts.Target, matches, work).Single().Select(tally => (tally.Document, tally.Count))];
    }

    public static (Hit[] Hits, Surroundings Text) Around(this RlbwtIndex index, byte[] pattern, bool bothStrands = false, long first = long.MaxValue)
    {
        var work = new WorkContext();
        MatchList[] matches = index.Parts.Match([pattern], bothStrands, work);
        Occurrences found = OccurrenceReport.Of(index.Parts.Target, matches, first, work).Single();
        return (found.Hits(), new Surroundings(index.Parts.Target, MatchList.Each(matches).Single(), found, work));
    }

    public static byte[] LineBytes(this Surroundings text, int hit, long offset)
    {
        LineExtent line = text.FindLine(hit);
        Excerpt excerpt = text.ReadLine(hit, line);
        return excerpt.Bytes.AsSpan(excerpt.HitOffset - (int)(offset - line.Offset), (int)line.Length).ToArray();
    }
}
