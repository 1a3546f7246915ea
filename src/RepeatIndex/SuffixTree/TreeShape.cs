using System.Runtime.CompilerServices;
using RepeatIndex.Cdawg;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.SuffixTree;

/// <summary>
/// The suffix tree's whole shape, in O(e) words: the arcs into a class divide its depths among them (Property 3), which
/// gives the way up.
/// </summary>
internal sealed class TreeShape : ClassTable
{
    private readonly int[] firstInArcs;
    private readonly InArc[] inArcs; // Each class's together, by depth.

    public TreeShape(ClassTable table, WorkContext work)
        : base(table)
    {
        firstInArcs = work.Allocate<int>(Graph.Sink + 3L);
        inArcs = work.Allocate<InArc>(Graph.Arcs.Length);
        ListInArcs(work);
        work.ForSlices(Classes.Length, 1 << 14, SortInArcs);
    }

    public static BareNode Root => default;

    /// <summary>
    /// The parent of any node but the root, and the arc from it: a predecessor search among the in-neighbours.
    /// </summary>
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

    public BareNode? Child(BareNode node, byte symbol) =>
        Graph.FindArc(node.Class, symbol) is >= 0 and int arc ? Follow(node, arc) : null;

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

    // Filling advances each class's entry in firstInArcs, one place up, to where the next class starts.
    [MethodImpl(Kernel.Hot)]
    private void ListInArcs(WorkContext work)
    {
        foreach (Arc arc in Graph.Arcs)
        {
            firstInArcs[arc.Target + 2]++;
        }

        for (int node = 1; node < firstInArcs.Length; node++)
        {
            firstInArcs[node] += firstInArcs[node - 1];
        }

        for (int node = CdawgGraph.Root; node < Graph.Sink; node++)
        {
            work.Poll(node);
            for (int arc = Graph.FirstArc(node); arc < Graph.EndArc(node); arc++)
            {
                inArcs[firstInArcs[Graph.Arcs[arc].Target + 1]++] = new InArc(
                    Classes[node].Length + Graph.Arcs[arc].Right, arc, node);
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
                RepeatIndexException.ThrowIfDamaged(
                    covered != arc.Longest, "the arcs into a node of its CDAWG overlap");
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
