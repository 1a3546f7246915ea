using System.Runtime.CompilerServices;
using RepeatIndex.Work;

namespace RepeatIndex.Succinct;

/// <summary>Integers of one width, side by side in a <see cref="BitString"/>.</summary>
internal sealed class PackedVector(BitString bits, int count, int width)
{
    /// <summary>Zeros, to be replaced by values below a bound.</summary>
    public PackedVector(int count, long bound, WorkContext work)
        : this(new BitString((long)count * WidthFor(bound), work), count, WidthFor(bound))
    {
    }

    public int Count => count;

    public BitString Bits => bits;

    /// <summary>A value. Each is set at most once, and by one thread at a time.</summary>
    public long this[int index]
    {
        [MethodImpl(Kernel.Inline)]
        get => bits.Read((long)index * width, width);

        [MethodImpl(Kernel.Inline)]
        set => bits.Write((long)index * width, value);
    }

    /// <summary>The bits for values below a bound, and at least one.</summary>
    public static int WidthFor(long bound) => Math.Max(1, Kernel.BitLength(Math.Max(0, bound - 1)));
}
