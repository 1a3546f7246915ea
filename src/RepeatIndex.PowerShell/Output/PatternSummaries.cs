using RepeatIndex.Documents;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Hosting;
using RepeatIndex.Search;

namespace RepeatIndex.PowerShell;

/// <summary>How often a pattern occurs.</summary>
public sealed class PatternCount
{
    internal PatternCount(Query pattern, long count)
    {
        Pattern = pattern.Text;
        PatternName = pattern.Name;
        Count = count;
    }

    /// <inheritdoc cref="PatternOccurrence.Pattern"/>
    public string Pattern { get; }

    /// <inheritdoc cref="PatternOccurrence.PatternName"/>
    public string? PatternName { get; }

    /// <summary>The number of occurrences, overlapping ones included.</summary>
    public long Count { get; }
}

/// <summary>How often a pattern occurs in one document.</summary>
public sealed class PatternDocumentCount : IFoundInIndex
{
    private readonly IDocumentText index;

    internal PatternDocumentCount(Query pattern, IDocumentText index, int documentNumber, long count)
    {
        Pattern = pattern.Text;
        PatternName = pattern.Name;
        this.index = index;
        DocumentNumber = documentNumber;
        Count = count;
    }

    /// <inheritdoc cref="PatternOccurrence.Pattern"/>
    public string Pattern { get; }

    /// <inheritdoc cref="PatternOccurrence.PatternName"/>
    public string? PatternName { get; }

    /// <inheritdoc cref="PatternOccurrence.Document"/>
    public string Document => index.Table.Documents[DocumentNumber].Name;

    /// <inheritdoc cref="PatternOccurrence.DocumentNumber"/>
    public int DocumentNumber { get; }

    /// <inheritdoc cref="PatternOccurrence.Source"/>
    public string Source => index.Table.Documents[DocumentNumber].Source;

    /// <summary>The number of occurrences in the document.</summary>
    public long Count { get; }

    IDocumentText IFoundInIndex.Index => index;
}

/// <summary>A pattern's occurrences as parallel arrays, ordered by document, offset and strand.</summary>
/// <remarks>
/// The arrays are wrapped in a PSObject, which scripts do not notice, so that Export-Csv writes their items and not
/// their type's name.
/// </remarks>
public sealed class PatternOccurrenceSet : IBulky
{
    private readonly Occurrences found;
    private readonly RowMatch[] matches;
    private int[]? lengths;
    private int[]? distances;

    internal PatternOccurrenceSet(OccurrenceList occurrences)
    {
        matches = occurrences.Matches;
        Pattern = occurrences.Pattern.Text;
        PatternName = occurrences.Pattern.Name;
        found = occurrences.Found;
    }

    /// <inheritdoc cref="PatternOccurrence.Pattern"/>
    public string Pattern { get; }

    /// <inheritdoc cref="PatternOccurrence.PatternName"/>
    public string? PatternName { get; }

    /// <summary>The length of each array.</summary>
    public long Count => found.Count;

    /// <summary>An int[] of each occurrence's document number.</summary>
    public PSObject DocumentNumbers => new(found.DocumentNumbers);

    /// <summary>A long[] of each occurrence's offset.</summary>
    public PSObject Offsets => new(found.Offsets);

    /// <summary>A char[] of each occurrence's strand.</summary>
    public PSObject Strands => new(found.Strands);

    /// <summary>An int[] of each occurrence's length.</summary>
    public PSObject Lengths => new(lengths ??= OfMatches(match => match.Length));

    /// <summary>An int[] of each occurrence's mismatches or edits.</summary>
    public PSObject Distances => new(distances ??= OfMatches(match => match.Distance));

    long IBulky.Bytes => OccurrenceList.BytesOf(found);

    private int[] OfMatches(Func<RowMatch, int> select) =>
        [.. Enumerable.Range(0, found.Offsets.Length).Select(hit => select(matches[found.MatchOf(hit, matches)]))];
}
