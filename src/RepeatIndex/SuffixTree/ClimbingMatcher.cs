using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Cdawg;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.SuffixTree;

/// <summary>A match of a query that extends neither way, its number of occurrences, and the position of one.</summary>
internal readonly record struct StrandMatch(int Offset, int Length, long Count, long Position);

/// <summary>
/// Matching statistics by backward search, in O(e) words and a number of steps linear in the query. When a symbol does
/// not precede the match, the match must shrink to an ancestor that it does precede, and the lowest such is a maximal
/// repeat; so only the tree of maximal repeats is kept, to climb.
/// <para>
/// The edges that leave that tree (the paper's Fʳ) cut the rows into <i>cells</i>, each with one BWT symbol. Two
/// neighbouring cells part at a maximal repeat, and the deeper of those around a match's rows is where the climb starts.
/// </para>
/// </summary>
internal sealed class ClimbingMatcher
{
    private readonly Rlbwt bwt;
    private readonly Repeat[] repeats;     // In pre-order, so the deeper of two ancestors has the greater number.
    private readonly SortedValues cellRows; // Each cell's first row, and then the number of rows.
    private readonly int[] partings;       // Where each cell parts from the one before.
    private readonly long[] cellPositions; // The position in one of each cell's rows.

    [MethodImpl(Kernel.Hot)]
    public ClimbingMatcher(TreeShape shape, Rlbwt bwt, WorkContext work)
    {
        work.Report("Ordering the maximal repeats");
        this.bwt = bwt;
        CdawgGraph graph = shape.Graph;
        int cells = graph.Arcs.Length - (graph.Sink - 1);
        long[] rows = work.Allocate<long>(cells + 1L);
        (partings, cellPositions, repeats) = (work.Allocate<int>(cells + 1L), work.Allocate<long>(cells), work.Allocate<Repeat>(graph.Sink));
        repeats[0] = new Repeat(bwt.AllRows, 0, 0);
        BareNode node = TreeShape.Root;
        for (int arc = 0, repeat = 0, repeatCount = 1, cell = 0; arc < graph.EndArc(node.Class) || repeat > 0;)
        {
            if (arc == graph.EndArc(node.Class))
            {
                node = shape.Climb(node, out arc);
                partings[cell] = repeat = repeats[repeat].Parent;
                arc++;
                continue;
            }

            BareNode child = shape.Follow(node, arc++);
            long count = shape.Classes[child.Class].Count;
            if (shape.IsMaximalRepeat(child))
            {
                work.ThrowIfCancelled();
                repeats[repeatCount] = new Repeat(bwt.Range(rows[cell], count), (int)Math.Min(child.Depth, int.MaxValue), repeat);
                (node, arc, repeat) = (child, graph.FirstArc(child.Class), repeatCount++);
            }
            else
            {
                cellPositions[cell] = shape.Position(child);
                rows[cell + 1] = rows[cell] + count;
                partings[++cell] = repeat;
            }
        }

        cellRows = new SortedValues(rows, bwt.Length, work);
    }

    /// <summary>Writes each offset's matching statistic, and adds the matches of at least a length from right to left.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Match(ReadOnlySpan<byte> query, Span<int> lengths, int minimumLength, List<StrandMatch>? matches, WorkContext work)
    {
        // One occurrence starts (anchorOffset − offset) before the position of anchorRow's cell. Rows that lose some of
        // their number in a step are left-maximal, so they are whole cells, and any cell that survives will do.
        RowRange rows = bwt.AllRows;
        long anchorRow = 0;
        int length = 0, anchorOffset = 0;
        for (int offset = query.Length; ; offset--)
        {
            long count = rows.Count;
            if (offset == 0 || !bwt.Narrow(ref rows, query[offset - 1]))
            {
                if (length >= minimumLength)
                {
                    matches?.Add(new StrandMatch(offset, length, count, cellPositions[cellRows.Predecessor(anchorRow)] - (anchorOffset - offset)));
                }

                if (offset == 0)
                {
                    return;
                }

                if (bwt.Frequency(query[offset - 1]) == 0)
                {
                    (rows, length) = (bwt.AllRows, 0);
                    continue;
                }

                (rows, int depth) = Climb(rows.First, rows.Last, query[offset - 1]);
                (length, count) = (Math.Min(length, depth), 0);
            }

            long first = rows.First;
            bwt.Map(ref rows);
            if (rows.Count != count)
            {
                (anchorRow, anchorOffset) = (first, offset);
            }

            length++;
            if (!lengths.IsEmpty)
            {
                lengths[offset - 1] = length;
            }

            if ((ushort)offset == 0)
            {
                work.ThrowIfCancelled();
            }
        }
    }

    /// <summary>The lowest ancestor of these rows that a symbol precedes, narrowed to that symbol, and its depth.</summary>
    [MethodImpl(Kernel.Hot)]
    private (RowRange Rows, int Depth) Climb(long first, long last, byte symbol)
    {
        int repeat = Math.Max(partings[cellRows.Predecessor(first)], partings[cellRows.CountBelow(last + 1)]);
        for (; ; repeat = repeats[repeat].Parent)
        {
            RowRange rows = repeats[repeat].Rows;
            if (bwt.Narrow(ref rows, symbol))
            {
                return (rows, repeats[repeat].Depth);
            }
        }
    }

    private readonly record struct Repeat(RowRange Rows, int Depth, int Parent);
}
