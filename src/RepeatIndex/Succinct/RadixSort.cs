using System.Runtime.CompilerServices;
using RepeatIndex.Work;

namespace RepeatIndex.Succinct;

/// <summary>Stable sorting of integers that are not negative, least significant digit first.</summary>
internal static class RadixSort
{
    private const int LargestDigit = 11;

    /// <summary>Sorts values below <paramref name="bound"/>, using as much scratch space.</summary>
    public static void Sort(Span<long> values, Span<long> scratch, long bound, WorkContext work)
    {
        if (values.Length < 96)
        {
            values.Sort();
        }
        else
        {
            SortBits(values, scratch, 0, Kernel.BitLength(bound), work);
        }
    }

    /// <summary>The indexes of the keys in ascending order. Ties keep the order of <paramref name="order"/>, which is reused.</summary>
    [MethodImpl(Kernel.Hot)]
    public static int[] Order(long[] keys, WorkContext work, int[]? order = null)
    {
        long union = 0;
        foreach (long key in keys)
        {
            union |= key;
        }

        if (order is null)
        {
            order = work.Allocate<int>(keys.Length);
            for (int i = 0; i < order.Length; i++)
            {
                order[i] = i;
            }
        }

        // As much of the key as fits travels in one word with its index; wider keys take a second round.
        int indexBits = Kernel.BitLength(keys.Length), keyBits = Kernel.BitLength(union);
        long[] packed = work.Allocate<long>(keys.Length), scratch = work.Allocate<long>(keys.Length);
        for (int done = 0; done < keyBits; done += 64 - indexBits)
        {
            for (int i = 0; i < packed.Length; i++)
            {
                packed[i] = (keys[order[i]] >> done << indexBits) | (uint)order[i];
            }

            SortBits(packed, scratch, indexBits, Math.Min(keyBits - done, 64 - indexBits), work);
            for (int i = 0; i < packed.Length; i++)
            {
                order[i] = (int)(packed[i] & ((1L << indexBits) - 1));
            }
        }

        return order;
    }

    /// <summary>The items in an order.</summary>
    [MethodImpl(Kernel.Hot)]
    public static T[] Gather<T>(T[] items, int[] order, WorkContext work)
    {
        T[] ordered = work.Allocate<T>(order.Length);
        for (int i = 0; i < order.Length; i++)
        {
            ordered[i] = items[order[i]];
        }

        return ordered;
    }

    /// <summary>Each item's place in an order.</summary>
    [MethodImpl(Kernel.Hot)]
    public static int[] Invert(int[] order, WorkContext work)
    {
        int[] places = work.Allocate<int>(order.Length);
        for (int i = 0; i < order.Length; i++)
        {
            places[order[i]] = i;
        }

        return places;
    }

    [MethodImpl(Kernel.Hot)]
    private static void SortBits(Span<long> values, Span<long> scratch, int lowest, int bits, WorkContext work)
    {
        int largest = Math.Clamp(Kernel.BitLength(values.Length) - 1, 4, LargestDigit);
        int passes = (bits + largest - 1) / largest, digit = (bits + passes - 1) / Math.Max(1, passes), mask = (1 << digit) - 1;
        Span<int> slots = stackalloc int[1 << digit];
        Span<long> from = values, to = scratch;
        for (int pass = 0; pass < passes; pass++)
        {
            work.ThrowIfCancelled();
            int shift = lowest + (pass * digit), total = 0;
            slots.Clear();
            foreach (long value in from)
            {
                slots[(int)(value >>> shift) & mask]++;
            }

            foreach (ref int slot in slots)
            {
                (slot, total) = (total, total + slot);
            }

            foreach (long value in from)
            {
                to[slots[(int)(value >>> shift) & mask]++] = value;
            }

            Span<long> sorted = to;
            to = from;
            from = sorted;
        }

        if (from != values)
        {
            from.CopyTo(values);
        }
    }
}
