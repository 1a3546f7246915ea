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

/// <summary>
/// The suffix tree nodes that one maximal repeat stands for: its suffixes from Length down to Shortest.
/// </summary>
internal struct NodeClass
{
    public long Length;
    public long Shortest;
    public long Count;       // Leaves below each member.
    public long Row;         // The first row of the longest member.
    public long ShortestRow;
}

/// <summary>
/// The suffix tree read downward, from the CDAWG alone, in O(e) words (Properties 1 and 2). An arc stands for one edge
/// below each member of its source's class, and that edge's rows start equally far into the member's.
/// </summary>
internal class ClassTable
{
    private readonly long[] rowOffsets;

    public ClassTable(CdawgGraph graph, WorkContext work)
    {
        work.Report("Laying out the suffix tree");
        Graph = graph;
        Classes = work.Allocate<NodeClass>(graph.Sink + 1);
        rowOffsets = work.Allocate<long>(graph.Arcs.Length);
        CountLeaves(work);
        MeasureClasses(work);
    }

    protected ClassTable(ClassTable table) =>
        (Graph, Classes, rowOffsets) = (table.Graph, table.Classes, table.rowOffsets);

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
                RepeatIndexException.ThrowIfDamaged(count > textLength, "its CDAWG has too many paths");
            }

            Classes[node].Count = count;
        }

        RepeatIndexException.ThrowIfDamaged(
            Classes[CdawgGraph.Root].Count != textLength, "its CDAWG has too few paths");
    }

    [MethodImpl(Kernel.Hot)]
    private void MeasureClasses(WorkContext work)
    {
        for (int node = CdawgGraph.Root; node < Graph.Sink; node++)
        {
            work.Poll(node);
            NodeClass source = Classes[node];
            for (int arc = Graph.FirstArc(node); arc < Graph.EndArc(node); arc++)
            {
                int target = Graph.Arcs[arc].Target;
                long right = Graph.Arcs[arc].Right;
                ref NodeClass entered = ref Classes[target];
                if (source.Length + right > entered.Length)
                {
                    entered.Length = source.Length + right;
                    entered.Row = source.Row + rowOffsets[arc];
                }

                if (entered.Shortest == 0 || source.Shortest + right < entered.Shortest)
                {
                    entered.Shortest = source.Shortest + right;
                    entered.ShortestRow = source.ShortestRow + rowOffsets[arc];
                }
            }
        }
    }
}
