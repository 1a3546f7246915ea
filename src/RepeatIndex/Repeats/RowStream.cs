using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Repeats;

/// <summary>Consecutive rows' suffix array values, and what each suffix shares with the next.</summary>
internal sealed class RowChunk(int capacity, WorkContext work)
{
    public long[] Positions { get; } = work.Allocate<long>(capacity);

    public long[] Lcps { get; } = work.Allocate<long>(capacity);

    public long FirstRow { get; set; }

    public int Count { get; set; }
}

/// <summary>Replays the suffix array and the LCP array in row order, a chunk at a time, from O(r) words.</summary>
internal sealed class RowStream
{
    private const int ChunkRows = 1 << 18;
    private const int ShortestStretch = 512;

    private readonly SampledRuns runs;
    private readonly NextSuffixTable next;
    private readonly LcpPieces? pieces;
    private readonly WorkContext work;
    private readonly int[] blocks;
    private readonly List<RowStretch> stretches = [];
    private long row;
    private long position;
    private int run; // The first run that may start in the next chunk.

    private RowStream(SampledRuns runs, NextSuffixTable next, LcpPieces? pieces, WorkContext work)
    {
        this.runs = runs;
        this.next = next;
        this.pieces = pieces;
        this.work = work;
        blocks = work.Allocate<int>(Math.Min(ChunkRows, next.Table.Length));
        position = runs.Samples.First[0];
    }

    /// <summary>
    /// Hands every chunk to the consumer, while another thread, if there is one, fills the next. Without LCP pieces the
    /// chunks have only positions.
    /// </summary>
    public static void Replay(
        SampledRuns runs,
        NextSuffixTable next,
        LcpPieces? pieces,
        string stage,
        WorkContext work,
        Action<RowChunk> consume)
    {
        var stream = new RowStream(runs, next, pieces, work);
        RowChunk ready = new(stream.blocks.Length, work), spare = new(stream.blocks.Length, work);
        stream.Fill(ready);
        while (stream.row < next.Table.Length)
        {
            work.Report(stage, ready.FirstRow, next.Table.Length);
            work.Both(ready.Count, () => consume(ready), () => stream.Fill(spare));
            (ready, spare) = (spare, ready);
        }

        consume(ready);
    }

    [MethodImpl(Kernel.Hot)]
    private void Fill(RowChunk chunk)
    {
        int count = (int)Math.Min(blocks.Length, next.Table.Length - row), done = 0;
        long[] starts = runs.Runs.Starts;
        stretches.Clear();
        for (; starts[run] < row + count; run++)
        {
            int cut = (int)(starts[run] - row);
            if (cut - done >= ShortestStretch)
            {
                stretches.Add(new RowStretch(position, done, cut - done));
                position = runs.Samples.First[run];
                done = cut;
            }
        }

        stretches.Add(new RowStretch(position, done, count - done));
        long[] positions = chunk.Positions, lcps = chunk.Lcps;
        next.Expand(CollectionsMarshal.AsSpan(stretches), positions, blocks, work);
        for (int i = 0; pieces is not null && i < count; i++)
        {
            lcps[i] = pieces.Lcp(blocks[i], positions[i]);
        }

        chunk.FirstRow = row;
        chunk.Count = count;
        position = next.Table.Image(blocks[count - 1], positions[count - 1]);
        row += count;
    }
}
