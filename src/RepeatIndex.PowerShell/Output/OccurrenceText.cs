using RepeatIndex.Documents;
using RepeatIndex.Search;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell;

/// <summary>One pattern's occurrences with their line, the text around them, or both.</summary>
internal sealed class OccurrenceText(
    SearchTarget target, OccurrenceList occurrences, int? context, bool includeLine, WorkContext work)
{
    private const int OccurrencesPerReport = 256;

    private readonly Surroundings lines =
        new(target, occurrences.Matches, occurrences.Found, new Reach(0, 0, InLines: true), work);

    private readonly Surroundings sides = new(
        target, occurrences.Matches, occurrences.Found, new Reach(context ?? 0, context ?? 0, InLines: false), work);

    // Occurrences come in order, so those on one line, which may be a whole genome, share one reading of it.
    private (int Document, long End, TextLine Text) lastLine = (-1, 0, new TextLine(0, ""));

    /// <summary>An occurrence with the text around it, its line or both.</summary>
    public static PatternOccurrence Attach(PatternOccurrence occurrence, ContextText? around, TextLine? line) =>
        (around, line) switch
        {
            (null, _) => new LineOccurrence(occurrence, line!),
            (_, null) => new ContextOccurrence(occurrence, around),
            _ => new LineContextOccurrence(occurrence, around, line),
        };

    public IEnumerable<PatternOccurrence> Read()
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
            yield return Attach(occurrence, around, line);
        }
    }

    private ContextText Around(int hit, PatternOccurrence occurrence, int width)
    {
        int length = (int)occurrence.Length;
        long following = target.Bounds.Length(occurrence.DocumentNumber) - occurrence.Offset - length;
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
        if (lastLine.Document == occurrence.DocumentNumber && occurrence.Offset <= lastLine.End)
        {
            return lastLine.Text;
        }

        LineExtent line = lines.FindLine(hit, occurrence.Offset);
        long end = line.Offset + line.Length;
        var text = LineText.Read(lines, occurrences, new HitLine(hit, hit + 1, line, line.Offset, end));
        lastLine = (occurrence.DocumentNumber, end, new TextLine(line.Number, text.Line));
        return lastLine.Text;
    }
}
