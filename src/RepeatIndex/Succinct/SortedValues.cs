using System.Runtime.CompilerServices;
using RepeatIndex.Work;

namespace RepeatIndex.Succinct;

/// <summary>
/// Predecessor search over ascending integers, repeats allowed. The range is cut into about as many equal buckets as
/// there are values, and a query bisects its bucket: O(1) on even data, O(log count) at worst, 12 bytes a value.
/// </summary>
internal sealed class SortedValues
{
    private readonly long[] values;
    private readonly int[] buckets; // The number of values before each bucket.
    private readonly int shift;

    /// <summary>Indexes values in [0, bound], keeping the array.</summary>
    [MethodImpl(Kernel.Hot)]
    public SortedValues(long[] values, long bound, WorkContext work)
    {
        this.values = values;
        shift = Math.Max(0, Kernel.BitLength(bound) - Kernel.BitLength(values.Length));
        buckets = work.Allocate<int>(((bound + 1) >> shift) + 2);
        foreach (long value in values)
        {
            buckets[(value >> shift) + 1]++;
        }

        for (int i = 1; i < buckets.Length; i++)
        {
            buckets[i] += buckets[i - 1];
        }
    }

    public int Count => values.Length;

    public long this[int index] => values[index];

    /// <summary>The number of values below a limit in [0, bound + 1].</summary>
    [MethodImpl(Kernel.Inline)]
    public int CountBelow(long limit)
    {
        int bucket = (int)(limit >> shift), low = buckets[bucket], high = buckets[bucket + 1];
        while (low < high)
        {
            int middle = (low + high) >>> 1, below = (int)((values.At(middle) - limit) >> 63);
            low += (middle + 1 - low) & below;
            high = middle + ((high - middle) & below);
        }

        return low;
    }

    /// <summary>
    /// <see cref="Predecessor"/> of a few dozen values, in stages that each prefetch for the next, so that their cache
    /// misses overlap.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public void Predecessors(ReadOnlySpan<long> sought, Span<int> indexes)
    {
        foreach (long value in sought)
        {
            buckets.Prefetch((int)((value + 1) >> shift));
        }

        foreach (long value in sought)
        {
            values.Prefetch(buckets[(value + 1) >> shift]);
        }

        for (int i = 0; i < sought.Length; i++)
        {
            indexes[i] = Predecessor(sought[i]);
        }
    }

    /// <summary>The index of the last value that is at most the one given, or −1.</summary>
    [MethodImpl(Kernel.Inline)]
    public int Predecessor(long value) => CountBelow(value + 1) - 1;
}
