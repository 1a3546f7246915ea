using System.Runtime.CompilerServices;
using RepeatIndex.Documents;
using RepeatIndex.Repeats;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Duplicates;

/// <summary>
/// The longest match that each position has in another <i>part</i> of the text. The parts are the documents, or a
/// baseline and all that follows it.
/// <para>
/// That match is the deepest node above the position that occurs in two parts. Unless it is the match of the position
/// before, shortened, it is a maximal repeat. So it is enough to list the occurrences below each arc that leads from a
/// repeat in two parts to a string in one.
/// </para>
/// </summary>
internal sealed class ForeignMatches
{
    private const long Nowhere = long.MaxValue;

    private readonly LongRepeatGraph graph;
    private readonly DocumentBounds parts;
    private readonly WorkContext work;
    private readonly LongestMatches matches;
    private readonly long[] foreignEnds; // Where each repeat first ends outside the part that first has it.
    private (int Repeat, long Right)[] pending = [];
    private long steps;

    private ForeignMatches(LongRepeatGraph graph, DocumentBounds parts, WorkContext work)
    {
        this.graph = graph;
        this.parts = parts;
        this.work = work;
        matches = new LongestMatches(parts.TextLength, work);
        foreignEnds = work.Allocate<long>(graph.Repeats.Count);
    }

    /// <summary>The copies in the parts from a position on, in order.</summary>
    public static Copy[] Find(LongRepeatGraph graph, DocumentBounds parts, long from, WorkContext work)
    {
        var finder = new ForeignMatches(graph, parts, work);
        int[] order = graph.ByLength;
        for (int done = 0; done < order.Length; done++)
        {
            if ((ushort)done == 0)
            {
                work.Report("Finding shared text", done, order.Length);
            }

            finder.Visit(order[^(done + 1)], from);
        }

        return Copy.AllOf(finder.matches.Finish(), work);
    }

    [MethodImpl(Kernel.Hot)]
    private void Visit(int number, long from)
    {
        LongRepeat repeat = graph.Repeats[number];
        long partEnd = parts.Start(parts.DocumentAt(repeat.End) + 1);
        long foreignEnd = Nowhere;
        for (int i = repeat.FirstArc; i < repeat.EndArc; i++)
        {
            LongArc arc = graph.Arcs[i];
            foreignEnd = Math.Min(foreignEnd, arc.End >= partEnd ? arc.End : ForeignEndBy(arc));
        }

        foreignEnds[number] = foreignEnd;
        if (foreignEnd == Nowhere)
        {
            return;
        }

        for (int i = repeat.FirstArc; i < repeat.EndArc; i++)
        {
            LongArc arc = graph.Arcs[i];
            if (arc.End >= from && ForeignEndBy(arc) == Nowhere)
            {
                long sourceEnd = arc.End >= partEnd ? repeat.End : foreignEnd;
                NoteAllBelow(arc, repeat.Length, sourceEnd - repeat.Length);
            }
        }
    }

    /// <summary>Where an arc's source first ends, going on by the arc, outside the part where it first does.</summary>
    [MethodImpl(Kernel.Inline)]
    private long ForeignEndBy(in LongArc arc) =>
        arc.Target == LongRepeatGraph.Leaf || foreignEnds[arc.Target] == Nowhere
            ? Nowhere
            : foreignEnds[arc.Target] - arc.Right;

    // Every node branches, so this takes two steps an occurrence at most.
    [MethodImpl(Kernel.Hot)]
    private void NoteAllBelow(in LongArc first, long length, long source)
    {
        int count = 0;
        Follow(first, 0);
        while (count > 0)
        {
            work.Poll(++steps);
            (int number, long right) = pending[--count];
            for (int i = graph.Repeats[number].FirstArc; i < graph.Repeats[number].EndArc; i++)
            {
                Follow(graph.Arcs[i], right);
            }
        }

        [MethodImpl(Kernel.Inline)]
        void Follow(in LongArc arc, long right)
        {
            if (arc.Target == LongRepeatGraph.Leaf)
            {
                matches.Note(new LongestMatch(arc.End - right - length, arc.End - right, source));
                return;
            }

            work.Grow(ref pending, count + 1L);
            pending[count++] = (arc.Target, right + arc.Right);
        }
    }
}
