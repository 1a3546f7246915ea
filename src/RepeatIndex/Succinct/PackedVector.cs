using System.Runtime.CompilerServices;
using RepeatIndex.Work;

namespace RepeatIndex.Succinct;

/// <summary>Integers below a bound, each in as many bits as the bound needs, least significant bit first.</summary>
internal sealed class PackedVector
{
    private readonly ulong[] words;
    private readonly int width;

    public PackedVector(int count, long bound, WorkContext work)
    {
        Count = count;
        width = Width(bound);
        words = work.Allocate<ulong>(WordCount(count, bound) + 1);
    }

    public int Count { get; }

    /// <summary>The packed values, without the spare word that lets every read take two.</summary>
    public Span<ulong> Words => words.AsSpan(0, words.Length - 1);

    /// <summary>A value. Each is set at most once, and by one thread at a time.</summary>
    public long this[int index]
    {
        [MethodImpl(Kernel.Inline)]
        get
        {
            long bit = (long)index * width;
            int word = (int)(bit >> 6), shift = (int)bit & 63;
            return (long)((words[word] >> shift) | (words[word + 1] << 1 << (63 - shift))) & ((1L << width) - 1);
        }

        [MethodImpl(Kernel.Inline)]
        set
        {
            long bit = (long)index * width;
            int word = (int)(bit >> 6), shift = (int)bit & 63;
            words[word] |= (ulong)value << shift;
            words[word + 1] |= (ulong)value >> 1 >> (63 - shift);
        }
    }

    public static long WordCount(int count, long bound) => (((long)count * Width(bound)) + 63) >> 6;

    private static int Width(long bound) => Math.Max(1, Kernel.BitLength(bound - 1));
}
