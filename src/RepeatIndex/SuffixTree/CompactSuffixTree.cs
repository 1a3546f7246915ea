using RepeatIndex.Bwt;
using RepeatIndex.Cdawg;
using RepeatIndex.Documents;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.SuffixTree;

/// <summary>
/// A node with its rows (Table 1, row 1). They are as many as its class has leaves, so the first is enough.
/// </summary>
internal readonly record struct TreeNode(BareNode Bare, long Row);

/// <summary>Reads an edge's label from left to right, by LF on the reverse BWT.</summary>
internal struct EdgeReader(Rlbwt reverse, long row, int block)
{
    /// <summary>The next byte, or <see cref="RunList.Terminator"/>.</summary>
    public readonly int Symbol => reverse.Blocks[block].Tag;

    public void Advance() => MoveTable.Step(reverse.Blocks, ref block, ref row);
}

/// <summary>
/// Theorem 5: the suffix tree in O(e + eˡ) words, from the CDAWG and both RLBWTs. The operations that need no rows are
/// in <see cref="TreeShape"/>. Each gives null where there is no such node.
/// </summary>
internal sealed class CompactSuffixTree
{
    private readonly Derived<ClassLinks> links;
    private readonly Derived<LazyBwt> reverse;
    private readonly Derived<WeinerLinks> weinerLinks;
    private readonly Derived<long[]> heights;
    private readonly Derived<int[]> documentCounts;

    public CompactSuffixTree(
        TreeShape shape, Rlbwt forward, Derived<LazyBwt> reverse, Derived<ClassLinks> links, DocumentTable table)
    {
        Shape = shape;
        Forward = forward;
        this.reverse = reverse;
        this.links = links;
        Table = table;
        weinerLinks = new Derived<WeinerLinks>(work => new WeinerLinks(this, work));
        heights = new Derived<long[]>(MeasureHeights);
        documentCounts = new Derived<int[]>(work => new DocumentCounter(shape.Graph, table.Bounds, work).Count());
    }

    public static TreeNode Root => default;

    public TreeShape Shape { get; }

    public Rlbwt Forward { get; }

    public DocumentTable Table { get; }

    /// <summary>The length of the label, without a leaf's terminator.</summary>
    public long StringDepth(BareNode node)
    {
        long position = Shape.Position(node);
        return Shape.IsLeaf(node)
            ? Table.Bounds.Start(Table.Bounds.DocumentAt(position) + 1) - 1 - position
            : node.Depth;
    }

    /// <summary>The edges above a node, counted by climbing them.</summary>
    public long TreeDepth(BareNode node)
    {
        long depth = 0;
        for (; node != TreeShape.Root; depth++)
        {
            node = Shape.Climb(node, out _);
        }

        return depth;
    }

    public long LeafCount(TreeNode node) => Shape.Classes[node.Bare.Class].Count;

    /// <summary>For each class, how much deeper than a member its deepest internal descendant is.</summary>
    public long[] Heights(WorkContext work) => heights.Get(work);

    /// <summary>For each class, how many documents hold a member's label. A leaf counts its own.</summary>
    public int[] DocumentCounts(WorkContext work) => documentCounts.Get(work);

    /// <summary>True also of a node and itself.</summary>
    public bool IsAncestor(TreeNode ancestor, TreeNode node) =>
        ancestor.Row <= node.Row && node.Row < ancestor.Row + LeafCount(ancestor)
            && ancestor.Bare.Depth <= node.Bare.Depth;

    public TreeNode Follow(TreeNode node, int arc) =>
        new(Shape.Follow(node.Bare, arc), node.Row + Shape.RowOffset(arc));

    /// <summary>
    /// The parent of any node but the root, and the arc from it. The parent's rows start the arc's offset earlier.
    /// </summary>
    public TreeNode Climb(TreeNode node, out int arc) =>
        new(Shape.Climb(node.Bare, out arc), node.Row - Shape.RowOffset(arc));

    public TreeNode? Parent(TreeNode node) => node.Bare == TreeShape.Root ? null : Climb(node, out _);

    public TreeNode? FirstChild(TreeNode node) =>
        Shape.FirstChild(node.Bare) is { } child ? new TreeNode(child, node.Row) : null;

    public TreeNode? NextSibling(TreeNode node) =>
        Shape.NextSibling(node.Bare) is { } next ? new TreeNode(next, node.Row + LeafCount(node)) : null;

    public TreeNode? Child(TreeNode node, byte symbol) =>
        Shape.Graph.FindArc(node.Bare.Class, symbol) is >= 0 and int arc ? Follow(node, arc) : null;

    /// <summary>The highest node at or below this one whose label starts with this one's and then the text.</summary>
    public TreeNode? Locus(TreeNode node, ReadOnlySpan<byte> text, WorkContext work)
    {
        // The search is blind. From the root the RLBWT vouches for it, and elsewhere the edges are read.
        bool counted = node.Bare == TreeShape.Root;
        if (counted && BackwardSearch.Run(Forward, text).Count == 0)
        {
            return null;
        }

        while (!text.IsEmpty)
        {
            if (Child(node, text[0]) is not { } child)
            {
                return null;
            }

            int length = (int)Math.Min(text.Length, child.Bare.Depth - node.Bare.Depth);
            if (!counted && length > 1 && !EdgeStartsWith(node.Bare, text[..length], work))
            {
                return null;
            }

            node = child;
            text = text[length..];
        }

        return node;
    }

    /// <summary>The suffix link without rows, in constant time. That of a terminator's leaf is the root.</summary>
    public BareNode? SuffixLink(BareNode node, WorkContext work)
    {
        if (node == TreeShape.Root)
        {
            return null;
        }

        if (Shape.IsLeaf(node))
        {
            return StringDepth(node) == 0 ? TreeShape.Root : node with { Depth = node.Depth - 1 };
        }

        bool staysInClass = node.Depth > Shape.Classes[node.Class].Shortest;
        int target = staysInClass ? node.Class : links.Get(work).SuffixLinks[node.Class];
        RepeatIndexException.ThrowIfDamaged(
            !staysInClass && Shape.Classes[target].Length != node.Depth - 1, "a suffix link is wrong");
        return new BareNode(target, node.Depth - 1);
    }

    public TreeNode? SuffixLink(TreeNode node, WorkContext work) => SuffixLink(node.Bare, work) is not { } link ? null
        : new TreeNode(
            link, link.Class == node.Bare.Class ? Forward.FirstToLast(node.Row, work) : Shape.Classes[link.Class].Row);

    /// <summary>The locus of symbol + label, whether the link is explicit or implicit.</summary>
    public TreeNode? WeinerLink(TreeNode node, byte symbol, WorkContext work)
    {
        RowRange rows = Forward.Range(node.Row, LeafCount(node));
        if (!Forward.Extend(ref rows, symbol))
        {
            return null;
        }

        BareNode bare = node.Bare;
        return new TreeNode(
            bare.Depth < Shape.Classes[bare.Class].Length
                ? bare with { Depth = bare.Depth + 1 }
                : weinerLinks.Get(work).Find(bare.Class, symbol),
            rows.First);
    }

    /// <summary>
    /// The paper's edgeChar: a reader that stands after the first symbol of the edge from a node by a byte.
    /// </summary>
    public EdgeReader ReadEdge(BareNode parent, byte symbol, WorkContext work)
    {
        Rlbwt bwt = reverse.Get(work).Table(work);
        RowRange rows = bwt.Range(links.Get(work).ReverseRows[parent.Class], Shape.Classes[parent.Class].Count);
        RepeatIndexException.ThrowIfDamaged(!bwt.Extend(ref rows, symbol), "its CDAWG does not fit its reverse BWT");
        return new EdgeReader(bwt, rows.First, rows.FirstBlock);
    }

    /// <summary>The label of the edge into a node, without a terminator; empty for the root.</summary>
    public byte[] EdgeLabel(BareNode node, WorkContext work)
    {
        if (node == TreeShape.Root)
        {
            return [];
        }

        BareNode parent = Shape.Climb(node, out int arc);
        byte[] label = work.Allocate<byte>(Math.Max(0, StringDepth(node) - parent.Depth));
        if (label.Length > 0)
        {
            EdgeReader reader = ReadEdge(parent, label[0] = (byte)Shape.Graph.Arcs[arc].Symbol, work);
            for (int i = 1; i < label.Length; i++, reader.Advance())
            {
                label[i] = (byte)reader.Symbol;
            }
        }

        return label;
    }

    private bool EdgeStartsWith(BareNode parent, ReadOnlySpan<byte> text, WorkContext work)
    {
        EdgeReader reader = ReadEdge(parent, text[0], work);
        for (text = text[1..]; !text.IsEmpty && reader.Symbol == text[0]; text = text[1..])
        {
            reader.Advance();
        }

        return text.IsEmpty;
    }

    private long[] MeasureHeights(WorkContext work)
    {
        CdawgGraph graph = Shape.Graph;
        long[] below = work.Allocate<long>(graph.Sink);
        for (int node = graph.Sink - 1; node >= CdawgGraph.Root; node--)
        {
            foreach (Arc arc in graph.ArcsOf(node))
            {
                below[node] = Math.Max(below[node], arc.Target == graph.Sink ? 0 : arc.Right + below[arc.Target]);
            }
        }

        return below;
    }
}
