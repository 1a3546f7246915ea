using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>The distinct phrases of a parse, numbered as they first appear, in one pool of bytes.</summary>
internal sealed class PhraseDictionary(WorkContext work)
{
    /// <summary>The most bytes, leaving room for a terminator after each phrase when they are sorted.</summary>
    public const int Capacity = 2_000_000_000;

    private byte[] pool = new byte[64];
    private int[] starts = new int[8];
    private bool[] final = new bool[8];
    private long[] slots = new long[16]; // Open addressing: a hash above a phrase's number plus one; 0 is free.

    public int Count { get; private set; }

    public int Size => starts[Count];

    public ReadOnlySpan<byte> this[int phrase]
    {
        [MethodImpl(Kernel.Inline)]
        get => pool.AsSpan(starts[phrase], starts[phrase + 1] - starts[phrase]);
    }

    public static RepeatIndexException TooLarge() => new(
        RepeatIndexError.SizeLimitExceeded,
        "The collection has more than 2 GB of content that does not repeat, which is the limit. "
        + "A stretch that repeats a very short pattern, such as one symbol, counts in full. Split the collection.");

    /// <summary>Whether the phrase ends its document, and not in a trigger. Its bytes decide that.</summary>
    public bool IsFinal(int phrase) => final[phrase];

    public void PrefetchExtent(int phrase) => starts.Prefetch(phrase);

    public void PrefetchByte(int phrase, int offset) => pool.Prefetch(starts[phrase] + offset);

    /// <summary>The number of a phrase, which is added if it is new.</summary>
    [MethodImpl(Kernel.Hot)]
    public int Intern(ReadOnlySpan<byte> bytes, bool isFinal)
    {
        int hash = Hash(bytes), slot = hash & (slots.Length - 1);
        for (long entry; (entry = slots[slot]) != 0; slot = (slot + 1) & (slots.Length - 1))
        {
            if ((int)(entry >> 32) == hash && bytes.SequenceEqual(this[(int)entry - 1]))
            {
                return (int)entry - 1;
            }
        }

        slots[slot] = ((long)hash << 32) | (uint)(Count + 1);
        return Add(bytes, isFinal);
    }

    [MethodImpl(Kernel.Inline)]
    private static int Hash(ReadOnlySpan<byte> bytes)
    {
        uint hash = (uint)bytes.Length;
        if (bytes.Length < 8)
        {
            foreach (byte symbol in bytes)
            {
                hash = BitOperations.Crc32C(hash, symbol);
            }

            return (int)hash;
        }

        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            hash = BitOperations.Crc32C(hash, word);
        }

        return (int)BitOperations.Crc32C(hash, MemoryMarshal.Read<ulong>(bytes[^8..]));
    }

    [MethodImpl(Kernel.Hot)]
    private int Add(ReadOnlySpan<byte> bytes, bool isFinal)
    {
        long size = (long)Size + bytes.Length;
        if (size + Count > Capacity)
        {
            throw TooLarge();
        }

        if (size >> 20 != Size >> 20)
        {
            // Either route will copy about this much text and sort its suffixes, so what cannot fit is known already.
            work.Require(4 * size);
        }

        work.Grow(ref pool, size);
        work.Grow(ref starts, Count + 2);
        work.Grow(ref final, Count + 1);
        bytes.CopyTo(pool.AsSpan(Size));
        final[Count] = isFinal;
        starts[++Count] = (int)size;
        if (Count > slots.Length / 2)
        {
            long[] old = slots;
            slots = work.Allocate<long>(2L * old.Length);
            foreach (long entry in old)
            {
                int slot = (int)(entry >> 32) & (slots.Length - 1);
                while (entry != 0 && slots[slot] != 0)
                {
                    slot = (slot + 1) & (slots.Length - 1);
                }

                slots[slot] |= entry;
            }
        }

        return Count - 1;
    }
}
