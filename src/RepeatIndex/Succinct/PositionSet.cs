using System.Runtime.CompilerServices;
using RepeatIndex.Work;

namespace RepeatIndex.Succinct;

/// <summary>
/// Ascending positions, for asking after many that are mostly absent: a bit for each hash turns those away.
/// </summary>
internal sealed class PositionSet
{
    private readonly SortedValues positions;
    private readonly ulong[] filter;
    private readonly int shift;

    public PositionSet(long[] ascending, WorkContext work)
    {
        positions = new SortedValues(ascending, ascending[^1], work);
        int wordBits = Math.Max(0, Kernel.BitLength(ascending.Length) - 2);
        filter = work.Allocate<ulong>(1L << wordBits);
        shift = 58 - wordBits;
        foreach (long position in ascending)
        {
            filter[Hash(position) >> 6] |= 1UL << (int)Hash(position);
        }
    }

    /// <summary>A position's index, or −1.</summary>
    [MethodImpl(Kernel.Inline)]
    public int IndexOf(long position) =>
        ((filter[Hash(position) >> 6] >> (int)Hash(position)) & 1) == 0 ? -1 : Search(position);

    [MethodImpl(Kernel.Inline)]
    private ulong Hash(long position) => ((ulong)position * 0x9E3779B97F4A7C15) >> shift;

    [MethodImpl(Kernel.Hot)]
    private int Search(long position) =>
        position <= positions[positions.Count - 1] && positions.CountBelow(position) is int index
            && positions[index] == position
            ? index
            : -1;
}
