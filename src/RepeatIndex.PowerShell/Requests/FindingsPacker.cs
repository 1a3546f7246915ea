using System.Runtime.CompilerServices;
using System.Text;
using RepeatIndex.PowerShell.Findings;
using RepeatIndex.Search;
using RepeatIndex.Succinct;

namespace RepeatIndex.PowerShell.Requests;

/// <summary>
/// Packs what one shard found, for <see cref="JoinedFindings"/> to read. Each pattern has a flag that says whether it
/// matched, and if so its report.
/// </summary>
internal sealed class FindingsPacker(IndexFindings findings, MatchList[] matches, Packer reply)
{
    /// <summary>Yields after each pattern.</summary>
    public IEnumerable<int> Pack(PatternReport report) => report switch
    {
        PatternReport.Counts => Each(findings.Counts(), reply.Number),
        PatternReport.DocumentCounts or PatternReport.SourceCounts => Each(findings.Documents(), PackDocuments),
        PatternReport.DistinctMatches => Each(findings.DistinctMatches(), PackDistinctMatches),
        PatternReport.DistinctLines => Each(findings.DistinctLines(), PackDistinctLines),
        PatternReport.OccurrencesWithText => Each(findings.Occurrences(), PackWithText),
        PatternReport.Lines => Each(findings.Occurrences(), PackLines),
        _ => Each(findings.Occurrences(), PackOccurrences),
    };

    private IEnumerable<int> Each<T>(IEnumerable<T> reports, Action<T> pack)
    {
        using IEnumerator<T> next = reports.GetEnumerator();
        foreach (MatchList list in matches)
        {
            for (int pattern = 0; pattern < list.PatternCount && next.MoveNext(); pattern++)
            {
                reply.Flag(!list[pattern].IsEmpty);
                if (!list[pattern].IsEmpty)
                {
                    pack(next.Current);
                }

                yield return pattern;
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void PackDocuments(List<DocumentTally> tallies)
    {
        reply.Number(tallies.Count);
        int last = 0;
        foreach ((int document, long count) in tallies)
        {
            reply.Number(document - last);
            reply.Number(count);
            last = document;
        }
    }

    private void PackDistinctMatches(DistinctTally[] distinct)
    {
        reply.Number(distinct.Length);
        foreach ((RowMatch match, GroupTally tally) in distinct)
        {
            PackMatch(match);
            PackTally(tally);
        }
    }

    private void PackDistinctLines(IEnumerable<LineTally> lines)
    {
        reply.Number(lines.Count());
        foreach ((string line, string match, GroupTally tally) in lines)
        {
            reply.Text(line);
            reply.Text(match);
            PackTally(tally);
        }
    }

    // An offset is given as its distance from the one before, which in similar documents is short. It is doubled, and
    // odd where it lies back.
    [MethodImpl(Kernel.Hot)]
    private void PackOccurrences(OccurrenceList list)
    {
        RowMatch[] rows = list.Matches;
        Occurrences found = list.Found;
        reply.Number(list.Count);
        int[]? places = PackMatches(rows, found);
        int document = 0;
        long offset = 0;
        for (int hit = 0; hit < list.Count; hit++)
        {
            long step = found.Offsets[hit] - offset;
            reply.Number(found.DocumentNumbers[hit] - document);
            reply.Number((step << 1) ^ (step >> 63));
            if (places is not null)
            {
                reply.Number(places[found.MatchOf(hit, rows)]);
            }

            document = found.DocumentNumbers[hit];
            offset += step;
        }
    }

    /// <summary>
    /// Packs each different text that was found, and gives each match's place among them; null if there is just one.
    /// </summary>
    private int[]? PackMatches(RowMatch[] rows, Occurrences found)
    {
        if (rows.Length == 1)
        {
            reply.Number(1);
            PackMatch(rows[0]);
            return null;
        }

        // An expression has a match for each line, mostly of the same few texts, and -First needs few of them.
        int[] places = new int[rows.Length];
        Array.Fill(places, -1);
        OrderedDictionary<(string Text, bool IsReverse, int Distance), RowMatch> different = [];
        for (int hit = 0; hit < found.Count; hit++)
        {
            int number = found.MatchOf(hit, rows);
            if (places[number] < 0)
            {
                RowMatch match = rows[number];
                string text = Encoding.Latin1.GetString(match.Found);
                different.TryAdd((text, match.IsReverse, match.Distance), match, out places[number]);
            }
        }

        reply.Number(different.Count);
        foreach (RowMatch match in different.Values)
        {
            PackMatch(match);
        }

        return different.Count > 1 ? places : null;
    }

    private void PackWithText(OccurrenceList list)
    {
        PackOccurrences(list);
        foreach (PatternOccurrence hit in findings.WithText(list))
        {
            if (hit is ContextOccurrence around)
            {
                reply.Text(around.Before);
                reply.Text(around.After);
            }

            if (LineOf(hit) is { } line)
            {
                reply.Number(line.Number);
                reply.Text(line.Text);
            }
        }

        static TextLine? LineOf(PatternOccurrence hit) => hit switch
        {
            LineOccurrence alone => new TextLine(alone.LineNumber, alone.Line),
            LineContextOccurrence both => new TextLine(both.LineNumber, both.Line),
            _ => null,
        };
    }

    private void PackLines(OccurrenceList list)
    {
        PackOccurrences(list);
        foreach (PatternLine line in findings.LinesOf(list))
        {
            reply.Number(line.Found.EndHit - line.Found.FirstHit);
            reply.Number(line.LineNumber);
            reply.Number(line.Offset);
            reply.Number(line.Length);
            reply.Number(line.Offset - line.Found.Start);
            reply.Number(line.Found.End - line.Offset);
            reply.Text(line.Line);
            PackTexts(line.Text.Before);
            PackTexts(line.Text.After);
        }
    }

    private void PackTexts(string[] texts)
    {
        reply.Number(texts.Length);
        Array.ForEach(texts, reply.Text);
    }

    private void PackMatch(in RowMatch match)
    {
        reply.Bytes(match.Found);
        reply.Flag(match.IsReverse);
        reply.Number(match.Distance);
    }

    private void PackTally(GroupTally tally)
    {
        reply.Number(tally.Count);
        reply.Number(tally.DocumentCount);
        reply.Number(tally.FirstDocument);
        reply.Number(tally.LastDocument);
    }
}
