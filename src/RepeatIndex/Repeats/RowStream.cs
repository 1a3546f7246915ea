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

    private readonly LcpPieces pieces;
    private readonly WorkContext work;
    private readonly int[] blocks;
    private readonly List<RowStretch> stretches = [];
    private long row;
    private long position;
    private int run; // The first run that may start in the next chunk.

    private RowStream(LcpPieces pieces, WorkContext work)
    {
        (this.pieces, this.work) = (pieces, work);
        blocks = work.Allocate<int>(Math.Min(ChunkRows, pieces.Text.Length));
        position = pieces.Runs.Samples.First[0];
    }

    /// <summary>Hands every chunk to the consumer, while another thread, if there is one, fills the next.</summary>
    public static void Replay(LcpPieces pieces, Action<RowChunk> consume, WorkContext work)
    {
        var stream = new RowStream(pieces, work);
        RowChunk ready = new(stream.blocks.Length, work), spare = new(stream.blocks.Length, work);
        stream.Fill(ready);
        while (stream.row < pieces.Text.Length)
        {
            work.Report("Finding maximal repeats", ready.FirstRow, pieces.Text.Length);
            work.Both(ready.Count, () => consume(ready), () => stream.Fill(spare));
            (ready, spare) = (spare, ready);
        }

        consume(ready);
    }

    [MethodImpl(Kernel.Hot)]
    private void Fill(RowChunk chunk)
    {
        int count = (int)Math.Min(blocks.Length, pieces.Text.Length - row), done = 0;
        long[] starts = pieces.Runs.Runs.Starts;
        stretches.Clear();
        for (; starts[run] < row + count; run++)
        {
            int cut = (int)(starts[run] - row);
            if (cut - done >= ShortestStretch)
            {
                stretches.Add(new RowStretch(position, done, cut - done));
                (position, done) = (pieces.Runs.Samples.First[run], cut);
            }
        }

        stretches.Add(new RowStretch(position, done, count - done));
        long[] positions = chunk.Positions, lcps = chunk.Lcps;
        pieces.Next.Expand(CollectionsMarshal.AsSpan(stretches), positions, blocks, work);
        for (int i = 0; i < count; i++)
        {
            lcps[i] = pieces.Lcp(blocks[i], positions[i]);
        }

        (chunk.FirstRow, chunk.Count) = (row, count);
        position = pieces.Next.Table.Image(blocks[count - 1], positions[count - 1]);
        row += count;
    }
}
