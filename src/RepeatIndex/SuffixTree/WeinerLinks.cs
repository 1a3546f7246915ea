using RepeatIndex.Bwt;
using RepeatIndex.Cdawg;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.SuffixTree;

/// <summary>
/// The Weiner links of the maximal repeats, explicit and implicit: one for each left extension, so O(eˡ) words. From
/// any other node the only link leads to the next longer member of its class.
/// <para>
/// The links that end on the edge from p to y come from the path between the suffix links of p and y. If any comes
/// from a maximal repeat, p's suffix link is one too, so p is the shortest of its class: one edge per arc is enough.
/// </para>
/// </summary>
internal sealed class WeinerLinks
{
    private readonly SortedValues keys; // A class above eight bits of symbol.
    private readonly ChunkedList<(long Key, BareNode Locus)> links;
    private readonly int[] order;

    public WeinerLinks(CompactSuffixTree tree, WorkContext work)
    {
        TreeShape shape = tree.Shape;
        links = new(work);
        for (int node = CdawgGraph.Root; node < shape.Graph.Sink; node++)
        {
            work.ThrowIfCancelled();
            var parent = new BareNode(node, shape.Classes[node].Shortest);
            int first = tree.Forward.FirstSymbol(shape.Classes[node].ShortestRow);
            for (int arc = shape.Graph.FirstArc(node); arc < shape.Graph.EndArc(node); arc++)
            {
                int symbol = node == CdawgGraph.Root ? shape.Graph.Arcs[arc].Symbol : first;
                BareNode locus = shape.Follow(parent, arc);
                BareNode? above = symbol == RunList.Terminator ? null : tree.SuffixLink(locus, work);
                for (; above is { } source && source.Depth >= parent.Depth; above = shape.Parent(source))
                {
                    if (shape.IsMaximalRepeat(source))
                    {
                        links.Add((((long)source.Class << 8) | (uint)symbol, locus));
                    }
                }
            }
        }

        long[] unsorted = links.Column(link => link.Key);
        order = RadixSort.Order(unsorted, work);
        keys = new SortedValues(RadixSort.Gather(unsorted, order, work), (shape.Graph.Sink + 1L) << 8, work);
    }

    /// <summary>The locus of symbol + repeat, which must occur.</summary>
    public BareNode Find(int repeat, byte symbol)
    {
        long key = ((long)repeat << 8) | symbol;
        int index = keys.Predecessor(key);
        RepeatIndexException.ThrowIfDamaged(index < 0 || keys[index] != key, "its CDAWG does not fit its BWT");
        return links[order[index]].Locus;
    }
}
