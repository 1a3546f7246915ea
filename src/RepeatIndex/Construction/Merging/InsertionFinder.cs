using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>Rows of one run of the new BWT that all go between the same two rows of the old.</summary>
internal struct Insertion
{
    public long Rank; // The old rows before them.
    public int Symbol;
    public long FirstRow;
    public long LastRow;
    public long FirstPosition;
    public long LastPosition;
    public long OldBefore; // The positions in those two old rows.
    public long OldAfter;
}

/// <summary>
/// Walks new documents backward through their own RLBWT and through an old one, which gives each new suffix's rank
/// among the old, and carries the old positions on either side along as toeholds (Oliva et al., "Efficiently merging
/// r-indexes"). Most suffixes only lengthen a run, and are merely counted. The others are noted as insertions.
/// </summary>
internal sealed class InsertionFinder(
    SampledSide old, MergeSide added, Action<Span<long>> takeRanks, Checkpoints marks, WorkContext work)
{
    private const int Lanes = 16;
    private const int ShortBlock = 8;

    private readonly Dictionary<(long Rank, int Run), Insertion> insertions = [];
    private readonly ChunkedList<(int Run, Insertion Part)> parts = new(work);
    private readonly long[] ranks = work.Allocate<long>(
        Math.Min(added.Bwt.Length, Math.Clamp(old.Bwt.RunCount, 1 << 16, 1 << 21)));
    private int rankCount;

    /// <summary>Adds what was found here, with the new runs. One insertion may come in several parts.</summary>
    [MethodImpl(Kernel.Hot)]
    public void AddTo(ChunkedList<(int Run, Insertion Part)> found)
    {
        for (int i = 0; i < parts.Count; i++)
        {
            found.Add(parts[i]);
        }

        foreach (((long _, int run), Insertion part) in insertions)
        {
            found.Add((run, part));
        }
    }

    /// <summary>
    /// Walks documents, several at a time so that their cache misses overlap, until it is given none.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public void Run(Func<int> nextDocument)
    {
        MoveBlock[] oldBlocks = old.Bwt.Blocks, newBlocks = added.Bwt.Blocks;
        Span<Lane> lanes = stackalloc Lane[Lanes];
        long strideMask = marks.Stride - 1, origin = old.Bwt.Length;
        int active = 0;
        while (active < Lanes && Start(ref lanes[active], nextDocument()))
        {
            active++;
        }

        for (int i = 0; active > 0; i = i + 1 < active ? i + 1 : 0)
        {
            ref Lane lane = ref lanes[i];
            MoveTable.Arrive(oldBlocks, ref lane.OldBlock, ref lane.OldRow);
            MoveTable.Arrive(newBlocks, ref lane.Block, ref lane.Row);
            int symbol = newBlocks[lane.Block].Tag;
            Count(lane.OldRow + 1);
            if (((origin + lane.Position) & strideMask) == 0)
            {
                Mark(origin + lane.Position, lane.OldRow + 1 + lane.Row);
            }

            bool lengthensRun = symbol == oldBlocks[lane.OldBlock].Tag && symbol != RunList.Terminator
                && (lane.OldRow + 1 < oldBlocks[lane.OldBlock + 1].Start || symbol == oldBlocks[lane.OldBlock + 1].Tag);
            if (!lengthensRun || lane.Row == newBlocks[lane.Block].Start
                || lane.Row + 1 == newBlocks[lane.Block + 1].Start)
            {
                Note(lane, symbol, lengthensRun);
            }

            if (symbol == RunList.Terminator || lane.Position == lane.Start)
            {
                RepeatIndexException.ThrowIfDamaged(
                    symbol != RunList.Terminator || lane.Position != lane.Start, "its runs do not fit its documents");
                lane = Start(ref lane, nextDocument()) ? lane : lanes[--active];
                continue;
            }

            if (!lengthensRun)
            {
                Jump(
                    ref lane,
                    old.Bwt.Successor(lane.OldBlock + 1, (byte)symbol),
                    keepsRow: symbol == oldBlocks[lane.OldBlock].Tag);
            }

            lane.Position--;
            lane.OldBefore--;
            lane.OldAfter--;
            MoveTable.Depart(oldBlocks, ref lane.OldBlock, ref lane.OldRow);
            MoveTable.Depart(newBlocks, ref lane.Block, ref lane.Row);
        }

        takeRanks(ranks.AsSpan(0, rankCount));
    }

    // A new terminator sorts after all the old ones, and before every byte.
    private bool Start(ref Lane lane, int document)
    {
        if (document >= added.Bounds.Count)
        {
            return false;
        }

        lane.Start = added.Bounds.Start(document);
        lane.Position = added.Bounds.Start(document + 1) - 1;
        lane.Block = added.Bwt.Lf.BlockOf(document);
        lane.Row = document - added.Bwt.Blocks[lane.Block].Start;
        Jump(ref lane, old.Bounds.Count, keepsRow: false);
        lane.OldBefore--;
        lane.OldAfter--;
        MoveTable.Depart(old.Bwt.Blocks, ref lane.OldBlock, ref lane.OldRow);
        return true;
    }

    /// <summary>
    /// Makes a lane's old neighbours the rows whose images lie on either side of a place in the order of images.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void Jump(ref Lane lane, int place, bool keepsRow)
    {
        Rlbwt bwt = old.Bwt;
        lane.OldAfter = place < bwt.Lf.Count ? old.Samples.First[bwt.RunOf(bwt.BlockByImage(place))] : 0;
        if (!keepsRow)
        {
            lane.OldBlock = bwt.BlockByImage(place - 1);
            lane.OldRow = bwt.Blocks[lane.OldBlock + 1].Start - 1;
            lane.OldBefore = old.Samples.Last[bwt.RunOf(lane.OldBlock)];
        }
    }

    [MethodImpl(Kernel.Inline)]
    private void Count(long rank)
    {
        if (rankCount == ranks.Length)
        {
            takeRanks(ranks);
            rankCount = 0;
        }

        work.Poll(rankCount);
        ranks[rankCount++] = rank;
    }

    private void Mark(long position, long row)
    {
        lock (marks)
        {
            marks.Rows[(int)(position / marks.Stride)] = row;
        }
    }

    // The ends of new runs are always noted, since they may be what lies beside an insertion.
    [MethodImpl(Kernel.Hot)]
    private void Note(in Lane lane, int symbol, bool lengthensRun)
    {
        MoveBlock[] blocks = added.Bwt.Blocks;
        bool startsRun = lane.Row == blocks[lane.Block].Start
            && (lane.Block == 0 || blocks[lane.Block - 1].Tag != symbol);
        bool endsRun = lane.Row + 1 == blocks[lane.Block + 1].Start && blocks[lane.Block + 1].Tag != symbol;
        if (lengthensRun && !startsRun && !endsRun)
        {
            return;
        }

        var one = new Insertion
        {
            Rank = lane.OldRow + 1,
            Symbol = symbol,
            FirstRow = lane.Row,
            LastRow = lane.Row,
            FirstPosition = lane.Position,
            LastPosition = lane.Position,
            OldBefore = lane.OldBefore,
            OldAfter = lane.OldAfter,
        };

        // These are O(r) in all, so only the rows of long runs need the table, which costs two cache misses each.
        if (startsRun || endsRun || blocks[lane.Block + 1].Start - blocks[lane.Block].Start <= ShortBlock)
        {
            parts.Add((added.Bwt.RunOf(lane.Block), one));
            return;
        }

        ref Insertion known = ref CollectionsMarshal.GetValueRefOrAddDefault(
            insertions, (one.Rank, added.Bwt.RunOf(lane.Block)), out bool exists);
        known = exists ? Join(known, one) : one;
        work.Require(exists ? 0 : 200);
    }

    /// <summary>Two parts of one insertion as one.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Insertion Join(Insertion first, in Insertion second)
    {
        if (second.FirstRow < first.FirstRow)
        {
            first.FirstRow = second.FirstRow;
            first.FirstPosition = second.FirstPosition;
        }

        if (second.LastRow > first.LastRow)
        {
            first.LastRow = second.LastRow;
            first.LastPosition = second.LastPosition;
        }

        return first;
    }

    /// <summary>
    /// A new suffix, and the old row just before it. Between turns the rows are distances into their blocks.
    /// </summary>
    private struct Lane
    {
        public long Row;
        public long Position;
        public long Start; // Of its document.
        public long OldRow;
        public long OldBefore;
        public long OldAfter;
        public int Block;
        public int OldBlock;
    }
}
