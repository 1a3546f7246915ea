using System.Runtime.CompilerServices;
using RepeatIndex.Documents;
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
/// <para>
/// Longer repeats go first, so a match is a shortened one exactly if its end has been seen. The occurrences of a string
/// that one symbol always precedes are all shortened or none is, so the time is O(e) and a step for each copy.
/// </para>
/// </summary>
internal sealed class ForeignMatches
{
    private const long Nowhere = long.MaxValue;
    private const int BytesPerSeenEnd = 48; // With the set's spare room.

    private readonly LongRepeatGraph graph;
    private readonly DocumentBounds parts;
    private readonly WorkContext work;
    private readonly ChunkedList<Copy> copies;
    private readonly HashSet<long> seenEnds = [];
    private readonly long[] foreignEnds; // Where each repeat first ends outside the part that first has it.
    private (int Repeat, long Right)[] pending = [];
    private long steps;

    private ForeignMatches(LongRepeatGraph graph, DocumentBounds parts, WorkContext work)
    {
        this.graph = graph;
        this.parts = parts;
        this.work = work;
        copies = new ChunkedList<Copy>(work);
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

        return finder.InOrder();
    }

    private Copy[] InOrder()
    {
        int[] order = RadixSort.Order(copies.Column(copy => copy.Position), work);
        Copy[] sorted = work.Allocate<Copy>(order.Length);
        for (int i = 0; i < sorted.Length; i++)
        {
            sorted[i] = copies[order[i]];
        }

        return sorted;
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
            long end = arc.End - right;
            if (arc.Target == LongRepeatGraph.Leaf)
            {
                Note(new Copy(end - length, end, source));
                return;
            }

            bool isMaximalRepeat = graph.Repeats[arc.Target].Length == length + right + arc.Right;
            if (isMaximalRepeat || !seenEnds.Contains(end))
            {
                work.Grow(ref pending, count + 1L);
                pending[count++] = (arc.Target, right + arc.Right);
            }
        }
    }

    private void Note(in Copy copy)
    {
        if (seenEnds.Add(copy.End))
        {
            work.Require(BytesPerSeenEnd);
            copies.Add(copy);
        }
    }
}
