using System.Runtime.CompilerServices;
using RepeatIndex.Construction;
using RepeatIndex.Repeats;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Duplicates;

/// <summary>A maximal repeat: where it first ends, its length, and its arcs.</summary>
internal readonly record struct LongRepeat(long End, long Length, int FirstArc, int EndArc);

/// <summary>
/// An edge below a maximal repeat: where the repeat first ends among the occurrences that go on by this edge, the
/// edge's length, and the repeat that it leads to or <see cref="LongRepeatGraph.Leaf"/>.
/// </summary>
internal record struct LongArc(long End, long Right, int Target);

/// <summary>
/// The CDAWG without its nodes below a least length. Arcs lead only to longer nodes, so the paths from a node still
/// list all its occurrences. Most maximal repeats are short, and text that does not repeat leaves almost nothing.
/// </summary>
internal sealed class LongRepeatGraph : IRepeatVisitor
{
    public const int Leaf = -1;

    private readonly long textLength;
    private readonly long minimumLength;

    private LongRepeatGraph(long textLength, long minimumLength, WorkContext work)
    {
        this.textLength = textLength;
        this.minimumLength = minimumLength;
        Repeats = new ChunkedList<LongRepeat>(work);
        Arcs = new ChunkedList<LongArc>(work);
    }

    public ChunkedList<LongRepeat> Repeats { get; }

    public ChunkedList<LongArc> Arcs { get; }

    /// <summary>The repeats' numbers by ascending length, which is a topological order.</summary>
    public int[] ByLength { get; private set; } = [];

    public static LongRepeatGraph Of(ParsedText text, long minimumLength, Route route, WorkContext work)
    {
        var graph = new LongRepeatGraph(text.Length, minimumLength, work);
        graph.Sweep(text, route, work);
        graph.Link(work);
        return graph;
    }

    [MethodImpl(Kernel.Hot)]
    public void Visit(in Subtree repeat, ReadOnlySpan<Subtree> children)
    {
        if (repeat.Depth < minimumLength)
        {
            return;
        }

        Repeats.Add(
            new LongRepeat(repeat.Leftmost + repeat.Depth, repeat.Depth, Arcs.Count, Arcs.Count + children.Length));
        foreach (ref readonly Subtree child in children)
        {
            Arcs.Add(new LongArc(child.Leftmost + repeat.Depth, child.Depth - repeat.Depth, Leaf));
        }
    }

    // A method of its own, so that the sorted suffixes are gone when it returns.
    private void Sweep(ParsedText text, Route route, WorkContext work) =>
        RepeatSweep.Run(SortedText.Of(text, work, route), this, work);

    // An edge leads to the shortest repeat that first ends where the edge's child does and is no shorter.
    private void Link(WorkContext work)
    {
        long[] ends = Repeats.Column(repeat => repeat.End);
        long[] lengths = Repeats.Column(repeat => repeat.Length);
        ByLength = RadixSort.Order(lengths, work);
        int[] order = RadixSort.Order(ends, work, ByLength);
        var sortedEnds = new SortedValues(RadixSort.Gather(ends, order, work), textLength, work);
        long[] sortedLengths = RadixSort.Gather(lengths, order, work);
        work.ForSlices(Repeats.Count, 1 << 14, [MethodImpl(Kernel.Hot)] (from, to) =>
        {
            work.Report("Linking the long repeats", from, Repeats.Count);
            for (int repeat = from; repeat < to; repeat++)
            {
                for (int number = Repeats[repeat].FirstArc; number < Repeats[repeat].EndArc; number++)
                {
                    ref LongArc arc = ref Arcs[number];
                    long end = arc.End + arc.Right;
                    if (end < textLength)
                    {
                        arc.Target = order[Bisection.First(
                            sortedEnds.CountBelow(end),
                            sortedEnds.CountBelow(end + 1),
                            (Lengths: sortedLengths, Depth: Repeats[repeat].Length + arc.Right),
                            static (sought, i) => sought.Lengths[i] < sought.Depth)];
                    }
                }
            }
        });
    }
}
