namespace RepeatIndex;

/// <summary>Which nodes a walk of the suffix tree gives, and in what order.</summary>
public sealed class WalkOptions
{
    /// <summary>Walk only the subtree at this string's locus.</summary>
    public byte[]? Prefix { get; init; }

    /// <summary>The least string depth.</summary>
    public long MinimumLength { get; init; }

    /// <summary>The greatest string depth.</summary>
    public long MaximumLength { get; init; } = long.MaxValue;

    /// <summary>The fewest occurrences.</summary>
    public long MinimumCount { get; init; }

    /// <summary>The fewest documents that hold the label.</summary>
    public int MinimumDocumentCount { get; init; }

    /// <summary>Give only the non-empty maximal repeats, in time that follows the CDAWG's size.</summary>
    public bool MaximalRepeats { get; init; }

    /// <summary>Give leaves as well as internal nodes.</summary>
    public bool IncludeLeaves { get; init; }

    /// <summary>Give each node after its subtree, not before.</summary>
    public bool PostOrder { get; init; }

    /// <summary>
    /// Enter an internal node's subtree only where this is true of it, whether or not the node is given.
    /// </summary>
    public Func<SuffixTreeNode, bool>? Descend { get; init; }
}
