using RepeatIndex.Documents;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>
/// Turns streamed documents into a <see cref="ParsedText"/>. Short phrases keep the dictionary small and long ones
/// the parse, and which matters shows only as the input goes by; so it starts short, and parses what it has again
/// with rarer triggers whenever the parse outgrows the dictionary. The index does not depend on the triggers.
/// </summary>
internal sealed class TextParser(Triggers triggers, WorkContext work, long firstReview = 1 << 20)
{
    private const int Piece = 1 << 16;

    private PhraseParser parser = new(triggers, work);
    private long nextReview = firstReview;

    /// <summary>The positions so far, terminators included.</summary>
    public long Position { get; private set; }

    public static RepeatIndexException TooLong() => new(
        RepeatIndexError.SizeLimitExceeded,
        $"The collection has 2^40 symbols or more, which is the limit. {MemoryBudget.SplitRemedy}");

    public void Append(ReadOnlySpan<byte> bytes)
    {
        Advance(bytes.Length);
        for (; !bytes.IsEmpty; bytes = bytes[Math.Min(Piece, bytes.Length)..])
        {
            work.ThrowIfCancelled();
            parser.Append(bytes[..Math.Min(Piece, bytes.Length)]);
            if (parser.Count > Math.Max(nextReview, parser.Dictionary.Size)
                && parser.Triggers.Spacing < Triggers.WidestSpacing)
            {
                Coarsen();
            }
        }
    }

    public void EndDocument()
    {
        Advance(1);
        work.ThrowIfCancelled();
        parser.EndDocument();
    }

    public ParsedText Finish() => parser.Finish();

    private void Advance(int count)
    {
        Position += count;
        if (Position > DocumentBounds.LongestText)
        {
            throw TooLong();
        }
    }

    private void Coarsen()
    {
        var coarser = new PhraseParser(parser.Triggers.Coarser, work);
        if (parser.TryReplayInto(coarser))
        {
            parser = coarser;
        }

        nextReview = Math.Max(nextReview, 3L * parser.Count);
    }
}
