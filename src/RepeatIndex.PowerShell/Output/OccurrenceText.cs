using RepeatIndex.Documents;
using RepeatIndex.Search;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell;

/// <summary>One pattern's occurrences with their line, the text around them, or both.</summary>
internal sealed class OccurrenceText(OccurrenceList occurrences, int? context, bool includeLine, WorkContext work)
{
    private const int OccurrencesPerReport = 256;

    private readonly Surroundings lines = occurrences.Around(new Reach(0, 0, InLines: true), work);
    private readonly Surroundings sides = occurrences.Around(
        new Reach(context ?? 0, context ?? 0, InLines: false), work);

    // Occurrences come in order, so those on one line, which may be a whole genome, share one reading of it.
    private TextLine? lastLine;

    public IEnumerable<object> Read()
    {
        for (int hit = 0; hit < occurrences.Count; hit++)
        {
            if (hit % OccurrencesPerReport == 0)
            {
                work.Report("Reading the text around occurrences", hit, occurrences.Count);
            }

            PatternOccurrence occurrence = occurrences[hit];
            TextLine? line = includeLine ? LineOf(hit, occurrence) : null;
            ContextText? around = context is int width ? Around(hit, occurrence, width) : null;
            yield return (around, line) switch
            {
                (null, _) => new LineOccurrence(occurrence, line!),
                (_, null) => new ContextOccurrence(occurrence, around),
                _ => new LineContextOccurrence(occurrence, around, line),
            };
        }
    }

    private ContextText Around(int hit, PatternOccurrence occurrence, int width)
    {
        int length = (int)occurrence.Length;
        long following = occurrences.Index.Documents[occurrence.DocumentNumber].Length - occurrence.Offset - length;
        RepeatIndexException.ThrowIfDamaged(following < 0, "its parts point outside a document");
        int left = (int)Math.Min(width, occurrence.Offset), right = (int)Math.Min(width, following);
        Excerpt excerpt = sides.Read(hit, occurrence.Offset - left, left + length + right);
        ReadOnlySpan<byte> before = excerpt.Bytes.AsSpan(excerpt.HitOffset - left, left);
        ReadOnlySpan<byte> after = excerpt.Bytes.AsSpan(excerpt.HitOffset + length, right);
        return new ContextText(
            IndexedText.Decode(left < occurrence.Offset ? IndexedText.TrimCutStart(before) : before),
            IndexedText.Decode(right < following ? IndexedText.TrimCutEnd(after) : after));
    }

    private TextLine LineOf(int hit, PatternOccurrence occurrence)
    {
        if (lastLine is { } last && last.DocumentNumber == occurrence.DocumentNumber && occurrence.Offset <= last.End)
        {
            return last;
        }

        LineExtent line = lines.FindLine(hit, occurrence.Offset);
        long end = line.Offset + line.Length;
        var text = LineText.Read(lines, occurrences, new HitLine(hit, hit + 1, line, line.Offset, end));
        lastLine = new TextLine(occurrence.DocumentNumber, end, line.Number, text.Line);
        return lastLine;
    }
}
