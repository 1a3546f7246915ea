using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Lz77;

/// <summary>
/// Theorem 3: primary occurrences from the two RLBWTs and the factors' boundaries, then their copies.
/// </summary>
internal sealed class Lz77Locator(Rlbwt forward, Rlbwt reverse, FactorRows factors, WorkContext work) : ILocator
{
    private readonly PrimaryOccurrences primary = new(factors, forward, work);
    private readonly SecondaryOccurrences secondary = new(factors.Factors, work);

    public void Locate(ReadOnlySpan<LocateRequest> requests, long[] positions, WorkContext work)
    {
        (long, long)[] tails = [];
        foreach (LocateRequest request in requests)
        {
            work.Grow(ref tails, request.Pattern.Length);
            int found = Locate(request.Pattern, tails, positions.AsSpan(request.Start, request.Wanted), work);
            RepeatIndexException.ThrowIfDamaged(found < request.Wanted, "its factors do not fit its BWT");
        }
    }

    [MethodImpl(Kernel.Hot)]
    private int Locate(byte[] pattern, (long, long)[] tails, Span<long> output, WorkContext work)
    {
        if (pattern.Length == 1)
        {
            output[0] = primary.Literal(pattern[0]);
            return secondary.AppendCopies(output, 0, 1, 1, work);
        }

        RowRange rows = forward.AllRows;
        for (int split = pattern.Length - 1; split > 0; split--)
        {
            forward.Extend(ref rows, pattern[split]);
            tails[split] = (rows.First, rows.Last);
        }

        // The count is known, so the search ends as soon as all are found.
        int count = 0;
        rows = reverse.AllRows;
        for (int split = 1;
            split < pattern.Length && count < output.Length && reverse.Extend(ref rows, pattern[split - 1]); split++)
        {
            int found = primary.Report(rows, split, tails[split], pattern.Length - split, output[count..]);
            count = secondary.AppendCopies(output, count, count + found, pattern.Length, work);
        }

        return count;
    }
}
