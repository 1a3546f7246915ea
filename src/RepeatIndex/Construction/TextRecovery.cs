using RepeatIndex.Bwt;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>From an RLBWT back to a parsed text: the source of every part that an index lacks.</summary>
internal static class TextRecovery
{
    public static ParsedText Parse(TextExtractor extractor, WorkContext work)
    {
        var parser = new TextParser(Triggers.Default, work);
        extractor.ReadAll(parser.Append, parser.EndDocument, work);
        return parser.Finish();
    }
}
