namespace RepeatIndex.Tests.Oracles;

/// <summary>What a node shows of itself. No two nodes of a tree show the same.</summary>
internal sealed record NodeFacts(int Document, long Offset, long StringDepth, long TreeDepth, long Count, bool IsLeaf, bool IsMaximalRepeat)
{
    public static NodeFacts Of(SuffixTreeNode node) => node is null
        ? null
        : new(node.DocumentNumber, node.Offset, node.StringDepth, node.TreeDepth, node.Count, node.IsLeaf, node.IsMaximalRepeat);
}

/// <summary>A suffix tree with pointers, made by grouping suffixes on their next symbol.</summary>
internal sealed class NaiveNode
{
    private NaiveNode(NaiveText text, NaiveNode parent, int[] starts, int row)
    {
        (Parent, Root, Row, Position) = (parent, parent?.Root ?? this, row, starts[0]);
        bool isLeaf = parent is not null && starts.Length == 1;
        int depth = parent is null ? 0
            : isLeaf ? Array.FindIndex(text.Symbols, Position, symbol => symbol < 0) + 1 - Position
            : starts.Skip(1).Min(start => text.CommonPrefix(Position, start));
        Path = text.Symbols[Position..(Position + depth)];
        (int document, long offset) = text.Places[Position];
        bool isMaximal = depth > 0 && starts.Select(text.Before).Distinct().Count() > 1;
        Facts = new(document, offset, Label.Length, parent?.Facts.TreeDepth + 1 ?? 0, starts.Length, isLeaf, isMaximal);
        foreach (var group in starts.Where(_ => !isLeaf).GroupBy(start => text.Symbols[start + depth]).OrderBy(group => group.Key))
        {
            Children.Add(new NaiveNode(text, this, [.. group], row));
            row += group.Count();
        }
    }

    public NaiveNode Root { get; }

    public NaiveNode Parent { get; }

    public List<NaiveNode> Children { get; } = [];

    public NodeFacts Facts { get; }

    public int Row { get; }

    public int Position { get; }

    /// <summary>The symbols from the root, a leaf's terminator included.</summary>
    public int[] Path { get; }

    public byte[] Label => [.. Path.Where(symbol => symbol >= 0).Select(symbol => (byte)symbol)];

    public byte[] EdgeLabel => Label[(Parent?.Path.Length ?? 0)..];

    public NaiveNode NextSibling => Parent?.Children.SkipWhile(child => child != this).ElementAtOrDefault(1);

    public NaiveNode SuffixLink => Parent is null ? null : Root.Locus(Path[1..]);

    public static NaiveNode RootOf(byte[][] documents)
    {
        var text = new NaiveText(documents);
        return new NaiveNode(text, null, [.. Enumerable.Range(0, text.Length)], 0);
    }

    public NaiveNode Child(int symbol) => Children.Find(child => child.Path[Path.Length] == symbol);

    /// <summary>The highest node whose path starts with this one's and then these symbols.</summary>
    public NaiveNode Locus(int[] symbols)
    {
        int[] path = [.. Path, .. symbols];
        NaiveNode node = this;
        while (node is not null && node.Path.Length < path.Length)
        {
            node = node.Child(path[node.Path.Length]);
        }

        return node is not null && node.Path.AsSpan().StartsWith(path) ? node : null;
    }

    public NaiveNode WeinerLink(params int[] symbols) => Root.Locus([.. symbols, .. Path]);

    public bool IsAncestorOf(NaiveNode node) => node.Path.AsSpan().StartsWith(Path);

    public List<NaiveNode> Subtree(bool postOrder = false, Func<NodeFacts, bool> descend = null)
    {
        var nodes = new List<NaiveNode>();
        Visit(this);
        return nodes;

        void Visit(NaiveNode node)
        {
            int before = nodes.Count;
            if (descend?.Invoke(node.Facts) ?? true)
            {
                node.Children.ForEach(Visit);
            }

            nodes.Insert(postOrder ? nodes.Count : before, node);
        }
    }
}
