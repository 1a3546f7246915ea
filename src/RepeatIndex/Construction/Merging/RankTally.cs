using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>Counts how many new suffixes sort before each of some old rows, from their ranks in any order.</summary>
/// <param name="limits">Ascending numbers of old rows.</param>
/// <param name="work">The operation.</param>
internal sealed class RankTally(long[] limits, WorkContext work)
{
    private readonly long[] counts = work.Allocate<long>(limits.Length + 1L);

    /// <summary>Adds ascending ranks, from any thread.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Add(ReadOnlySpan<long> ranks)
    {
        lock (counts)
        {
            int limit = 0;
            foreach (long rank in ranks)
            {
                while (limit < limits.Length && limits[limit] <= rank)
                {
                    limit++;
                }

                counts[limit]++;
            }
        }
    }

    /// <summary>For each limit, the ranks below it.</summary>
    [MethodImpl(Kernel.Hot)]
    public long[] Finish()
    {
        for (int limit = 1; limit < counts.Length; limit++)
        {
            counts[limit] += counts[limit - 1];
        }

        return counts;
    }
}
