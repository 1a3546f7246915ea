using System.Numerics;
using System.Runtime.CompilerServices;
using RepeatIndex.Work;

namespace RepeatIndex.Succinct;

/// <summary>
/// Ascending integers below a bound in about 2 + log(bound / count) bits each, after Elias and Fano. A value's low bits
/// are packed; the rest, added to its index, is the place of a one among the high bits. A query takes O(log count).
/// </summary>
internal sealed class EliasFano
{
    private const string Broken = "a sorted list in it is not whole";

    private readonly int lowWidth;
    private readonly int[] onesBefore; // For each word of the high bits, and then the count.

    [MethodImpl(Kernel.Hot)]
    public EliasFano(PackedVector low, BitString high, long bound, WorkContext work)
    {
        Low = low;
        High = high;
        lowWidth = LowWidth(low.Count, bound);
        ReadOnlySpan<ulong> words = high.Words;
        onesBefore = work.Allocate<int>(words.Length + 1L);
        long ones = 0;
        for (int word = 0; word < words.Length; word++)
        {
            ones += BitOperations.PopCount(words[word]);
            onesBefore[word + 1] = (int)ones;
        }

        RepeatIndexException.ThrowIfDamaged(ones != low.Count, Broken);
    }

    public PackedVector Low { get; }

    public BitString High { get; }

    public int Count => Low.Count;

    public long this[int index] => ((Select(index, ones: true) - index) << lowWidth) | Low[index];

    public static int LowWidth(int count, long bound) => Math.Max(1, Kernel.BitLength(bound / Math.Max(1, count)) - 1);

    public static long HighLength(int count, long bound) => count + (bound >> LowWidth(count, bound)) + 1;

    /// <summary>
    /// Encodes values[order[0]], values[order[1]] and so on; or, with no order, the values as they come.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static EliasFano Of(long[] values, int[]? order, long bound, WorkContext work)
    {
        int width = LowWidth(values.Length, bound);
        var low = new PackedVector(values.Length, 1L << width, work);
        var high = new BitString(HighLength(values.Length, bound), work);
        for (int i = 0; i < values.Length; i++)
        {
            long value = values[order is null ? i : order[i]];
            low[i] = BitString.Low((ulong)value, width);
            high.Write((value >> width) + i, 1);
        }

        return new EliasFano(low, high, bound, work);
    }

    /// <summary>The index of the last value that is at most one below the bound, or −1.</summary>
    public int Predecessor(long value)
    {
        long bucket = value >> lowWidth, rest = BitString.Low((ulong)value, lowWidth);
        int from = bucket == 0 ? 0 : (int)(Select(bucket - 1, ones: false) - bucket + 1);
        int to = (int)(Select(bucket, ones: false) - bucket);
        while (from < to)
        {
            int middle = (from + to) >>> 1;
            if (Low[middle] <= rest)
            {
                from = middle + 1;
            }
            else
            {
                to = middle;
            }
        }

        return from - 1;
    }

    [MethodImpl(Kernel.Hot)]
    public void CopyTo(long[] values)
    {
        ReadOnlySpan<ulong> words = High.Words;
        for (int word = 0, index = 0; word < words.Length; word++)
        {
            for (ulong bits = words[word]; bits != 0; bits &= bits - 1, index++)
            {
                long high = (64L * word) + BitOperations.TrailingZeroCount(bits) - index;
                values[index] = (high << lowWidth) | Low[index];
            }
        }
    }

    /// <summary>The place of a one, or of a zero, counting from 0.</summary>
    [MethodImpl(Kernel.Hot)]
    private long Select(long rank, bool ones)
    {
        int word = 0;
        for (int count = onesBefore.Length - 1; count > 1; count -= count >> 1)
        {
            int middle = word + (count >> 1);
            word = (ones ? onesBefore[middle] : (64L * middle) - onesBefore[middle]) <= rank ? middle : word;
        }

        ulong bits = ones ? High.Words[word] : ~High.Words[word];
        rank -= ones ? onesBefore[word] : (64L * word) - onesBefore[word];
        RepeatIndexException.ThrowIfDamaged((ulong)rank >= (ulong)BitOperations.PopCount(bits), Broken);
        for (; rank > 0; rank--)
        {
            bits &= bits - 1;
        }

        return (64L * word) + BitOperations.TrailingZeroCount(bits);
    }
}
