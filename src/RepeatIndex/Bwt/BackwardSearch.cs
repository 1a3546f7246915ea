using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;

namespace RepeatIndex.Bwt;

/// <summary>
/// A pattern's rows. The suffix in the first of them starts <paramref name="AnchorDistance"/> positions before the one
/// in the first row of <paramref name="AnchorBlock"/>, which starts a run: the r-index's toehold, not yet looked up.
/// </summary>
internal readonly record struct PatternRows(long First, long Count, int AnchorBlock, int AnchorDistance);

/// <summary>Backward search for many patterns at once.</summary>
internal static class BackwardSearch
{
    private const int Lanes = 16;

    /// <summary>
    /// Each lane takes one step of its pattern and prefetches the blocks of its next, so that the lanes' cache misses
    /// overlap. Between its turns a lane's rows are relative to their blocks, which may not have arrived yet.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static void Run(Rlbwt bwt, ReadOnlySpan<byte[]> patterns, Span<PatternRows> results)
    {
        if (patterns.Length == 1)
        {
            results[0] = Run(bwt, patterns[0]);
            return;
        }

        MoveBlock[] blocks = bwt.Blocks;
        RowRange all = bwt.AllRows;
        all.Last -= blocks[all.LastBlock].Start;
        Span<Lane> lanes = stackalloc Lane[Lanes];
        int active = 0, next = 0;
        for (; active < Lanes && next < patterns.Length; next++)
        {
            lanes[active++] = new Lane(all, next, patterns[next].Length);
        }

        while (active > 0)
        {
            for (int i = 0; i < active; i++)
            {
                ref Lane lane = ref lanes[i];
                ref RowRange rows = ref lane.Rows;
                MoveTable.Arrive(blocks, ref rows.FirstBlock, ref rows.First);
                MoveTable.Arrive(blocks, ref rows.LastBlock, ref rows.Last);
                int firstBlock = rows.FirstBlock;
                if (lane.Remaining > 0 && bwt.Narrow(ref rows, patterns[lane.Pattern].At(lane.Remaining - 1)))
                {
                    if (rows.FirstBlock != firstBlock)
                    {
                        (lane.AnchorBlock, lane.AnchorDistance) = (rows.FirstBlock, lane.Remaining);
                    }

                    lane.Remaining--;
                    MoveTable.Depart(blocks, ref rows.FirstBlock, ref rows.First);
                    MoveTable.Depart(blocks, ref rows.LastBlock, ref rows.Last);
                    continue;
                }

                results[lane.Pattern] = lane.Remaining > 0 ? default : new PatternRows(rows.First, rows.Count, lane.AnchorBlock, lane.AnchorDistance);
                lane = next < patterns.Length ? new Lane(all, next, patterns[next++].Length) : lanes[--active];
            }
        }
    }

    /// <summary>One pattern alone.</summary>
    [MethodImpl(Kernel.Hot)]
    public static PatternRows Run(Rlbwt bwt, ReadOnlySpan<byte> pattern)
    {
        RowRange rows = bwt.AllRows;
        int anchorBlock = 0, anchorDistance = pattern.Length;
        for (int remaining = pattern.Length; remaining > 0; remaining--)
        {
            int firstBlock = rows.FirstBlock;
            if (!bwt.Narrow(ref rows, pattern[remaining - 1]))
            {
                return default;
            }

            if (rows.FirstBlock != firstBlock)
            {
                (anchorBlock, anchorDistance) = (rows.FirstBlock, remaining);
            }

            bwt.Map(ref rows);
        }

        return new PatternRows(rows.First, rows.Count, anchorBlock, anchorDistance);
    }

    private struct Lane(RowRange rows, int pattern, int length)
    {
        public RowRange Rows = rows;
        public int Pattern = pattern;
        public int Remaining = length;
        public int AnchorBlock;
        public int AnchorDistance = length;
    }
}
