using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RepeatIndex.Work;

namespace RepeatIndex.Succinct;

/// <summary>
/// Bits in 64-bit words, the least significant first, as a file has them: it may be a view of a section that was read
/// whole. At least one spare word follows, so that eight bytes can be read at any bit up to the end.
/// </summary>
internal sealed class BitString(ulong[] words, int origin, long length)
{
    /// <summary>The most bits that one read gives.</summary>
    public const int WidestField = 56;

    /// <summary>So many zeros.</summary>
    public BitString(long length, WorkContext work)
        : this(work.Allocate<ulong>(WordCount(length) + 1), 0, length)
    {
    }

    public long Length => length;

    public Span<ulong> Words => words.AsSpan(origin, (int)WordCount(length));

    /// <summary>The first byte, for <see cref="Peek"/>.</summary>
    public ref byte Start => ref Unsafe.As<ulong, byte>(ref words[origin]);

    public static long WordCount(long bits) => (bits + 63) >> 6;

    /// <summary>
    /// At least <see cref="WidestField"/> bits from one that the caller knows not to be past the end.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public static ulong Peek(ref byte start, long bit) =>
        Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref start, (nint)(bit >> 3))) >> ((int)bit & 7);

    [MethodImpl(Kernel.Inline)]
    public static long Low(ulong bits, int width) => (long)(bits & ((1UL << width) - 1));

    [MethodImpl(Kernel.Inline)]
    public long Read(long bit, int width)
    {
        RepeatIndexException.ThrowIfDamaged(bit < 0 || bit + width > length, "one of its parts ends too soon");
        return Low(Peek(ref Start, bit), width);
    }

    /// <summary>Sets bits that are still zero. Only one thread may write at a time.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Write(long bit, long value)
    {
        int word = origin + (int)(bit >> 6), shift = (int)bit & 63;
        words[word] |= (ulong)value << shift;
        words[word + 1] |= (ulong)value >> 1 >> (63 - shift);
    }

    /// <summary>A view of bits from a multiple of 64.</summary>
    public BitString Slice(long bit, long count) => new(words, origin + (int)(bit >> 6), count);

    /// <summary>A view of whole bytes.</summary>
    public Span<byte> Bytes(long first, int count)
    {
        RepeatIndexException.ThrowIfDamaged(
            first < 0 || 8 * (first + count) > length, "one of its parts ends too soon");
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref Start, (nint)first), count);
    }
}
