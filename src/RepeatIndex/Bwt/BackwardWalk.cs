using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Bwt;

/// <summary>
/// Reads stretches of the text from right to left by LF, several at a time so that their cache misses overlap.
/// </summary>
internal static class BackwardWalk
{
    private const int Lanes = 16;
    private const int LongestLeg = 1024;

    /// <summary>
    /// Told where a walk stands: at its start, at its end, at each stop it asked for, and at times between.
    /// Returns the next stop, as a number of steps remaining that is less than <paramref name="remaining"/>.
    /// </summary>
    /// <param name="walk">Which walk.</param>
    /// <param name="remaining">The steps it has left.</param>
    /// <param name="row">The row of the suffix that starts where it stands.</param>
    /// <param name="passed">The symbols passed since it was last told of, in text order.</param>
    public delegate long Observer(int walk, long remaining, long row, ReadOnlySpan<byte> passed);

    /// <summary>Runs walks 0 to count − 1 over the threads. None may pass the start of its document.</summary>
    public static void Run(
        Rlbwt bwt, int count, Func<int, (long Row, long Steps)> begin, Observer observer, WorkContext work)
    {
        int slice = Math.Max(Lanes / 4, ((count - 1) / work.Threads) + 1);
        work.ForSlices(count, slice, (from, to) => Run(bwt, from, to, begin, observer, work));
    }

    [MethodImpl(Kernel.Hot)]
    private static void Run(
        Rlbwt bwt, int next, int end, Func<int, (long Row, long Steps)> begin, Observer observer, WorkContext work)
    {
        MoveBlock[] blocks = bwt.Blocks;
        Span<Lane> lanes = stackalloc Lane[Math.Min(Lanes, end - next)];
        Span<byte> legs = stackalloc byte[lanes.Length * LongestLeg];
        for (int i = 0; i < lanes.Length; i++)
        {
            lanes[i] = new Lane { Walk = -1, LegStart = i * LongestLeg, Slot = i * LongestLeg };
        }

        for (int active = lanes.Length, tags = 0; active > 0;)
        {
            for (int i = 0; i < active; i++)
            {
                ref Lane lane = ref lanes[i];
                (int block, long row) = (lane.Block, lane.Distance);
                MoveTable.Arrive(blocks, ref block, ref row);
                if (lane.Slot == lane.LegStart)
                {
                    work.ThrowIfCancelled();
                    RepeatIndexException.ThrowIfDamaged(
                        tags >= RunList.Terminator, "a document is shorter than it is listed");
                    long stop = lane.Walk < 0
                        ? 0
                        : observer(lane.Walk, lane.Remaining, row, legs.Slice(lane.LegStart, lane.LegLength));
                    while (lane.Remaining == 0 && next < end)
                    {
                        (row, lane.Remaining) = begin(lane.Walk = next++);
                        block = bwt.Lf.BlockOf(row);
                        stop = observer(lane.Walk, lane.Remaining, row, default);
                    }

                    if (lane.Remaining == 0)
                    {
                        lane = lanes[--active];
                        continue;
                    }

                    lane.LegLength = (int)Math.Clamp(lane.Remaining - Math.Max(0, stop), 1, LongestLeg);
                    lane.Remaining -= lane.LegLength;
                    lane.Slot += lane.LegLength;
                }

                int tag = blocks.At(block).Tag;
                tags |= tag;
                legs[--lane.Slot] = (byte)tag;
                MoveTable.Depart(blocks, ref block, ref row);
                (lane.Block, lane.Distance) = (block, row);
            }
        }
    }

    private struct Lane
    {
        public long Distance;
        public long Remaining; // After the current leg.
        public int Block;
        public int Walk;
        public int LegStart;   // The lane's part of the buffer, filled downward from Slot.
        public int LegLength;
        public int Slot;
    }
}
