using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Bwt;

/// <summary>Consecutive rows, of which the first holds a known position, and where their positions are to go.</summary>
internal readonly record struct RowStretch(long Position, int Start, int Count);

/// <summary>
/// φ⁻¹, the map from the position in one row to the position in the next (Gagie, Navarro and Prezza, "Fully functional
/// suffix trees and optimal text searching in BWT-runs bounded space"). It shifts whole intervals, which start at the
/// positions in the runs' last rows, so it is a <see cref="MoveTable"/> of O(r) blocks.
/// </summary>
internal sealed class NextSuffixTable
{
    private const int Lanes = 32;

    public NextSuffixTable(RunSamples samples, long length, WorkContext work)
    {
        work.Report("Ordering the samples");
        (long[] starts, int[] order) = SortPieces(samples, length, work);
        Table = new MoveTable(starts, null, ref order, work);
    }

    public MoveTable Table { get; }

    /// <summary>Writes the positions of each stretch's rows, and their blocks if there is an array for those.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Expand(ReadOnlySpan<RowStretch> stretches, long[] positions, int[]? positionBlocks, WorkContext work)
    {
        MoveBlock[] blocks = Table.Blocks;
        Span<Lane> lanes = stackalloc Lane[Lanes];

        // Lanes that have a position but no block: those that start a stretch, and those whose step fell beyond reach.
        Span<int> lost = stackalloc int[Lanes], lostBlocks = stackalloc int[Lanes];
        Span<long> lostPositions = stackalloc long[Lanes];
        int active = Math.Min(Lanes, stretches.Length), next = 0;
        for (; next < active; next++)
        {
            (lanes[next], lost[next], lostPositions[next]) =
                (new Lane(stretches[next]), next, stretches[next].Position);
        }

        for (int round = 1, lostCount = active; active > 0; round++)
        {
            work.Poll(round);
            if (lostCount > 0)
            {
                Table.BlocksOf(lostPositions[..lostCount], lostBlocks);
                while (lostCount > 0)
                {
                    ref Lane lane = ref lanes[lost[--lostCount]];
                    lane.Block = lostBlocks[lostCount];
                    lane.Distance = lostPositions[lostCount] - blocks[lane.Block].Start;
                }
            }

            for (int i = 0; i < active; i++)
            {
                ref Lane lane = ref lanes[i];
                (int block, long position, int slot) = (lane.Block, lane.Distance, lane.Slot);
                if (!MoveTable.TryArrive(blocks, ref block, ref position))
                {
                    (lost[lostCount], lostPositions[lostCount++]) = (i, position);
                    continue;
                }

                positions[slot] = position;
                positionBlocks?[slot] = block;
                if (++slot < lane.End)
                {
                    MoveTable.Depart(blocks, ref block, ref position);
                    (lane.Block, lane.Distance, lane.Slot) = (block, position, slot);
                }
                else if (next < stretches.Length)
                {
                    lane = new Lane(stretches[next]);
                    (lost[lostCount], lostPositions[lostCount++]) = (i, stretches[next++].Position);
                }
                else
                {
                    lane = lanes[--active];
                }
            }
        }
    }

    /// <summary>The intervals' starts, and the intervals in the order of their images.</summary>
    [MethodImpl(Kernel.Hot)]
    private static (long[] Starts, int[] Order) SortPieces(RunSamples samples, long length, WorkContext work)
    {
        int count = samples.Last.Count;
        long[] keys = work.Allocate<long>(count), starts = work.Allocate<long>(count + 1L);
        for (int run = 0; run < count; run++)
        {
            keys[run] = samples.Last[run];
        }

        int[] runs = RadixSort.Order(keys, work);
        for (int piece = 0; piece < count; piece++)
        {
            starts[piece] = keys[runs[piece]];
        }

        starts[count] = length;
        for (int piece = 0; piece < count; piece++)
        {
            keys[piece] = samples.First[runs[piece] + 1 < count ? runs[piece] + 1 : 0];
        }

        int[] order = RadixSort.Order(keys, work);
        long image = 0;
        foreach (int piece in order)
        {
            RepeatIndexException.ThrowIfDamaged(
                starts[0] != 0 || starts[piece + 1] <= starts[piece]
                    || keys[piece] != image, "its samples do not fit together");
            image += starts[piece + 1] - starts[piece];
        }

        return (starts, order);
    }

    private struct Lane(RowStretch stretch)
    {
        public long Distance;
        public int Block;
        public int Slot = stretch.Start;
        public int End = stretch.Start + stretch.Count;
    }
}
