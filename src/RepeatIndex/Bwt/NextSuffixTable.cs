using System.Runtime.CompilerServices;
using RepeatIndex.Construction;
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
    private const int Lanes = 16;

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
        int active = 0, next = 0;
        while (active < Lanes && next < stretches.Length)
        {
            lanes[active++] = Begin(stretches[next++]);
        }

        for (int round = 1; active > 0; round++)
        {
            work.Poll(round);
            for (int i = 0; i < active; i++)
            {
                ref Lane lane = ref lanes[i];
                (int block, long position, int slot) = (lane.Block, lane.Distance, lane.Slot);
                MoveTable.Arrive(blocks, ref block, ref position);
                positions[slot] = position;
                if (positionBlocks is not null)
                {
                    positionBlocks[slot] = block;
                }

                if (++slot == lane.End)
                {
                    lane = next < stretches.Length ? Begin(stretches[next++]) : lanes[--active];
                    continue;
                }

                MoveTable.Depart(blocks, ref block, ref position);
                (lane.Block, lane.Distance, lane.Slot) = (block, position, slot);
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
                starts[0] != 0 || starts[piece + 1] <= starts[piece] || keys[piece] != image, "its samples do not fit together");
            image += starts[piece + 1] - starts[piece];
        }

        return (starts, order);
    }

    [MethodImpl(Kernel.Inline)]
    private Lane Begin(RowStretch stretch)
    {
        int block = Table.BlockOf(stretch.Position);
        return new Lane { Block = block, Distance = stretch.Position - Table.Blocks[block].Start, Slot = stretch.Start, End = stretch.Start + stretch.Count };
    }

    private struct Lane
    {
        public long Distance;
        public int Block;
        public int Slot;
        public int End;
    }
}
