using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Cdawg;

/// <summary>
/// The CDAWG as a file has it: a record of numbers for each node but the sink. With the records' places it locates by
/// Theorem 4 as it stands, reading only the nodes that it visits. docs/file-format.md has the fields.
/// </summary>
/// <param name="records">The records.</param>
/// <param name="sink">The number of records.</param>
/// <param name="arcCount">The number of arcs.</param>
/// <param name="places">Where each record starts; null in a file of version 1.</param>
/// <param name="textLength">The text's length.</param>
internal sealed class StoredGraph(BitString records, int sink, int arcCount, EliasFano? places, long textLength)
    : ILocator
{
    private const string Mismatch = "its CDAWG does not fit its BWT";

    public BitString Records => records;

    public int Sink => sink;

    public int ArcCount => arcCount;

    public EliasFano? Places => places;

    /// <summary>About the work, in occurrences, that costs as much as <see cref="Unpack"/>.</summary>
    public long Worthwhile => places is null ? 0 : (arcCount / 16) + 20_000;

    [MethodImpl(Kernel.Hot)]
    public static StoredGraph Of(CdawgGraph graph, WorkContext work)
    {
        var writer = new BitWriter(work);
        long[] places = work.Allocate<long>(graph.Sink);
        for (int node = CdawgGraph.Root; node < graph.Sink; node++)
        {
            work.Poll(node);
            places[node] = writer.Length / 8;
            ReadOnlySpan<Arc> arcs = graph.ArcsOf(node);
            writer.WriteNumber(arcs.Length - graph.ByteArcs(node));
            writer.WriteNumber(graph.ByteArcs(node));
            foreach (Arc arc in arcs)
            {
                if (arc.Symbol != RunList.Terminator)
                {
                    writer.Write(arc.Symbol, 8);
                    writer.WriteNumber(arc.Target == graph.Sink ? 0 : arc.Target - node);
                }

                writer.WriteNumber(arc.Right);
            }
        }

        var sorted = EliasFano.Of(places, null, writer.Length / 8, work);
        return new StoredGraph(writer.Finish(), graph.Sink, graph.Arcs.Length, sorted, graph.End(graph.Sink));
    }

    [MethodImpl(Kernel.Hot)]
    public CdawgGraph Unpack(WorkContext work)
    {
        work.Report("Laying out the CDAWG");
        Arc[] arcs = work.AllocateUninitialized<Arc>(arcCount);
        int[] firstArcs = work.Allocate<int>(sink + 2L);
        var reader = new NumberReader(records);
        int arc = 0;
        for (int node = CdawgGraph.Root; node < sink; node++)
        {
            long terminators = reader.Number(arcs.Length - arc);
            long count = terminators + reader.Number(Math.Min(256, arcs.Length - arc - terminators));
            for (long i = 0; i < count; i++)
            {
                arcs[arc++] = ReadArc(ref reader, node, startsWithByte: i >= terminators);
            }

            firstArcs[node + 1] = arc;
        }

        RepeatIndexException.ThrowIfDamaged(
            arc != arcs.Length || reader.Remaining != 0, "its CDAWG is not as long as it says");
        firstArcs[sink + 1] = arc;
        return new CdawgGraph(firstArcs, arcs, textLength, work);
    }

    public void Locate(ReadOnlySpan<LocateRequest> requests, long[] positions, WorkContext work)
    {
        foreach (LocateRequest request in requests)
        {
            Stack<(int Node, long Depth)> pending = new([Search(request.Pattern)]);
            TakeLeaves(pending, positions.AsSpan(request.Start, request.Wanted), work);
        }
    }

    public void Stream(byte[] pattern, PatternRows rows, Func<ReadOnlySpan<long>, bool> visit, WorkContext work)
    {
        long[] portion = new long[Math.Min(rows.Count, ILocator.Portion)];
        Stack<(int Node, long Depth)> pending = new([Search(pattern)]);
        for (long left = rows.Count; left > 0; left -= portion.Length)
        {
            Span<long> positions = portion.AsSpan(0, (int)Math.Min(left, portion.Length));
            TakeLeaves(pending, positions, work);
            if (!visit(positions))
            {
                return;
            }
        }
    }

    /// <summary>A blind search: the node at or below the pattern's end, and the length of the path to it.</summary>
    private (int Node, long Depth) Search(byte[] pattern)
    {
        (int Node, long Depth) locus = (CdawgGraph.Root, 0);
        while (locus.Depth < pattern.Length)
        {
            NumberReader reader = Open(locus.Node, out long terminators, out long count);
            Arc arc;
            long read = 0;
            do
            {
                RepeatIndexException.ThrowIfDamaged(read == count, Mismatch);
                arc = ReadArc(ref reader, locus.Node, startsWithByte: read++ >= terminators);
            }
            while (arc.Symbol != pattern[locus.Depth]);

            locus = (arc.Target, locus.Depth + arc.Right);
        }

        return locus;
    }

    private void TakeLeaves(Stack<(int Node, long Depth)> pending, Span<long> output, WorkContext work)
    {
        for (int found = 0; found < output.Length;)
        {
            work.ThrowIfCancelled();
            RepeatIndexException.ThrowIfDamaged(
                !pending.TryPop(out (int Node, long Depth) next) || next.Depth > textLength, Mismatch);
            if (next.Node == sink)
            {
                output[found++] = textLength - next.Depth;
                continue;
            }

            NumberReader reader = Open(next.Node, out long terminators, out long count);
            RepeatIndexException.ThrowIfDamaged(count < 2, Mismatch);
            for (long i = 0; i < count; i++)
            {
                Arc arc = ReadArc(ref reader, next.Node, startsWithByte: i >= terminators);
                pending.Push((arc.Target, next.Depth + arc.Right));
            }
        }
    }

    private NumberReader Open(int node, out long terminators, out long count)
    {
        RepeatIndexException.ThrowIfDamaged(node == sink, Mismatch);
        var reader = new NumberReader(records, places![node]);
        terminators = reader.Number();
        count = terminators + reader.Number();
        return reader;
    }

    [MethodImpl(Kernel.Inline)]
    private Arc ReadArc(ref NumberReader reader, int node, bool startsWithByte)
    {
        int symbol = startsWithByte ? reader.Byte() : RunList.Terminator;
        int distance = startsWithByte ? (int)reader.Number(sink - node - 1) : 0;
        return new Arc(symbol, reader.Number(textLength), distance == 0 ? sink : node + distance);
    }
}
