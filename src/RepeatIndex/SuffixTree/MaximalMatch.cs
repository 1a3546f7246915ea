namespace RepeatIndex;

/// <summary>A stretch of a query that occurs in the collection and lies in no longer such stretch.</summary>
public readonly struct MaximalMatch
{
    internal MaximalMatch(long queryOffset, long length, long count, int documentNumber, long offset, char strand)
    {
        QueryOffset = queryOffset;
        Length = length;
        Count = count;
        DocumentNumber = documentNumber;
        Offset = offset;
        Strand = strand;
    }

    /// <summary>Where it starts in the query.</summary>
    public long QueryOffset { get; }

    /// <summary>Its length in bytes.</summary>
    public long Length { get; }

    /// <summary>Its occurrences, on both strands if both were searched.</summary>
    public long Count { get; }

    /// <summary>The document of one occurrence.</summary>
    public int DocumentNumber { get; }

    /// <summary>That occurrence's leftmost offset on the forward strand.</summary>
    public long Offset { get; }

    /// <summary>That occurrence's strand, + or -.</summary>
    public char Strand { get; }
}
