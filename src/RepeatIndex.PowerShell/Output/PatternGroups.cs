using RepeatIndex.Documents;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.Search;

namespace RepeatIndex.PowerShell;

/// <summary>A line's copies, and the first text found on the first of them.</summary>
internal sealed record LineTally(string Line, string Match, GroupTally Tally);

/// <summary>Some of a pattern's occurrences, counted together.</summary>
public abstract class PatternGroup
{
    private readonly Query pattern;
    private readonly GroupTally tally;
    private readonly IDocumentText index;

    private protected PatternGroup(Query pattern, GroupTally tally, IDocumentText index)
    {
        this.pattern = pattern;
        this.tally = tally;
        this.index = index;
    }

    /// <inheritdoc cref="PatternOccurrence.Pattern"/>
    public string Pattern => pattern.Text;

    /// <inheritdoc cref="PatternOccurrence.PatternName"/>
    public string? PatternName => pattern.Name;

    /// <summary>The number of occurrences; for a line, of its copies.</summary>
    public long Count => tally.Count;

    /// <summary>The number of documents that have them; with -NotMatch, that were searched.</summary>
    public int DocumentCount => tally.DocumentCount;

    /// <summary>The name of the first of those documents.</summary>
    public string FirstDocument => index.Table.Documents[tally.FirstDocument].Name;

    /// <summary>The name of the last.</summary>
    public string LastDocument => index.Table.Documents[tally.LastDocument].Name;
}

/// <summary>How often a pattern occurs in the documents of one file.</summary>
public sealed class PatternSourceCount : PatternGroup
{
    internal PatternSourceCount(Query pattern, string source, GroupTally tally, IDocumentText index)
        : base(pattern, tally, index) => Source = source;

    /// <summary>The file.</summary>
    public string Source { get; }
}

/// <summary>One of the different texts that a pattern found.</summary>
public sealed class DistinctMatch : PatternGroup
{
    private readonly FoundText found;

    internal DistinctMatch(FoundText found, GroupTally tally)
        : base(found.Pattern, tally, found.Index) => this.found = found;

    /// <inheritdoc cref="PatternOccurrence.Match"/>
    public string Match => found.Text;

    /// <summary>Its mismatches or edits; the fewer, if it matches on both strands.</summary>
    public int Distance => found.Distance;

    /// <summary>The strand on which it has that distance.</summary>
    public char Strand => found.Strand;
}

/// <summary>One of the different lines on which a pattern occurs.</summary>
public sealed class DistinctPatternLine : PatternGroup
{
    internal DistinctPatternLine(Query pattern, LineTally first, IDocumentText index)
        : base(pattern, first.Tally, index)
    {
        Line = first.Line;
        Match = first.Match;
    }

    /// <inheritdoc cref="LineOccurrence.Line"/>
    public string Line { get; }

    /// <inheritdoc cref="PatternLine.Match"/>
    public string Match { get; }
}
