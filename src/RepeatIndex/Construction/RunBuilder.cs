using RepeatIndex.Bwt;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>How runs are built. Both routes give the same result.</summary>
internal enum Route
{
    Automatic,
    Parsed,
    Direct,
}

/// <summary>From a parsed text to its BWT's runs and their samples.</summary>
internal static class RunBuilder
{
    public static SampledRuns Build(ParsedText text, WorkContext work, Route route = Route.Automatic)
    {
        // With a dictionary nearly as long as the text, sorting it and merging cost more than sorting the text.
        bool parsingHelps = text.Dictionary.Size < 0.75 * text.Length || text.Length > PhraseDictionary.Capacity;
        if (route == Route.Direct || (route == Route.Automatic && !parsingHelps))
        {
            return DirectRoute.Build(text, work);
        }

        var alphabet = new DenseAlphabet(text, 1);
        return alphabet.Size <= 1 << 8
            ? ParsedRoute<byte>.Build(text, alphabet, work)
            : ParsedRoute<ushort>.Build(text, alphabet, work);
    }
}
