using RepeatIndex.Documents;
using RepeatIndex.Search;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell;

/// <summary>One pattern's occurrences with their line, the text around them, or both.</summary>
internal sealed class OccurrenceText(
    OccurrenceList occurrences, Surroundings text, int? context, bool includeLine, WorkContext work)
{
    private const int OccurrencesPerReport = 256;

    // Occurrences come in order, so those on one line, which may be a whole genome, share one reading of it.
    private TextLine? lastLine;

    public IEnumerable<object> Read(RlbwtIndex index)
    {
        for (int hit = 0; hit < occurrences.Count; hit++)
        {
            if (hit % OccurrencesPerReport == 0)
            {
                work.Report("Reading the text around occurrences", hit, occurrences.Count);
            }

            PatternOccurrence occurrence = occurrences[hit];
            TextLine? line = includeLine ? LineOf(hit, occurrence) : null;
            ContextText? around = context is int width ? Around(hit, occurrence, width, index) : null;
            yield return (around, line) switch
            {
                (null, _) => new LineOccurrence(occurrence, line!),
                (_, null) => new ContextOccurrence(occurrence, around),
                _ => new LineContextOccurrence(occurrence, around, line),
            };
        }
    }

    private ContextText Around(int hit, PatternOccurrence occurrence, int width, RlbwtIndex index)
    {
        int length = (int)occurrence.Length;
        Excerpt excerpt = text.ReadAround(hit, length, width);
        ReadOnlySpan<byte> before = excerpt.Bytes.AsSpan(0, excerpt.HitOffset);
        ReadOnlySpan<byte> after = excerpt.Bytes.AsSpan(excerpt.HitOffset + length);
        long following = index.Documents[occurrence.DocumentNumber].Length - occurrence.Offset - length;
        return new ContextText(
            IndexedText.Decode(before.Length < occurrence.Offset ? IndexedText.TrimCutStart(before) : before),
            IndexedText.Decode(excerpt.Bytes.AsSpan(excerpt.HitOffset, length)),
            IndexedText.Decode(after.Length < following ? IndexedText.TrimCutEnd(after) : after));
    }

    private TextLine LineOf(int hit, PatternOccurrence occurrence)
    {
        if (lastLine is { } last && last.DocumentNumber == occurrence.DocumentNumber && occurrence.Offset <= last.End)
        {
            return last;
        }

        LineExtent line = text.FindLine(hit);
        if (line.Length > IndexedText.LongestString)
        {
            throw new RepeatIndexException(
                RepeatIndexError.SizeLimitExceeded,
                $"Line {line.Number} of '{occurrence.Document}' has {line.Length:N0} bytes, and a string holds at most "
                + $"{IndexedText.LongestString:N0}. Use -Context in place of -IncludeLine.");
        }

        Excerpt excerpt = text.ReadLine(hit, line);
        if (excerpt.Decoded is null)
        {
            int start = excerpt.HitOffset - (int)(occurrence.Offset - line.Offset);
            ReadOnlySpan<byte> bytes = excerpt.Bytes.AsSpan(start, (int)line.Length);
            excerpt.Decoded = IndexedText.Decode(bytes is [.., (byte)'\r'] ? bytes[..^1] : bytes);
        }

        lastLine = new TextLine(occurrence.DocumentNumber, line.Offset + line.Length, line.Number, excerpt.Decoded);
        return lastLine;
    }
}
