using System.Runtime.CompilerServices;
using RepeatIndex.Construction;
using RepeatIndex.Repeats;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Cdawg;

/// <summary>
/// Builds the CDAWG from a <see cref="RepeatSweep"/>, in O(e) words. The edges below the maximal repeats are its arcs.
/// The strings of one class first end at one position, so an edge leads to the shortest maximal repeat that first ends
/// where the edge's child does and is no shorter.
/// </summary>
internal sealed class CdawgBuilder(WorkContext work) : IRepeatVisitor
{
    private readonly ChunkedList<(long End, long Length, int FirstChild, int Degree)> repeats = new(work);
    private readonly ChunkedList<(long Leftmost, long Depth)> edges = new(work);

    [MethodImpl(Kernel.Hot)]
    public void Visit(in Subtree repeat, ReadOnlySpan<Subtree> children)
    {
        repeats.Add((repeat.Leftmost + repeat.Depth, repeat.Depth, edges.Count, children.Length));
        foreach (ref readonly Subtree child in children)
        {
            edges.Add((child.Leftmost, child.Depth));
        }
    }

    public CdawgGraph Finish(ParsedText text)
    {
        work.Report("Linking the CDAWG");
        repeats.Add((text.Length, text.Length, edges.Count, 0));
        long[] ends = repeats.Column(repeat => repeat.End), lengths = repeats.Column(repeat => repeat.Length);
        int[] order = RadixSort.Order(ends, work, RadixSort.Order(lengths, work));
        var sortedEnds = new SortedValues(RadixSort.Gather(ends, order, work), text.Length, work);
        lengths = RadixSort.Gather(lengths, order, work);

        int[] firstArcs = work.Allocate<int>(order.Length + 1L);
        for (int node = 0; node < order.Length; node++)
        {
            firstArcs[node + 1] = firstArcs[node] + repeats[order[node]].Degree;
        }

        Arc[] arcs = work.Allocate<Arc>(edges.Count);
        work.ForSlices(order.Length, 1 << 14, [MethodImpl(Kernel.Hot)] (from, to) =>
        {
            work.Report("Linking the CDAWG", from, order.Length);
            for (int node = from; node < to; node++)
            {
                for (int arc = firstArcs[node], edge = repeats[order[node]].FirstChild; arc < firstArcs[node + 1]; arc++, edge++)
                {
                    (long leftmost, long depth) = edges[edge];
                    int target = Bisection.First(
                        sortedEnds.CountBelow(leftmost + depth), sortedEnds.Predecessor(leftmost + depth), (lengths, depth), static (s, i) => s.lengths[i] < s.depth);
                    arcs[arc] = new Arc(text.SymbolAt(leftmost + lengths[node]), depth - lengths[node], target);
                }
            }
        });
        return new CdawgGraph(firstArcs, arcs, text.Length, work);
    }
}
