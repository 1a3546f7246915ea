using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Cdawg;

/// <summary>
/// Theorem 4: a blind search for a pattern that the RLBWT has counted, then a traversal of all that lies below it.
/// Both go breadth first over several requests together, so that each arc is prefetched well before it is read.
/// </summary>
internal sealed class CdawgLocator(CdawgGraph graph) : ILocator
{
    private const string Mismatch = "its CDAWG does not fit its BWT";
    private const int Together = 64;
    // Larger subtrees have enough to prefetch alone, and would crowd each other out.
    private const int HitsTogether = 512;

    public void Locate(ReadOnlySpan<LocateRequest> requests, long[] positions, WorkContext work)
    {
        var queue = new Visit[4 * Together];
        for (int count; !requests.IsEmpty; requests = requests[count..])
        {
            for (count = 1;
                count < Math.Min(Together, requests.Length)
                    && requests[count].Start - requests[0].Start < HitsTogether;)
            {
                count++;
            }

            LocateTogether(requests[..count], positions, ref queue, work);
        }
    }

    // Depth first, where a breadth-first frontier would be as wide as the answer.
    [MethodImpl(Kernel.Hot)]
    public void Stream(byte[] pattern, PatternRows rows, Func<ReadOnlySpan<long>, bool> visit, WorkContext work)
    {
        long[] portion = new long[Math.Min(rows.Count, ILocator.Portion)];
        LocateRequest[] request = [new(pattern, rows, 0, portion.Length)];
        if (rows.Count == portion.Length)
        {
            Locate(request, portion, work);
            visit(portion);
            return;
        }

        var locus = new (Arc Arc, long Depth)[1];
        Search(request, locus);
        Visit[] pending = [new(locus[0].Depth, locus[0].Arc.TargetLastArc, 0)];
        int count = locus[0].Arc.TargetLastArc < 0 ? 0 : 1;
        for (long left = rows.Count; left > 0; left -= portion.Length)
        {
            int wanted = (int)Math.Min(left, portion.Length);
            for (int found = 0; found < wanted;)
            {
                RepeatIndexException.ThrowIfDamaged(count == 0, Mismatch);
                Visit next = pending[--count];
                Arc arc = graph.Arcs[next.Arc];
                work.Grow(ref pending, count + 2L);
                pending[count] = next with { Arc = next.Arc - 1 };
                count += 1 - arc.IsFirst;
                Take(arc, next.Depth, 0, graph.End(graph.Sink), portion, ref found, ref pending[count], ref count);
            }

            work.ThrowIfCancelled();
            if (!visit(portion.AsSpan(0, wanted)))
            {
                return;
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void LocateTogether(
        ReadOnlySpan<LocateRequest> requests, long[] positions, ref Visit[] queue, WorkContext work)
    {
        Span<(Arc Arc, long Depth)> loci = stackalloc (Arc, long)[requests.Length];
        Span<int> slots = stackalloc int[requests.Length];
        Search(requests, loci);
        int queued = 0;
        long wanted = 0;
        for (int i = 0; i < requests.Length; i++)
        {
            if (requests[i].Wanted < requests[i].Rows.Count || requests[i].Wanted == 1)
            {
                TakeSome(loci[i].Arc, loci[i].Depth, positions.AsSpan(requests[i].Start, requests[i].Wanted), work);
                slots[i] = requests[i].Start + requests[i].Wanted;
            }
            else
            {
                RepeatIndexException.ThrowIfDamaged(loci[i].Arc.TargetLastArc < 0, Mismatch);
                queue[queued++] = new Visit(loci[i].Depth, loci[i].Arc.TargetLastArc, i);
                slots[i] = requests[i].Start;
                wanted += requests[i].Wanted;
            }
        }

        Traverse(ref queue, queued, 2 * wanted, slots, positions, work);
        for (int i = 0; i < requests.Length; i++)
        {
            RepeatIndexException.ThrowIfDamaged(slots[i] != requests[i].Start + requests[i].Wanted, Mismatch);
        }
    }

    /// <summary>For each pattern, the arc on which it ends and the length of the path through that arc.</summary>
    [MethodImpl(Kernel.Hot)]
    private void Search(ReadOnlySpan<LocateRequest> requests, Span<(Arc Arc, long Depth)> loci)
    {
        Span<int> open = stackalloc int[requests.Length];
        for (int i = 0; i < open.Length; i++)
        {
            open[i] = i;
            loci[i] = (graph.Entry, 0);
        }

        for (int count = open.Length, kept = 0; count > 0; (count, kept) = (kept, 0))
        {
            foreach (int i in open[..count])
            {
                ref (Arc Arc, long Depth) locus = ref loci[i];
                byte[] pattern = requests[i].Pattern;
                int arc = graph.FindArc(locus.Arc.TargetLastArc, locus.Arc.TargetByteArcs, pattern[locus.Depth]);
                RepeatIndexException.ThrowIfDamaged(arc < 0, Mismatch);
                locus.Arc = graph.Arcs[arc];
                locus.Depth += locus.Arc.Right;
                graph.Arcs.Prefetch(locus.Arc.TargetLastArc);
                graph.Arcs.Prefetch(locus.Arc.TargetLastArc - 3);
                open[kept] = i;
                kept += locus.Depth < pattern.Length ? 1 : 0;
            }
        }
    }

    // A visit takes two arcs, or one if that is the last. For each it writes a position and queues a visit, and then
    // keeps whichever is real, so the loop does not branch on the graph. A tree has fewer inner edges than leaves,
    // which bounds the visits.
    [MethodImpl(Kernel.Hot)]
    private void Traverse(ref Visit[] queue, int tail, long budget, Span<int> slots, long[] positions, WorkContext work)
    {
        Arc[] arcs = graph.Arcs;
        Visit[] ring = queue;
        long length = graph.End(graph.Sink);
        for (int head = 0, mask = ring.Length - 1; head != tail; head++)
        {
            if (tail - head >= mask - 2 || (ushort)--budget == 0)
            {
                work.ThrowIfCancelled();
                RepeatIndexException.ThrowIfDamaged(budget < 0, Mismatch);
                if (tail - head >= mask - 2)
                {
                    // With the ring written twice over, each visit is where the wider mask looks for it.
                    work.Grow(ref queue, 2L * ring.Length);
                    ring.CopyTo(queue, ring.Length);
                    ring = queue;
                    mask = queue.Length - 1;
                }
            }

            (long depth, int last, int request) = ring.At(head & mask);
            int slot = slots[request];
            ref Arc arc = ref arcs.At(last);
            Take(arc, depth, request, length, positions, ref slot, ref ring.At(tail & mask), ref tail);
            arcs.Prefetch(arc.TargetLastArc);
            arcs.Prefetch(arc.TargetLastArc - 1);
            if (arc.IsFirst == 0)
            {
                arc = ref arcs.At(last - 1);
                Take(arc, depth, request, length, positions, ref slot, ref ring.At(tail & mask), ref tail);
                arcs.Prefetch(arc.TargetLastArc);
                arcs.Prefetch(arc.TargetLastArc - 1);
                ring.At(tail & mask) = new Visit(depth, last - 2, request);
                tail += 1 - arc.IsFirst;
            }

            slots[request] = slot;
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static void Take(
        in Arc arc, long depth, int request, long length, long[] positions, ref int slot, ref Visit next, ref int tail)
    {
        RepeatIndexException.ThrowIfDamaged((uint)slot >= (uint)positions.Length, Mismatch);
        int below = arc.TargetLastArc, intoSink = below >>> 31;
        depth += arc.Right;
        positions[slot] = length - depth;
        next = new Visit(depth, below, request);
        slot += intoSink;
        tail += 1 - intoSink;
    }

    // Splits the subtree until it has as many parts as are wanted, and takes each part's first occurrence. Going down
    // to the leaves instead could cost the whole subtree's height.
    private void TakeSome(Arc locus, long depth, Span<long> output, WorkContext work)
    {
        if (output.Length == 1)
        {
            output[0] = graph.End(locus.Target) - depth;
            return;
        }

        RepeatIndexException.ThrowIfDamaged(locus.TargetLastArc < 0, Mismatch);
        work.Require(32L * output.Length);
        var parts = new Queue<Visit>([new Visit(depth, locus.TargetLastArc, 0)]);
        for (int found = 0; found < output.Length;)
        {
            work.ThrowIfCancelled();
            bool enough = found + parts.Count >= output.Length;
            RepeatIndexException.ThrowIfDamaged(!parts.TryDequeue(out Visit visit), Mismatch);
            Arc arc = graph.Arcs[visit.Arc];
            if (!enough && arc.IsFirst == 0)
            {
                parts.Enqueue(visit with { Arc = visit.Arc - 1 });
            }

            if (enough || arc.TargetLastArc < 0)
            {
                output[found++] = graph.End(arc.Target) - visit.Depth - arc.Right;
            }
            else
            {
                parts.Enqueue(new Visit(visit.Depth + arc.Right, arc.TargetLastArc, 0));
            }
        }
    }

    /// <summary>An arc and those before it at its node, which a path of this length has reached.</summary>
    private readonly record struct Visit(long Depth, int Arc, int Request);
}
