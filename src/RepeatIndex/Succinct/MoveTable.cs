using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using RepeatIndex.Work;

namespace RepeatIndex.Succinct;

/// <summary>
/// One block of a <see cref="MoveTable"/>: consecutive values that the permutation keeps consecutive.
/// </summary>
internal struct MoveBlock(long start, int tag)
{
    /// <summary>The first value above 16 bits of tag, so that keys order as starts do.</summary>
    public readonly long Key = (start << 16) | (uint)tag;

    /// <summary>The block that holds the image of the first value.</summary>
    public int Target;

    /// <summary>How far into <see cref="Target"/> that image lies.</summary>
    public uint Offset;

    public readonly long Start => Key >> 16;

    public readonly int Tag => (ushort)Key;
}

/// <summary>
/// A permutation of [0, n) made of few shifted intervals, after Nishimoto and Tabei's move structure: 16 bytes a block.
/// A value travels with the number of its block, so a step reads one block and scans a few after its target.
/// <para>
/// Invariant, on which the unchecked reads rest: every target is a block, every image is below n, and
/// <see cref="Padding"/> blocks that start at n follow the last. The constructor derives the images from an order
/// of the intervals, so this holds whatever a file contained.
/// </para>
/// </summary>
internal sealed class MoveTable
{
    /// <summary>The blocks past its target that a step compares without branching.</summary>
    private const int Reach = 3;

    private const string Outside = "its parts point outside the text";
    private const int Padding = Reach + 2;
    private const long LongestBlock = 1L << 31;

    private readonly int[] buckets; // The block that holds the first value of each equal slice of [0, n).
    private readonly int bucketShift;

    /// <param name="starts">Where each interval starts, ascending from 0, and then n.</param>
    /// <param name="tags">A number to keep with each interval, or null.</param>
    /// <param name="order">The intervals in the order of their images; on return, the blocks in that order.</param>
    /// <param name="work">The operation.</param>
    [MethodImpl(Kernel.Hot)]
    public MoveTable(long[] starts, ushort[]? tags, ref int[] order, WorkContext work)
    {
        Length = starts[^1];
        Blocks = NewBlocks(order.Length, work);
        for (int i = 0; i < order.Length; i++)
        {
            Blocks[i] = new MoveBlock(starts[i], tags is null ? 0 : tags[i]);
        }

        // Cutting a block adds a start that may crowd another block's image, so balancing goes in rounds, until
        // few images lie beyond a step's reach. Those are found by galloping, or afresh from the buckets.
        // On a large table a round is dear, and pays only for a long text.
        for (int rounds = Count <= 1 << 20 ? 3 : Length > LongestBlock / 16 ? 1 : 0; ; rounds--)
        {
            ChunkedList<Cut>? cuts = rounds > 0 ? new(work) : null;
            if (Link(order, cuts, work) <= Length / 32 || cuts is null)
            {
                break;
            }

            Blocks = Split(ref order, cuts, work);
        }

        bucketShift = Math.Max(0, Kernel.BitLength(Length) - Kernel.BitLength(Count));
        buckets = work.Allocate<int>(((Length - 1) >> bucketShift) + 1);
        for (int bucket = 0, block = 0; bucket < buckets.Length; bucket++)
        {
            while (Blocks[block + 1].Start <= (long)bucket << bucketShift)
            {
                block++;
            }

            buckets[bucket] = block;
        }
    }

    public long Length { get; }

    public MoveBlock[] Blocks { get; }

    public int Count => Blocks.Length - Padding;

    /// <summary>
    /// The block that holds a value. This is the checked way in: all else trusts the block it is given.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public int BlockOf(long value)
    {
        RepeatIndexException.ThrowIfDamaged((ulong)value >= (ulong)Length, Outside);
        return Settle(Blocks, buckets[value >> bucketShift], value);
    }

    /// <summary><see cref="BlockOf"/> for several values, in stages that each prefetch for the next.</summary>
    [MethodImpl(Kernel.Hot)]
    public void BlocksOf(ReadOnlySpan<long> values, Span<int> blocks)
    {
        foreach (long value in values)
        {
            RepeatIndexException.ThrowIfDamaged((ulong)value >= (ulong)Length, Outside);
            buckets.Prefetch((int)(value >> bucketShift));
        }

        for (int i = 0; i < values.Length; i++)
        {
            blocks[i] = buckets[values[i] >> bucketShift];
            Blocks.PrefetchTwoLines(blocks[i] + 1);
        }

        for (int i = 0; i < values.Length; i++)
        {
            blocks[i] = Settle(Blocks, blocks[i], values[i]);
        }
    }

    /// <summary>The block that holds a value, given that block or one before it.</summary>
    [MethodImpl(Kernel.Inline)]
    public static int Settle(MoveBlock[] blocks, int block, long value)
    {
        long key = KeyOf(value);
        int passed = Passed(ref blocks.At(block), key);
        return passed > Reach ? Gallop(blocks, block + passed, key) : block + passed;
    }

    /// <summary>
    /// Replaces a value and its block by their image. With no other work to overlap, it pays to guess that the
    /// target is the block and let the processor run ahead.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public static void Step(MoveBlock[] blocks, ref int block, ref long value)
    {
        ref MoveBlock from = ref blocks.At(block);
        value += from.Offset - from.Start + blocks.At(from.Target).Start;
        block = from.Target;
        if (blocks.At(block + 1).Key <= KeyOf(value))
        {
            block = Settle(blocks, block + 1, value);
        }
    }

    /// <summary>
    /// The first half of a step: leaves the image as a distance from the start of a block, and prefetches that block.
    /// Other work fits in before <see cref="Arrive"/>.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public static void Depart(MoveBlock[] blocks, ref int block, ref long value)
    {
        ref MoveBlock from = ref blocks.At(block);
        int target = from.Target;
        value += from.Offset - from.Start;
        block = target;
        blocks.PrefetchTwoLines(target);
    }

    /// <summary>The second half of a step.</summary>
    [MethodImpl(Kernel.Inline)]
    public static void Arrive(MoveBlock[] blocks, ref int block, ref long value)
    {
        long image = value + blocks.At(block).Start;
        block = Settle(blocks, block, image);
        value = image;
    }

    /// <summary><see cref="Arrive"/> for loops that must call nothing: false if the value lies beyond reach.</summary>
    [MethodImpl(Kernel.Inline)]
    public static bool TryArrive(MoveBlock[] blocks, ref int block, ref long value)
    {
        ref MoveBlock from = ref blocks.At(block);
        value += from.Start;
        int passed = Passed(ref from, KeyOf(value));
        block += passed;
        return passed <= Reach;
    }

    /// <summary>Arrives and departs again in one, if the value is within reach and its block has this tag.</summary>
    [MethodImpl(Kernel.Inline)]
    public static bool TryPass(MoveBlock[] blocks, ref int block, ref long distance, int tag)
    {
        ref MoveBlock from = ref blocks.At(block);
        long key = (from.Key | ushort.MaxValue) + (distance << 16);
        int passed = Passed(ref from, key);
        ref MoveBlock holder = ref Unsafe.Add(ref from, (uint)passed);
        distance = ((key - holder.Key) >> 16) + holder.Offset;
        blocks.PrefetchTwoLines(block = holder.Target);
        return passed <= Reach && holder.Tag == tag;
    }

    /// <summary>The image of a value in a block.</summary>
    [MethodImpl(Kernel.Inline)]
    public long Image(int block, long value) =>
        value - Blocks[block].Start + Blocks[block].Offset + Blocks[Blocks[block].Target].Start;

    /// <summary>A value as it compares with the blocks' keys.</summary>
    [MethodImpl(Kernel.Inline)]
    private static long KeyOf(long value) => (value << 16) | ushort.MaxValue;

    /// <summary>How many of the four blocks after this one start at or before a key.</summary>
    [MethodImpl(Kernel.Inline)]
    private static int Passed(ref MoveBlock from, long key)
    {
        ref long words = ref Unsafe.As<MoveBlock, long>(ref from); // Two to a block, the key first.
        if (Avx2.IsSupported)
        {
            // The second load ends with the last key, so that no third cache line is touched.
            Vector256<long> keys = Avx.Blend(
                Vector256.LoadUnsafe(ref words, 2).AsDouble(),
                Vector256.LoadUnsafe(ref words, 5).AsDouble(),
                0b1010).AsInt64();
            return 4 - BitOperations.PopCount(
                (uint)Avx.MoveMask(Avx2.CompareGreaterThan(keys, Vector256.Create(key)).AsDouble()));
        }

        return (Unsafe.Add(ref words, 2) <= key ? 1 : 0) + (Unsafe.Add(ref words, 4) <= key ? 1 : 0)
            + (Unsafe.Add(ref words, 6) <= key ? 1 : 0) + (Unsafe.Add(ref words, 8) <= key ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.NoInlining | Kernel.Hot)]
    private static int Gallop(MoveBlock[] blocks, int block, long key)
    {
        int step = 1;
        for (; step < blocks.Length - block && blocks[block + step].Key <= key; step *= 2)
        {
            block += step;
        }

        for (step /= 2; step > 0; step /= 2)
        {
            block += step < blocks.Length - block && blocks[block + step].Key <= key ? step : 0;
        }

        return block;
    }

    private MoveBlock[] NewBlocks(long count, WorkContext work)
    {
        MoveBlock[] blocks = work.Allocate<MoveBlock>(count + Padding);
        blocks.AsSpan((int)count).Fill(new MoveBlock(Length, ushort.MaxValue));
        return blocks;
    }

    /// <summary>
    /// Sets every block's target, and lists where to cut those that are too long or cover too many starts. Returns how
    /// many images lie beyond reach; all, if a block is too long for an offset and so must be cut.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private long Link(int[] order, ChunkedList<Cut>? cuts, WorkContext work)
    {
        MoveBlock[] blocks = Blocks;
        long image = 0, beyondReach = 0;
        for (int i = 0, target = 0; i < order.Length; i++)
        {
            work.Poll(i);
            blocks.Prefetch(order[Math.Min(i + 16, order.Length - 1)]);
            ref MoveBlock block = ref blocks[order[i]];
            long end = image + blocks[order[i] + 1].Start - block.Start;
            target = Settle(blocks, target, image);
            block.Target = target;
            block.Offset = (uint)(image - blocks[target].Start);
            if (end - image > LongestBlock)
            {
                beyondReach = Length;
                for (long offset = LongestBlock; offset < end - image; offset += LongestBlock)
                {
                    cuts?.Add(new Cut(order[i], block.Start + offset));
                }
            }
            else
            {
                beyondReach += Math.Max(0, end - blocks[target + Reach + 1].Start);
                for (; blocks[target + Reach + 1].Start < end; target += Reach)
                {
                    cuts?.Add(new Cut(order[i], block.Start + blocks[target + Reach].Start - image));
                }
            }

            image = end;
        }

        return beyondReach;
    }

    /// <summary>
    /// Applies cuts, which come as <see cref="Link"/> lists them: each block's together and ascending.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private MoveBlock[] Split(ref int[] order, ChunkedList<Cut> cuts, WorkContext work)
    {
        MoveBlock[] blocks = NewBlocks((long)Count + cuts.Count, work);
        int[] moved = work.Allocate<int>(Count + 1);
        for (int i = 0; i < cuts.Count; i++)
        {
            moved[cuts[i].Block + 1]++;
        }

        for (int block = 0; block < Count; block++)
        {
            blocks[moved[block]] = Blocks[block];
            moved[block + 1] += moved[block] + 1;
        }

        int[] finer = work.Allocate<int>(Count + cuts.Count);
        for (int i = 0, cut = 0; i < order.Length; i++)
        {
            work.Poll(i);
            int piece = finer[i + cut] = moved[order[i]];
            for (; cut < cuts.Count && cuts[cut].Block == order[i]; cut++)
            {
                finer[i + cut + 1] = ++piece;
                blocks[piece] = new MoveBlock(cuts[cut].Start, blocks[piece - 1].Tag);
            }
        }

        order = finer;
        return blocks;
    }

    private readonly record struct Cut(int Block, long Start);
}
