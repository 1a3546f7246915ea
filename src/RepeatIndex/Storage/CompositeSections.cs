using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Cdawg;
using RepeatIndex.Lz77;
using RepeatIndex.Succinct;
using RepeatIndex.SuffixTree;
using RepeatIndex.Work;

namespace RepeatIndex.Storage;

/// <summary>The payloads for the factors, the CDAWG and its links. docs/file-format.md lists the fields.</summary>
internal static class CompositeSections
{
    public static void WriteFactors(SectionWriter writer, FactorRows rows)
    {
        Factors factors = rows.Factors;
        writer.Number(factors.Count);
        for (int factor = 0; factor < factors.Count; factor++)
        {
            writer.Number(factors.Length(factor));
            writer.Number(
                factors.Sources[factor] == Factors.Literal ? 0 : factors.Starts[factor] - factors.Sources[factor]);
            writer.Number(rows.Rows[factor]);
            writer.Number(rows.ReverseRows[factor]);
        }
    }

    [MethodImpl(Kernel.Hot)]
    public static FactorRows ReadFactors(SectionReader reader, long textLength, WorkContext work)
    {
        int count = reader.Count(4);
        long[] starts = work.Allocate<long>(count + 1L), sources = work.Allocate<long>(count);
        long[] rows = work.Allocate<long>(count), reverseRows = work.Allocate<long>(count);
        for (int factor = 0; factor < count; factor++)
        {
            long length = reader.Number(textLength - starts[factor]), distance = reader.Number(starts[factor]);
            reader.Check(distance == 0 ? length == 1 : length > 0);
            starts[factor + 1] = starts[factor] + length;
            sources[factor] = distance == 0 ? Factors.Literal : starts[factor] - distance;
            rows[factor] = reader.Number(textLength - 1);
            reverseRows[factor] = reader.Number(textLength - 1);
        }

        reader.Check(starts[count] == textLength, "does not fit the documents");
        return new FactorRows(new Factors(starts, sources), rows, reverseRows);
    }

    [MethodImpl(Kernel.Hot)]
    public static void WriteGraph(SectionWriter writer, CdawgGraph graph)
    {
        writer.Number(graph.Sink);
        writer.Number(graph.Arcs.Length);
        for (int node = CdawgGraph.Root; node < graph.Sink; node++)
        {
            ReadOnlySpan<Arc> arcs = graph.Arcs.AsSpan(graph.FirstArc(node)..graph.EndArc(node));
            writer.Number(arcs.Length - graph.ByteArcs(node));
            writer.Number(graph.ByteArcs(node));
            foreach (Arc arc in arcs)
            {
                if (arc.Symbol != RunList.Terminator)
                {
                    writer.Byte(arc.Symbol);
                    writer.Number(arc.Target == graph.Sink ? 0 : arc.Target - node);
                }

                writer.Number(arc.Right);
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    public static CdawgGraph ReadGraph(SectionReader reader, long textLength, WorkContext work)
    {
        int sink = reader.Count(3), arc = 0;
        reader.Check(sink > 0);
        Arc[] arcs = work.Allocate<Arc>(reader.Count(1));
        int[] firstArcs = work.Allocate<int>(sink + 2L);
        for (int node = CdawgGraph.Root; node < sink; node++)
        {
            long terminators = reader.Number(arcs.Length - arc);
            long bytes = reader.Number(Math.Min(256, arcs.Length - arc - terminators));
            for (long i = 0; i < terminators + bytes; i++)
            {
                (int symbol, int distance) = i < terminators
                    ? (RunList.Terminator, 0)
                    : (reader.Byte(), (int)reader.Number(sink - node - 1));
                arcs[arc++] = new Arc(symbol, reader.Number(textLength), distance == 0 ? sink : node + distance);
            }

            firstArcs[node + 1] = arc;
        }

        reader.Check(arc == arcs.Length);
        firstArcs[sink + 1] = arc;
        return new CdawgGraph(firstArcs, arcs, textLength, work);
    }

    [MethodImpl(Kernel.Hot)]
    public static void WriteLinks(SectionWriter writer, ClassLinks links)
    {
        for (int node = CdawgGraph.Root + 1; node < links.SuffixLinks.Length; node++)
        {
            writer.Number(links.SuffixLinks[node]);
            writer.Number(links.ReverseRows[node]);
        }
    }

    [MethodImpl(Kernel.Hot)]
    public static ClassLinks ReadLinks(SectionReader reader, CdawgGraph graph, WorkContext work)
    {
        var links = new ClassLinks(work.Allocate<int>(graph.Sink), work.Allocate<long>(graph.Sink));
        for (int node = CdawgGraph.Root + 1; node < graph.Sink; node++)
        {
            links.SuffixLinks[node] = (int)reader.Number(graph.Sink - 1);
            links.ReverseRows[node] = reader.Number(graph.End(graph.Sink) - 1);
        }

        return links;
    }
}
