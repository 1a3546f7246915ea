using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace RepeatIndex.Succinct;

/// <summary>What the inner loops share. A loop that skips bounds checks states why its indexes are in range.</summary>
internal static class Kernel
{
    /// <summary>For inner loops: the host compiles in tiers, and the first call is often the only one.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>An array's item, without a bounds check.</summary>
    [MethodImpl(Inline)]
    public static ref T At<T>(this T[] array, int index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)index);

    /// <summary>Asks for an item's cache line. Only a hint: any index is harmless, and so is doing nothing.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch<T>(this T[] array, int index)
        where T : struct
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(
                (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array))
                    + ((nint)index * Unsafe.SizeOf<T>()));
        }
    }

    /// <summary>The same, and the line after it too.</summary>
    [MethodImpl(Inline)]
    public static unsafe void PrefetchTwoLines<T>(this T[] array, int index)
        where T : struct
    {
        if (Sse.IsSupported)
        {
            byte* item = (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array))
                + ((nuint)(uint)index * (nuint)Unsafe.SizeOf<T>());
            Sse.Prefetch0(item);
            Sse.Prefetch0(item + 64);
        }
    }

    /// <summary>The bits needed to write a value that is not negative.</summary>
    public static int BitLength(long value) => 64 - (int)long.LeadingZeroCount(value);
}
