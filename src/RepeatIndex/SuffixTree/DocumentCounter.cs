using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RepeatIndex.Cdawg;
using RepeatIndex.Documents;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.SuffixTree;

/// <summary>
/// Counts the documents that hold each node of the CDAWG, in O(e) words. An arc into the sink lies in one document, and
/// a node is in the documents of all such arcs that it reaches. So sets of documents are passed from the sink toward
/// the root, 256 documents at a time, each time over only the nodes that those documents hold.
/// </summary>
internal sealed class DocumentCounter
{
    private const int Batch = 256;

    private readonly CdawgGraph graph;
    private readonly DocumentBounds documents;
    private readonly WorkContext work;

    // The arcs' sources, by target. Here each document is a target of its own, numbered from the sink on.
    private readonly int[] firstSources;
    private readonly int[] sources;
    private readonly Vector256<ulong>[] sets;
    private readonly ulong[] waiting; // A bit for each node whose set is not empty.

    public DocumentCounter(CdawgGraph graph, DocumentBounds documents, WorkContext work)
    {
        this.graph = graph;
        this.documents = documents;
        this.work = work;
        firstSources = work.Allocate<int>((long)graph.Sink + documents.Count + 2);
        sources = work.Allocate<int>(graph.Arcs.Length);
        sets = work.Allocate<Vector256<ulong>>(graph.Sink);
        waiting = work.Allocate<ulong>((graph.Sink >> 6) + 1);
    }

    public int[] Count()
    {
        ListSources();
        int[] counts = work.Allocate<int>(graph.Sink + 1);
        counts[graph.Sink] = 1;
        for (int first = 0; first < documents.Count; first += Batch)
        {
            work.Report("Counting documents", first, documents.Count);
            for (int bit = 0; bit < Math.Min(Batch, documents.Count - first); bit++)
            {
                PassUp(graph.Sink + first + bit, Vector256<ulong>.Zero.WithElement(bit >> 6, 1UL << bit));
            }

            CountWaiting(counts);
        }

        return counts;
    }

    // Filling advances each target's entry in firstSources, one place up, to where the next target starts.
    [MethodImpl(Kernel.Hot)]
    private void ListSources()
    {
        work.Report("Counting documents");
        for (int arc = 0; arc < graph.Arcs.Length; arc++)
        {
            work.Poll(arc);
            firstSources[TargetOf(graph.Arcs[arc]) + 2]++;
        }

        for (int target = 1; target < firstSources.Length; target++)
        {
            firstSources[target] += firstSources[target - 1];
        }

        for (int node = CdawgGraph.Root; node < graph.Sink; node++)
        {
            work.Poll(node);
            foreach (ref readonly Arc arc in graph.ArcsOf(node))
            {
                sources[firstSources[TargetOf(arc) + 1]++] = node;
            }
        }
    }

    [MethodImpl(Kernel.Inline)]
    private int TargetOf(in Arc arc) =>
        arc.Target == graph.Sink ? graph.Sink + documents.DocumentAt(documents.TextLength - arc.Right) : arc.Target;

    // Nodes are in topological order, so the last that waits has its whole set.
    [MethodImpl(Kernel.Hot)]
    private void CountWaiting(int[] counts)
    {
        int word = waiting.AsSpan().LastIndexOfAnyExcept(0UL);
        for (int steps = 1; word >= 0; steps++)
        {
            work.Poll(steps);
            int node = (word << 6) + BitOperations.Log2(waiting[word]);
            Vector256<ulong> set = sets[node];
            sets[node] = default;
            waiting[word] ^= 1UL << node;
            counts[node] += BitOperations.PopCount(set[0]) + BitOperations.PopCount(set[1])
                + BitOperations.PopCount(set[2]) + BitOperations.PopCount(set[3]);
            PassUp(node, set);
            if (waiting[word] == 0)
            {
                word = waiting.AsSpan(0, word).LastIndexOfAnyExcept(0UL);
            }
        }
    }

    [MethodImpl(Kernel.Inline)]
    private void PassUp(int target, Vector256<ulong> set)
    {
        foreach (int source in sources.AsSpan(firstSources[target]..firstSources[target + 1]))
        {
            sets[source] |= set;
            waiting[source >> 6] |= 1UL << source;
        }
    }
}
