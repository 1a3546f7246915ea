using RepeatIndex.Bwt;
using RepeatIndex.Documents;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>What a search needs of an index, whatever its kind.</summary>
internal sealed class SearchTarget
{
    private readonly Derived<Amortized<ILocator>> locators;

    /// <param name="bwt">The RLBWT.</param>
    /// <param name="reverse">
    /// The reverse RLBWT, or none until so many steps have been taken without it that getting it pays.
    /// </param>
    /// <param name="table">The documents.</param>
    /// <param name="extractor">What reads their text.</param>
    /// <param name="lines">Where their lines lie.</param>
    /// <param name="locators">The kind's locator.</param>
    public SearchTarget(
        LazyBwt bwt,
        Amortized<LazyBwt?> reverse,
        DocumentTable table,
        TextExtractor extractor,
        Derived<LineMap> lines,
        Derived<Amortized<ILocator>> locators)
    {
        Bwt = bwt;
        Reverse = reverse;
        Table = table;
        Extractor = extractor;
        Lines = lines;
        this.locators = locators;
        Rules = new Derived<PatternRules>(work => new PatternRules(table, BaseCensus.Of(this, work)));
    }

    public LazyBwt Bwt { get; }

    public Amortized<LazyBwt?> Reverse { get; }

    public DocumentTable Table { get; }

    public DocumentBounds Bounds => Table.Bounds;

    public TextExtractor Extractor { get; }

    public Derived<LineMap> Lines { get; }

    public Derived<PatternRules> Rules { get; }

    /// <summary>
    /// The distinct lines, once a regular expression has read them all and they are few enough to keep.
    /// </summary>
    public LineBlock[]? KeptLines { get; set; }

    /// <summary>What should locate about so many more occurrences.</summary>
    public ILocator Locator(long occurrences, WorkContext work) => locators.Get(work).For(occurrences, work);

    /// <summary>Shows the positions of a match's string, some at a time, until the visitor returns false.</summary>
    public void Stream(in RowMatch match, Func<ReadOnlySpan<long>, bool> visit, WorkContext work)
    {
        if (match.Position >= 0)
        {
            visit([match.Position]);
        }
        else
        {
            Locator(match.Rows.Count, work).Stream(match.Text, match.Rows, visit, work);
        }
    }
}
