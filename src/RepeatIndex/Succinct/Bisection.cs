using System.Runtime.CompilerServices;

namespace RepeatIndex.Succinct;

/// <summary>Binary search on a condition that holds up to some index and not after it.</summary>
internal static class Bisection
{
    /// <summary>The first index in [low, high) of which <paramref name="isBefore"/> is false, or high.</summary>
    [MethodImpl(Kernel.Inline)]
    public static int First<TState>(int low, int high, TState state, Func<TState, int, bool> isBefore)
    {
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (isBefore(state, middle))
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
