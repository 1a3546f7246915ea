using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;

namespace RepeatIndex.Bwt;

/// <summary>
/// A pattern's rows. The suffix in the first of them starts <paramref name="AnchorDistance"/> positions before the one
/// in the first row of <paramref name="AnchorRun"/>: the r-index's toehold, not yet looked up.
/// </summary>
internal readonly record struct PatternRows(long First, long Count, int AnchorRun, int AnchorDistance);

/// <summary>Backward search, for one pattern or for many at once.</summary>
internal static class BackwardSearch
{
    private const int Lanes = 32;

    /// <summary>
    /// Each lane takes one step of its pattern and prefetches the blocks of its next, so that the lanes' cache misses
    /// overlap. Between its turns a lane's rows are distances into blocks that may not have arrived yet.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static void Run(Rlbwt bwt, ReadOnlySpan<byte[]> patterns, Span<PatternRows> results, SeedTable? seeds = null)
    {
        if (patterns.Length == 1)
        {
            results[0] = Run(bwt, patterns[0], seeds);
            return;
        }

        MoveBlock[] blocks = bwt.Blocks;
        Span<Lane> lanes = stackalloc Lane[Lanes];
        var feed = new Feed(bwt, patterns, results, seeds);
        int active = 0;
        while (active < Lanes && feed.Start(ref lanes[active]))
        {
            active++;
        }

        Span<int> held = stackalloc int[Lanes];
        while (active > 0)
        {
            // Backward, so that a lane which takes the place of a finished one has had its turn.
            for (int i = StepInsideRuns(blocks, patterns, lanes[..active], held) - 1; i >= 0; i--)
            {
                ref Lane lane = ref lanes[held[i]];
                if (!Step(bwt, patterns[lane.Pattern], ref lane, ref results[lane.Pattern]) && !feed.Start(ref lane))
                {
                    lane = lanes[--active];
                }
            }
        }
    }

    /// <summary>One pattern alone.</summary>
    public static PatternRows Run(Rlbwt bwt, ReadOnlySpan<byte> pattern, SeedTable? seeds = null) =>
        Run(bwt, pattern, seeds, out _);

    /// <summary>
    /// The same. For a pattern that does not occur, it also gives an offset from which its rest does not.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static PatternRows Run(Rlbwt bwt, ReadOnlySpan<byte> pattern, SeedTable? seeds, out int absentFrom)
    {
        Lane lane = default;
        bool occurs = lane.Start(bwt, pattern.Length, seeds, seeds?.IndexOf(pattern) ?? -1);
        absentFrom = lane.Remaining;
        if (!occurs)
        {
            return default;
        }

        (RowRange rows, int anchorBlock, int anchorDistance) = (lane.Rows, lane.AnchorBlock, lane.AnchorDistance);
        rows.First += bwt.Blocks[rows.FirstBlock].Start;
        rows.Last += bwt.Blocks[rows.LastBlock].Start;
        for (int remaining = lane.Remaining; remaining > 0; remaining--)
        {
            int firstBlock = rows.FirstBlock;
            if (!bwt.Narrow(ref rows, pattern[remaining - 1]))
            {
                absentFrom = remaining - 1;
                return default;
            }

            if (rows.FirstBlock != firstBlock)
            {
                (anchorBlock, anchorDistance) = (rows.FirstBlock, remaining);
            }

            bwt.Map(ref rows);
        }

        return new PatternRows(rows.First, rows.Count, bwt.RunOf(anchorBlock), anchorDistance);
    }

    /// <summary>
    /// Takes the usual step, in which both ends already hold the symbol, and lists the lanes that need more. It calls
    /// nothing, so that all its values stay in registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | Kernel.Hot)]
    private static int StepInsideRuns(
        MoveBlock[] blocks, ReadOnlySpan<byte[]> patterns, Span<Lane> lanes, Span<int> held)
    {
        int count = 0;
        for (int i = 0; i < lanes.Length; i++)
        {
            ref Lane lane = ref lanes[i];
            int firstBlock = lane.Rows.FirstBlock, lastBlock = lane.Rows.LastBlock;
            long first = lane.Rows.First, last = lane.Rows.Last;
            if (lane.Remaining > 0
                && patterns[lane.Pattern].At(lane.Remaining - 1) is byte symbol
                && MoveTable.TryPass(blocks, ref firstBlock, ref first, symbol)
                && MoveTable.TryPass(blocks, ref lastBlock, ref last, symbol))
            {
                lane.Rows = new RowRange(first, last, firstBlock, lastBlock);
                lane.Remaining--;
            }
            else
            {
                held[count++] = i;
            }
        }

        return count;
    }

    /// <summary>Takes any step; or, if the search is over, writes its result and returns false.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | Kernel.Hot)]
    private static bool Step(Rlbwt bwt, byte[] pattern, ref Lane lane, ref PatternRows result)
    {
        ref RowRange rows = ref lane.Rows;
        MoveTable.Arrive(bwt.Blocks, ref rows.FirstBlock, ref rows.First);
        MoveTable.Arrive(bwt.Blocks, ref rows.LastBlock, ref rows.Last);
        int firstBlock = rows.FirstBlock;
        if (lane.Remaining == 0 || !bwt.Narrow(ref rows, pattern[lane.Remaining - 1]))
        {
            result = lane.Remaining > 0
                ? default
                : new PatternRows(rows.First, rows.Count, bwt.RunOf(lane.AnchorBlock), lane.AnchorDistance);
            return false;
        }

        if (rows.FirstBlock != firstBlock)
        {
            (lane.AnchorBlock, lane.AnchorDistance) = (rows.FirstBlock, lane.Remaining);
        }

        MoveTable.Depart(bwt.Blocks, ref rows.FirstBlock, ref rows.First);
        MoveTable.Depart(bwt.Blocks, ref rows.LastBlock, ref rows.Last);
        lane.Remaining--;
        return true;
    }

    private struct Lane
    {
        public RowRange Rows;
        public int Pattern;
        public int Remaining;
        public int AnchorBlock;
        public int AnchorDistance;

        /// <summary>
        /// Starts from a seed, or from all the rows. False if the seed shows that the pattern does not occur.
        /// </summary>
        [MethodImpl(Kernel.Inline)]
        public bool Start(Rlbwt bwt, int length, SeedTable? seeds, int seedIndex)
        {
            if (seeds is null || seedIndex < 0)
            {
                (Rows, Remaining, AnchorBlock, AnchorDistance) = (bwt.AllRows, length, 0, length);
                Rows.Last -= bwt.Blocks[Rows.LastBlock].Start;
                return true;
            }

            ref Seed seed = ref seeds.Seeds[seedIndex];
            Remaining = length - seeds.Length;
            Rows = new RowRange(seed.First, seed.Last, seed.FirstBlock, seed.LastBlock);
            AnchorBlock = seed.AnchorBlock;
            AnchorDistance = Remaining + seed.AnchorDistance;
            return seed.FirstBlock >= 0;
        }
    }

    /// <summary>Hands out the patterns in order, with the seeds of the next few prefetched.</summary>
    private ref struct Feed(Rlbwt bwt, ReadOnlySpan<byte[]> patterns, Span<PatternRows> results, SeedTable? seeds)
    {
        private readonly ReadOnlySpan<byte[]> patterns = patterns;
        private readonly Span<PatternRows> results = results;
        private int next;
        private int looked;
        private InlineArray8<int> seedIndexes;

        [MethodImpl(MethodImplOptions.NoInlining | Kernel.Hot)]
        public bool Start(ref Lane lane)
        {
            while (next < patterns.Length)
            {
                for (; seeds is not null && looked < Math.Min(next + 8, patterns.Length); looked++)
                {
                    seeds.Seeds.Prefetch(seedIndexes[looked & 7] = seeds.IndexOf(patterns[looked]));
                }

                bool occurs = lane.Start(bwt, patterns[next].Length, seeds, seedIndexes[next & 7]);
                lane.Pattern = next++;
                if (occurs)
                {
                    bwt.Blocks.PrefetchTwoLines(lane.Rows.FirstBlock);
                    bwt.Blocks.PrefetchTwoLines(lane.Rows.LastBlock);
                    return true;
                }

                results[lane.Pattern] = default;
            }

            return false;
        }
    }
}
