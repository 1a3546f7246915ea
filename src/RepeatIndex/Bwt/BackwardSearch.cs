using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;

namespace RepeatIndex.Bwt;

/// <summary>
/// A pattern's rows. The suffix in the first of them starts <paramref name="AnchorDistance"/> positions before the one
/// in the first row of <paramref name="AnchorBlock"/>, which starts a run: the r-index's toehold, not yet looked up.
/// </summary>
internal readonly record struct PatternRows(long First, long Count, int AnchorBlock, int AnchorDistance);

/// <summary>Backward search, for one pattern or for many at once.</summary>
internal static class BackwardSearch
{
    private const int Lanes = 16;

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

        while (active > 0)
        {
            for (int i = 0; i < active; i++)
            {
                ref Lane lane = ref lanes[i];
                RowRange rows = lane.Rows;
                int remaining = lane.Remaining;
                MoveTable.Arrive(blocks, ref rows.FirstBlock, ref rows.First);
                MoveTable.Arrive(blocks, ref rows.LastBlock, ref rows.Last);
                int firstBlock = rows.FirstBlock;
                if (remaining > 0 && bwt.Narrow(ref rows, patterns[lane.Pattern].At(remaining - 1)))
                {
                    if (rows.FirstBlock != firstBlock)
                    {
                        (lane.AnchorBlock, lane.AnchorDistance) = (rows.FirstBlock, remaining);
                    }

                    MoveTable.Depart(blocks, ref rows.FirstBlock, ref rows.First);
                    MoveTable.Depart(blocks, ref rows.LastBlock, ref rows.Last);
                    (lane.Rows, lane.Remaining) = (rows, remaining - 1);
                    continue;
                }

                results[lane.Pattern] = remaining > 0 ? default : new PatternRows(rows.First, rows.Count, lane.AnchorBlock, lane.AnchorDistance);
                if (!feed.Start(ref lane))
                {
                    lane = lanes[--active];
                }
            }
        }
    }

    /// <summary>One pattern alone.</summary>
    public static PatternRows Run(Rlbwt bwt, ReadOnlySpan<byte> pattern, SeedTable? seeds = null) => Run(bwt, pattern, seeds, out _);

    /// <summary>The same. For a pattern that does not occur, it also gives an offset from which its rest does not.</summary>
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

        return new PatternRows(rows.First, rows.Count, anchorBlock, anchorDistance);
    }

    private struct Lane
    {
        public RowRange Rows;
        public int Pattern;
        public int Remaining;
        public int AnchorBlock;
        public int AnchorDistance;

        /// <summary>Starts from a seed, or from all the rows. False if the seed shows that the pattern does not occur.</summary>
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
            (Rows, AnchorBlock, AnchorDistance) = (new(seed.First, seed.Last, seed.FirstBlock, seed.LastBlock), seed.AnchorBlock, Remaining + seed.AnchorDistance);
            return seed.FirstBlock >= 0;
        }
    }

    /// <summary>Hands out the patterns in order, with the next one's seed always prefetched.</summary>
    private ref struct Feed(Rlbwt bwt, ReadOnlySpan<byte[]> patterns, Span<PatternRows> results, SeedTable? seeds)
    {
        private readonly ReadOnlySpan<byte[]> patterns = patterns;
        private readonly Span<PatternRows> results = results;
        private int next;
        private int nextSeed = -1;

        [MethodImpl(MethodImplOptions.NoInlining | Kernel.Hot)]
        public bool Start(ref Lane lane)
        {
            while (next < patterns.Length)
            {
                bool occurs = lane.Start(bwt, patterns[lane.Pattern = next++].Length, seeds, nextSeed);
                if (seeds is not null && next < patterns.Length)
                {
                    seeds.Seeds.Prefetch(nextSeed = seeds.IndexOf(patterns[next]));
                }

                if (occurs)
                {
                    bwt.Blocks.Prefetch(lane.Rows.FirstBlock);
                    bwt.Blocks.Prefetch(lane.Rows.LastBlock);
                    return true;
                }

                results[lane.Pattern] = default;
            }

            return false;
        }
    }
}
