using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>One row, or all the rows below one node of the suffix tree if one symbol precedes them all.</summary>
/// <param name="Leftmost">The least of their positions.</param>
/// <param name="Depth">What they all share. For one row, the rest of the whole text.</param>
/// <param name="Lcp">What they share with the group before.</param>
/// <param name="Symbol">The byte before them, or <see cref="RunList.Terminator"/>.</param>
internal readonly record struct RowGroup(long Leftmost, long Depth, long Lcp, int Symbol);

/// <summary>
/// Lets threads make the groups of different slices at once, and hands them on in order. A thread whose buffer is full
/// waits for its slice's turn, so memory is bounded however many groups a slice has.
/// </summary>
internal sealed class RowGroupStream
{
    private const int Slice = 1 << 15;
    private const int Capacity = 1 << 17;

    private readonly Turns turns;
    private readonly WorkContext work;
    private RowGroup[] groups = [];
    private int count;
    private int slice;

    private RowGroupStream(Turns turns, WorkContext work)
    {
        this.turns = turns;
        this.work = work;
    }

    public static void Run(
        int count, Action<int, int, RowGroupStream> produce, Action<ArraySegment<RowGroup>> consume, WorkContext work)
    {
        var turns = new Turns(consume);
        int slices = ((count - 1) / Slice) + 1, taken = -1;
        work.For(Math.Min(slices, work.Threads), _ =>
        {
            var stream = new RowGroupStream(turns, work);
            for (int slice = Interlocked.Increment(ref taken); slice < slices; slice = Interlocked.Increment(ref taken))
            {
                work.Report("Finding maximal repeats", slice, slices);
                stream.slice = slice;
                produce(slice * Slice, (int)Math.Min(count, (slice + 1L) * Slice), stream);
                stream.Flush();
                turns.Pass();
            }
        });
    }

    [MethodImpl(Kernel.Inline)]
    public void Add(in RowGroup group)
    {
        if (count == groups.Length)
        {
            MakeRoom();
        }

        groups[count++] = group;
    }

    private void MakeRoom()
    {
        if (count >= Capacity)
        {
            Flush();
        }

        work.Grow(ref groups, Math.Max(64, count + 1));
    }

    private void Flush()
    {
        turns.Await(slice, work);
        turns.Consume(new ArraySegment<RowGroup>(groups, 0, count));
        count = 0;
    }

    private sealed class Turns(Action<ArraySegment<RowGroup>> consume)
    {
        private readonly object gate = new();
        private int turn;

        public Action<ArraySegment<RowGroup>> Consume => consume;

        public void Await(int slice, WorkContext work)
        {
            lock (gate)
            {
                for (work.ThrowIfCancelled(); turn != slice; work.ThrowIfCancelled())
                {
                    Monitor.Wait(gate, 20);
                }
            }
        }

        public void Pass()
        {
            lock (gate)
            {
                turn++;
                Monitor.PulseAll(gate);
            }
        }
    }
}
