using System.Runtime.CompilerServices;
using RepeatIndex.Cdawg;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.SuffixTree;

/// <summary>
/// A node without its rows (Table 1, row 2): its class, which is a node of the CDAWG, and its string depth. Leaves are
/// the sink's class, and their depth runs to the end of the whole text.
/// </summary>
internal readonly record struct BareNode(int Class, long Depth);

/// <summary>The suffix tree nodes that one maximal repeat stands for: its suffixes from Length down to Shortest.</summary>
internal struct NodeClass
{
    public long Length;
    public long Shortest;
    public long Count;       // Leaves below each member.
    public long Row;         // The first row of the longest member.
    public long ShortestRow;
}

/// <summary>
/// The suffix tree's shape, from the CDAWG alone, in O(e) words (Properties 1 and 3). An arc stands for one edge below
/// each member of its source's class; the arcs into a class divide its depths among them, which gives the parent.
/// </summary>
internal sealed class TreeShape
{
    private readonly long[] rowOffsets;
    private readonly int[] firstInArcs;
    private readonly InArc[] inArcs; // Each class's together, by depth.

    public TreeShape(CdawgGraph graph, WorkContext work)
    {
        work.Report("Laying out the suffix tree");
        Graph = graph;
        Classes = work.Allocate<NodeClass>(graph.Sink + 1);
        rowOffsets = work.Allocate<long>(graph.Arcs.Length);
        firstInArcs = work.Allocate<int>(graph.Sink + 3L);
        inArcs = work.Allocate<InArc>(graph.Arcs.Length);
        CountLeaves(work);
        MeasureClasses(work);
        work.ForSlices(Classes.Length, 1 << 14, SortInArcs);
    }

    public static BareNode Root => default;

    public CdawgGraph Graph { get; }

    public NodeClass[] Classes { get; }

    public bool IsLeaf(BareNode node) => node.Class == Graph.Sink;

    /// <summary>The root counts as one here.</summary>
    public bool IsMaximalRepeat(BareNode node) => node.Depth == Classes[node.Class].Length && !IsLeaf(node);

    /// <summary>Where a node's label first occurs; for a leaf, the paper's locateLeaf.</summary>
    public long Position(BareNode node) => Graph.End(node.Class) - node.Depth;

    /// <summary>How many rows after its parent's an arc's child starts.</summary>
    public long RowOffset(int arc) => rowOffsets[arc];

    /// <summary>The child of a node by one of its class's arcs.</summary>
    [MethodImpl(Kernel.Inline)]
    public BareNode Follow(BareNode node, int arc) => new(Graph.Arcs[arc].Target, node.Depth + Graph.Arcs[arc].Right);

    /// <summary>The parent of any node but the root, and the arc from it: a predecessor search among the in-neighbours.</summary>
    [MethodImpl(Kernel.Inline)]
    public BareNode Climb(BareNode node, out int arc)
    {
        int low = firstInArcs[node.Class];
        for (int count = firstInArcs[node.Class + 1] - low, half; (half = count >> 1) > 0; count -= half)
        {
            low += half & (int)((inArcs[low + half - 1].Longest - node.Depth) >> 63);
        }

        arc = inArcs[low].Arc;
        return new BareNode(inArcs[low].Source, node.Depth - Graph.Arcs[arc].Right);
    }

    public BareNode? Parent(BareNode node) => node == Root ? null : Climb(node, out _);

    public BareNode? FirstChild(BareNode node) => IsLeaf(node) ? null : Follow(node, Graph.FirstArc(node.Class));

    public BareNode? Child(BareNode node, byte symbol) => Graph.FindArc(node.Class, symbol) is >= 0 and int arc ? Follow(node, arc) : null;

    public BareNode? NextSibling(BareNode node)
    {
        if (node == Root)
        {
            return null;
        }

        BareNode parent = Climb(node, out int arc);
        return arc + 1 < Graph.EndArc(parent.Class) ? Follow(parent, arc + 1) : null;
    }

    /// <summary>The corollary's traversal: every node in pre-order, holding one node and nothing else.</summary>
    public IEnumerable<BareNode> Traverse()
    {
        for (BareNode? next = Root; next is { } node;)
        {
            yield return node;
            next = FirstChild(node);
            for (BareNode? done = node; next is null && done is { } finished; done = Parent(finished))
            {
                next = NextSibling(finished);
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void CountLeaves(WorkContext work)
    {
        long textLength = Graph.End(Graph.Sink);
        Classes[Graph.Sink].Count = 1;
        for (int node = Graph.Sink - 1; node >= CdawgGraph.Root; node--)
        {
            work.Poll(node);
            long count = 0;
            for (int arc = Graph.FirstArc(node); arc < Graph.EndArc(node); arc++)
            {
                int target = Graph.Arcs[arc].Target;
                rowOffsets[arc] = count;
                count += Classes[target].Count;
                firstInArcs[target + 2]++;
                RepeatIndexException.ThrowIfDamaged(count > textLength, "its CDAWG has too many paths");
            }

            Classes[node].Count = count;
        }

        RepeatIndexException.ThrowIfDamaged(Classes[CdawgGraph.Root].Count != textLength, "its CDAWG has too few paths");
        for (int node = 1; node < firstInArcs.Length; node++)
        {
            firstInArcs[node] += firstInArcs[node - 1];
        }
    }

    // Filling advances each class's entry in firstInArcs, one place up, to where the next class starts.
    [MethodImpl(Kernel.Hot)]
    private void MeasureClasses(WorkContext work)
    {
        for (int node = CdawgGraph.Root; node < Graph.Sink; node++)
        {
            work.Poll(node);
            NodeClass source = Classes[node];
            for (int arc = Graph.FirstArc(node); arc < Graph.EndArc(node); arc++)
            {
                (int target, long right) = (Graph.Arcs[arc].Target, Graph.Arcs[arc].Right);
                ref NodeClass entered = ref Classes[target];
                inArcs[firstInArcs[target + 1]++] = new InArc(source.Length + right, arc, node);
                if (source.Length + right > entered.Length)
                {
                    (entered.Length, entered.Row) = (source.Length + right, source.Row + rowOffsets[arc]);
                }

                if (entered.Shortest == 0 || source.Shortest + right < entered.Shortest)
                {
                    (entered.Shortest, entered.ShortestRow) = (source.Shortest + right, source.ShortestRow + rowOffsets[arc]);
                }
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void SortInArcs(int from, int to)
    {
        for (int node = Math.Max(from, CdawgGraph.Root + 1); node < to; node++)
        {
            Span<InArc> entering = inArcs.AsSpan(firstInArcs[node]..firstInArcs[node + 1]);
            entering.Sort();
            long covered = Classes[node].Shortest - 1;
            foreach (InArc arc in entering)
            {
                covered += Classes[arc.Source].Length - Classes[arc.Source].Shortest + 1;
                RepeatIndexException.ThrowIfDamaged(covered != arc.Longest, "the arcs into a node of its CDAWG overlap");
            }

            RepeatIndexException.ThrowIfDamaged(entering.IsEmpty, "a node of its CDAWG cannot be reached");
        }
    }

    /// <summary>An arc from its target's side, with the depth of the longest member that it enters.</summary>
    private readonly record struct InArc(long Longest, int Arc, int Source) : IComparable<InArc>
    {
        public int CompareTo(InArc other) => Longest.CompareTo(other.Longest);
    }
}
