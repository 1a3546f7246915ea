using RepeatIndex.Documents;

namespace RepeatIndex.PowerShell;

/// <summary>A part of a query that occurs in the collection and lies inside no longer part that does.</summary>
public sealed class QueryMatch : IFoundInIndex
{
    private readonly byte[] query;
    private readonly MaximalMatch match;
    private readonly IDocumentText index;

    internal QueryMatch(string name, byte[] query, int pieceOffset, in MaximalMatch match, IDocumentText index)
    {
        Name = name;
        QueryOffset = pieceOffset + match.QueryOffset;
        this.query = query;
        this.match = match;
        this.index = index;
    }

    /// <inheritdoc cref="MatchingStatistics.Name"/>
    public string Name { get; }

    /// <summary>Where the match starts in the query, from 0.</summary>
    public long QueryOffset { get; }

    /// <summary>The match's length in bytes.</summary>
    public long Length => match.Length;

    /// <summary>How often it occurs, on both strands if they were asked for.</summary>
    public long Count => match.Count;

    /// <summary>The name of the document that holds one of the occurrences.</summary>
    public string Document => index.Table.Documents[match.DocumentNumber].Name;

    /// <summary>That document's number, from 0.</summary>
    public int DocumentNumber => match.DocumentNumber;

    /// <inheritdoc cref="PatternOccurrence.Source"/>
    public string Source => index.Table.Documents[DocumentNumber].Source;

    /// <summary>The offset of that occurrence's leftmost byte.</summary>
    public long Offset => match.Offset;

    /// <inheritdoc cref="PatternOccurrence.Strand"/>
    public char Strand => match.Strand;

    IDocumentText IFoundInIndex.Index => index;

    /// <summary>The part of the query.</summary>
    internal byte[] GetBytes() => query[(int)QueryOffset..(int)(QueryOffset + Length)];
}
