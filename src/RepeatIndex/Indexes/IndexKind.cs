namespace RepeatIndex;

/// <summary>
/// What an index holds, and so how it locates. Every operation works on every kind. The values are saved.
/// </summary>
public enum IndexKind
{
    /// <summary>The RLBWT with suffix array values at run boundaries: O(r) words.</summary>
    Runs = 0,

    /// <summary>The RLBWTs of the text and its reverse, with the LZ77 factors: O(z + r + r̄) words.</summary>
    Lz77 = 1,

    /// <summary>The RLBWT with the CDAWG: O(e) words.</summary>
    Cdawg = 2,

    /// <summary>Both RLBWTs with the CDAWG and its links: O(e + eˡ) words.</summary>
    SuffixTree = 3,
}
