namespace RepeatIndex.PowerShell;

/// <summary>Adds to occurrences their line, the text around them, or both.</summary>
internal sealed class OccurrenceText(RlbwtIndex index, int? context, bool includeLine, WorkOptions work)
{
    // Occurrences come in order, so those on one line, which may be a whole genome, share one reading of it.
    private TextLine? lastLine;

    public IEnumerable<object> AddTo(OccurrenceList occurrences)
    {
        for (int i = 0; i < occurrences.Count; i++)
        {
            PatternOccurrence occurrence = occurrences[i];
            work.Progress?.Invoke(new WorkProgress("Reading the text around occurrences", i, occurrences.Count));
            yield return context is not int width ? new LineOccurrence(occurrence, LineOf(occurrence))
                : includeLine ? new LineContextOccurrence(occurrence, Around(occurrence, width), LineOf(occurrence))
                : new ContextOccurrence(occurrence, Around(occurrence, width));
        }
    }

    private Surroundings Around(PatternOccurrence occurrence, int width)
    {
        long following = index.Documents[occurrence.DocumentNumber].Length - occurrence.Offset - occurrence.Length;
        int before = (int)Math.Min(width, occurrence.Offset);
        int after = (int)Math.Min(width, following);
        int length = (int)occurrence.Length;
        ReadOnlySpan<byte> bytes = index.Extract(
            occurrence.DocumentNumber, occurrence.Offset - before, before + length + after, work);
        return new Surroundings(
            IndexedText.Decode(
                before < occurrence.Offset ? IndexedText.TrimCutStart(bytes[..before]) : bytes[..before]),
            IndexedText.Decode(bytes.Slice(before, length)),
            IndexedText.Decode(after < following ? IndexedText.TrimCutEnd(bytes[^after..]) : bytes[^after..]));
    }

    private TextLine LineOf(PatternOccurrence occurrence)
    {
        if (lastLine is { } last && last.DocumentNumber == occurrence.DocumentNumber && last.Start <= occurrence.Offset
            && occurrence.Offset <= last.End)
        {
            return last;
        }

        (long number, long start, long length) = index.FindLine(occurrence.DocumentNumber, occurrence.Offset, work);
        if (length > IndexedText.LongestString)
        {
            throw new RepeatIndexException(
                RepeatIndexError.SizeLimitExceeded,
                $"Line {number} of '{occurrence.Document}' has {length:N0} bytes, and a string holds at most "
                + $"{IndexedText.LongestString:N0}. Use -Context in place of -IncludeLine.");
        }

        ReadOnlySpan<byte> bytes = index.Extract(occurrence.DocumentNumber, start, (int)length, work);
        string text = IndexedText.Decode(bytes is [.., (byte)'\r'] ? bytes[..^1] : bytes);
        return lastLine = new TextLine(occurrence.DocumentNumber, start, start + length, number, text);
    }
}
