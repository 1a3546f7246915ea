using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Cdawg;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.SuffixTree;

/// <summary>What Theorem 5 adds to each node of the CDAWG but the sink.</summary>
/// <param name="SuffixLinks">
/// The maximal repeat that is left when the class's shortest member loses its first symbol.
/// </param>
/// <param name="ReverseRows">
/// The first row of the reversed repeat in the reverse BWT, which is also every member's.
/// </param>
internal sealed record ClassLinks(int[] SuffixLinks, long[] ReverseRows)
{
    public static ClassLinks Build(ClassTable table, Rlbwt forward, WorkContext work)
    {
        NodeClass[] classes = table.Classes;
        int count = table.Graph.Sink;
        long[] rows = work.Allocate<long>(count), lengths = work.Allocate<long>(count);
        for (int node = 0; node < count; node++)
        {
            rows[node] = classes[node].Row;
            lengths[node] = classes[node].Length;
        }

        int[] byLength = RadixSort.Order(lengths, work, RadixSort.Order(rows, work));
        var sortedLengths = new SortedValues(RadixSort.Gather(lengths, byLength, work), lengths[byLength[^1]], work);
        long[] rowsByLength = RadixSort.Gather(rows, byLength, work);
        var links = new ClassLinks(work.Allocate<int>(count), work.Allocate<long>(count));
        forward.Inverse(work);
        work.ForSlices(count, 1 << 14, [MethodImpl(Kernel.Hot)] (from, to) =>
        {
            work.Report("Finding suffix links", from, count);
            for (int node = Math.Max(from, CdawgGraph.Root + 1); node < to; node++)
            {
                // Repeats of one length have disjoint rows: the link is the last of its length to start by this row.
                long length = classes[node].Shortest - 1, row = forward.FirstToLast(classes[node].ShortestRow, work);
                int after = Bisection.First(
                    sortedLengths.CountBelow(length),
                    sortedLengths.CountBelow(length + 1),
                    (rowsByLength, row),
                    static (s, i) => s.rowsByLength[i] <= s.row);
                int link = links.SuffixLinks[node] = byLength[Math.Max(0, after - 1)];
                links.ReverseRows[node] = forward.CountSmaller(
                    forward.Range(classes[link].Row, classes[link].Count), (byte)forward.Access(row));
            }
        });

        // As in a bidirectional index, extending left skips the reverse rows of all smaller symbols.
        foreach (int node in byLength.AsSpan(1))
        {
            links.ReverseRows[node] += links.ReverseRows[links.SuffixLinks[node]];
        }

        return links;
    }
}
