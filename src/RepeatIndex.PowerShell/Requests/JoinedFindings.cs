using System.Runtime.CompilerServices;
using RepeatIndex.Documents;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Collections;
using RepeatIndex.PowerShell.Findings;
using RepeatIndex.Search;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Requests;

/// <summary>
/// What a <see cref="FindingsPacker"/> packed for each shard, joined as one index would have found it. Each shard may
/// give as many occurrences as were asked for in all, and the surplus is read and dropped.
/// </summary>
internal sealed class JoinedFindings(
    IDocumentText collection,
    PatternQuestion question,
    List<Query> patterns,
    Round round,
    Action<Query> absent,
    WorkContext work) : IFindings
{
    private readonly List<ShardReply> matched = []; // The replies that go on with a report on the present pattern.

    public IEnumerable<long> Counts() => EachPattern().Select(_ => SumCounts());

    public IEnumerable<List<DocumentTally>> Documents() => EachPattern().Select(_ => JoinDocuments());

    public IEnumerable<DistinctTally[]> DistinctMatches() => EachPattern().Select(_ => JoinDistinctMatches());

    public IEnumerable<IEnumerable<LineTally>> DistinctLines() => EachPattern().Select(_ => JoinDistinctLines());

    public IEnumerable<OccurrenceList> Occurrences() =>
        EachPattern().Select(pattern => JoinOccurrences(pattern, matched));

    public IEnumerable<IEnumerable<PatternOccurrence>> OccurrencesWithText() => EachPattern().Select(JoinWithText);

    public IEnumerable<IEnumerable<PatternLine>> Lines() => EachPattern().Select(JoinLines);

    private static RowMatch UnpackMatch(Unpacker packed) =>
        new(packed.Bytes(), default, packed.Flag()) { Distance = packed.Int() };

    private static void AddTally(ShardReply reply, GroupTally tally) => tally.AddOthers(
        reply.Bytes.Number(),
        reply.Bytes.Int(),
        reply.FirstDocument + reply.Bytes.Int(),
        reply.FirstDocument + reply.Bytes.Int());

    private IEnumerable<Query> EachPattern()
    {
        foreach (Query pattern in patterns)
        {
            work.ThrowIfCancelled();
            matched.Clear();
            foreach (ShardReply reply in round.Replies)
            {
                if (reply.Bytes.Flag())
                {
                    matched.Add(reply);
                }
            }

            if (matched.Count == 0 && !question.Matching.IsRegex)
            {
                absent(pattern);
            }

            yield return pattern;
        }
    }

    private long SumCounts()
    {
        long count = 0;
        foreach (ShardReply reply in matched)
        {
            count += reply.Bytes.Number();
        }

        return count;
    }

    [MethodImpl(Kernel.Hot)]
    private List<DocumentTally> JoinDocuments()
    {
        List<DocumentTally> tallies = [];
        foreach ((Unpacker packed, int first) in matched)
        {
            for (int left = packed.Int(), document = first; left > 0; left--)
            {
                document += packed.Int();
                tallies.Add(new DocumentTally(document, packed.Number()));
            }
        }

        return tallies;
    }

    private DistinctTally[] JoinDistinctMatches()
    {
        var different = new Dictionary<byte[], DistinctTally>(BytesComparer.Instance);
        foreach (ShardReply reply in matched)
        {
            for (int left = reply.Bytes.Int(); left > 0; left--)
            {
                RowMatch match = UnpackMatch(reply.Bytes);
                DistinctTally same = different.GetValueOrDefault(match.Text) ?? new(match, new GroupTally());
                bool isNearer =
                    (match.Distance, match.IsReverse).CompareTo((same.Match.Distance, same.Match.IsReverse)) < 0;
                different[match.Text] = isNearer ? same with { Match = match } : same;
                AddTally(reply, same.Tally);
            }
        }

        return DistinctReport.InOrder(different.Values);
    }

    private LineTally[] JoinDistinctLines()
    {
        OrderedDictionary<string, LineTally> different = [];
        foreach (ShardReply reply in matched)
        {
            for (int left = reply.Bytes.Int(); left > 0; left--)
            {
                var line = new LineTally(reply.Bytes.Text(), reply.Bytes.Text(), new GroupTally());
                AddTally(reply, different.TryAdd(line.Line, line) ? line.Tally : different[line.Line].Tally);
            }
        }

        return [.. different.Values];
    }

    [MethodImpl(Kernel.Hot)]
    private OccurrenceList JoinOccurrences(Query pattern, List<ShardReply> replies)
    {
        int[] counts = new int[replies.Count];
        long wanted = 0;
        for (int i = 0; i < counts.Length; i++)
        {
            counts[i] = replies[i].Bytes.Int();
            wanted = Math.Min(question.First, wanted + counts[i]);
        }

        MatchSlice.RequireRoom(wanted, 18, work);
        var found = new Occurrences(new int[wanted], new long[wanted], new char[wanted])
        {
            MatchNumbers = new int[wanted],
        };
        List<RowMatch> matches = [];
        for (int i = 0, hit = 0; i < counts.Length; i++)
        {
            hit = UnpackOccurrences(replies[i], counts[i], matches, found, hit);
        }

        return new OccurrenceList(pattern, [.. matches], found, collection);
    }

    /// <summary>Adds a shard's matches, and as many of its occurrences as fit from a place. Gives the next.</summary>
    [MethodImpl(Kernel.Hot)]
    private int UnpackOccurrences(ShardReply reply, int count, List<RowMatch> matches, Occurrences found, int hit)
    {
        (Unpacker packed, int document) = reply;
        int firstMatch = matches.Count, matchCount = packed.Int();
        for (int i = 0; i < matchCount; i++)
        {
            matches.Add(UnpackMatch(packed));
        }

        long offset = 0;
        for (int left = count; left > 0; left--)
        {
            document += packed.Int();
            long step = packed.Number();
            offset += (step >> 1) ^ -(step & 1);
            int match = firstMatch + (matchCount > 1 ? packed.Int() : 0);
            if (hit < found.Offsets.Length)
            {
                found.DocumentNumbers[hit] = document;
                found.Offsets[hit] = offset;
                found.Strands[hit] = matches[match].IsReverse ? '-' : '+';
                found.MatchNumbers![hit++] = match;
            }

            work.Poll(left);
        }

        return hit;
    }

    private IEnumerable<PatternOccurrence> JoinWithText(Query pattern)
    {
        long given = 0;
        foreach (ShardReply reply in matched)
        {
            Unpacker packed = reply.Bytes;
            OccurrenceList list = JoinOccurrences(pattern, [reply]);
            for (int hit = 0; hit < list.Count; hit++)
            {
                ContextText? around = question.Context is null ? null : new(packed.Text(), packed.Text());
                TextLine? line = question.IncludeLine ? new(packed.Number(), packed.Text()) : null;
                if (given++ < question.First)
                {
                    yield return OccurrenceText.Attach(list[hit], around, line);
                }
            }
        }
    }

    private IEnumerable<PatternLine> JoinLines(Query pattern)
    {
        long earlier = 0;
        foreach (ShardReply reply in matched)
        {
            Unpacker packed = reply.Bytes;
            OccurrenceList list = JoinOccurrences(pattern, [reply]);
            for (int first = 0, end; first < list.Count; first = end)
            {
                end = first + packed.Int();
                var line = new LineExtent(packed.Number(), packed.Number(), packed.Number());
                var found = new HitLine(first, end, line, line.Offset - packed.Number(), line.Offset + packed.Number());
                var text = new LineText(packed.Text(), packed.Items(packed.Text), packed.Items(packed.Text), default);
                if (earlier + first < question.First)
                {
                    yield return new PatternLine(list[first], found, text);
                }
            }

            earlier += list.Count;
        }
    }
}
