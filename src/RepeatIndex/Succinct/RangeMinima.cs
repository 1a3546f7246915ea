using System.Runtime.CompilerServices;
using RepeatIndex.Work;

namespace RepeatIndex.Succinct;

/// <summary>Minima of ranges in O(log count), from levels that each hold the least of every 16 values below.</summary>
internal sealed class RangeMinima
{
    private const int FanBits = 4;
    private const int Fan = 1 << FanBits;

    private readonly long[][] levels;

    /// <summary>Indexes the values, keeping the array.</summary>
    [MethodImpl(Kernel.Hot)]
    public RangeMinima(long[] values, WorkContext work)
    {
        levels = new long[(Kernel.BitLength(values.Length) / FanBits) + 1][];
        levels[0] = values;
        for (int level = 1; level < levels.Length; level++)
        {
            long[] below = levels[level - 1];
            levels[level] = work.Allocate<long>((below.Length + Fan - 1L) >> FanBits);
            for (int i = 0; i < levels[level].Length; i++)
            {
                levels[level][i] = Least(below, i * Fan, (int)Math.Min(below.Length, (i + 1L) * Fan));
            }
        }
    }

    /// <summary>The least value in [from, to), or the greatest long if there is none.</summary>
    [MethodImpl(Kernel.Inline)]
    public long Minimum(int from, int to) => to - from == 1 ? levels[0][from] : Climb(from, to);

    /// <summary>The last index up to this one whose value is below a limit. There must be one.</summary>
    [MethodImpl(Kernel.Hot)]
    public int LastBelow(int index, long limit)
    {
        int level = 0;
        while (levels[level][index] >= limit)
        {
            if (index % Fan == 0)
            {
                index >>= FanBits;
                level++;
            }

            index--;
        }

        while (level > 0)
        {
            long[] below = levels[--level];
            index = (index * Fan) + Fan - 1;
            while (below[index] >= limit)
            {
                index--;
            }
        }

        return index;
    }

    [MethodImpl(Kernel.Inline)]
    private static long Least(long[] values, int from, int to)
    {
        long least = long.MaxValue;
        foreach (long value in values.AsSpan(from, to - from))
        {
            long excess = value - least;
            least += excess & (excess >> 63);
        }

        return least;
    }

    [MethodImpl(Kernel.Hot)]
    private long Climb(int from, int to)
    {
        long least = long.MaxValue;
        int level = 0;
        for (; to - from > 2 * Fan; level++)
        {
            int first = (from + Fan - 1) >> FanBits, end = to >> FanBits;
            least = Math.Min(least, Least(levels[level], from, first * Fan));
            least = Math.Min(least, Least(levels[level], end * Fan, to));
            from = first;
            to = end;
        }

        return Math.Min(least, Least(levels[level], from, to));
    }
}
