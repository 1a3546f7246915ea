using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>How a text's suffixes are sorted. Both routes give the same results.</summary>
internal enum Route
{
    Automatic,
    Parsed,
    Direct,
}

/// <summary>
/// A text whose suffixes are in order, though perhaps not one by one. Every part of an index is read off this.
/// </summary>
internal abstract class SortedText(ParsedText text)
{
    public ParsedText Text => text;

    public static SortedText Of(ParsedText text, WorkContext work, Route route = Route.Automatic)
    {
        // With a dictionary nearly as long as the text, sorting it and merging cost more than sorting the text.
        bool parsingHelps = text.Dictionary.Size < 0.75 * text.Length || text.Length > PhraseDictionary.Capacity;
        return route == Route.Direct || (route == Route.Automatic && !parsingHelps)
            ? new DirectRoute(text, work)
            : new ParsedRoute(text, work);
    }

    /// <summary>The BWT's runs and their samples.</summary>
    public abstract CollectedRuns CollectRuns(WorkContext work);

    /// <summary>
    /// Shows all the rows in order, as groups, some at a time. The consumer runs on one thread at a time.
    /// </summary>
    public abstract void StreamGroups(Action<ArraySegment<RowGroup>> consume, WorkContext work);

    /// <summary>
    /// The row of the suffix at each position; or, given lengths, the first row that starts with the same so many
    /// symbols.
    /// </summary>
    public abstract long[] RowsOf(long[] positions, long[]? lengths, WorkContext work);
}
