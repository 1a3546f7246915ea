using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Lz77;

/// <summary>
/// Theorem 3: primary occurrences from the two RLBWTs and the factors' boundaries, then their copies.
/// </summary>
internal sealed class Lz77Locator : ILocator
{
    private const string Mismatch = "its factors do not fit its BWT";

    private readonly LazyBwt forward;
    private readonly LazyBwt reverse;
    private readonly PrimaryOccurrences primary;
    private readonly SecondaryOccurrences secondary;
    private readonly int factorCount;

    public Lz77Locator(LazyBwt forward, LazyBwt reverse, FactorRows factors, WorkContext work)
    {
        this.forward = forward;
        this.reverse = reverse;
        factorCount = factors.Factors.Count;
        (primary, secondary) = work.Both(
            factorCount,
            () => new PrimaryOccurrences(factors, forward.Runs, work),
            () => new SecondaryOccurrences(factors.Factors, work));
    }

    public void Locate(ReadOnlySpan<LocateRequest> requests, long[] positions, WorkContext work)
    {
        (long, long)[] tails = [];
        foreach (LocateRequest request in requests)
        {
            work.Grow(ref tails, request.Pattern.Length);
            int found = Locate(
                request.Pattern, tails, positions.AsSpan(request.Start, request.Wanted), withCopies: true, work);
            RepeatIndexException.ThrowIfDamaged(found < request.Wanted, Mismatch);
        }
    }

    // Each boundary gives a primary occurrence for at most each split. The copies are then followed depth first.
    public void Stream(byte[] pattern, PatternRows rows, Func<ReadOnlySpan<long>, bool> visit, WorkContext work)
    {
        var tails = new (long, long)[pattern.Length];
        long[] portion = new long[Math.Min(rows.Count, ILocator.Portion)];
        if (rows.Count == portion.Length)
        {
            Locate([new LocateRequest(pattern, rows, 0, portion.Length)], portion, work);
            visit(portion);
            return;
        }

        long[] pending = [];
        int count;
        do
        {
            work.Grow(ref pending, Math.Max(pending.Length + 1L, Math.Min(rows.Count, factorCount)));
            count = Locate(pattern, tails, pending, withCopies: false, work);
        }
        while (count == pending.Length && count < rows.Count);

        for (long left = rows.Count; left > 0; left -= portion.Length)
        {
            Span<long> positions = portion.AsSpan(0, (int)Math.Min(left, portion.Length));
            foreach (ref long position in positions)
            {
                RepeatIndexException.ThrowIfDamaged(count == 0, Mismatch);
                position = pending[--count];
                secondary.PushCopies(position, pattern.Length, ref pending, ref count, work);
            }

            work.ThrowIfCancelled();
            if (!visit(positions))
            {
                return;
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    private int Locate(byte[] pattern, (long, long)[] tails, Span<long> output, bool withCopies, WorkContext work)
    {
        if (pattern.Length == 1)
        {
            output[0] = primary.Literal(pattern[0]);
            return withCopies ? secondary.AppendCopies(output, 0, 1, 1, work) : 1;
        }

        IBwtSteps steps = forward.For(pattern.Length, work);
        RowRange rows = steps.AllRows;
        for (int split = pattern.Length - 1; split > 0; split--)
        {
            steps.Extend(ref rows, pattern[split]);
            tails[split] = (rows.First, rows.Last);
        }

        // The count is known, so the search ends as soon as all are found.
        int count = 0;
        steps = reverse.For(pattern.Length, work);
        rows = steps.AllRows;
        for (int split = 1;
            split < pattern.Length && count < output.Length && steps.Extend(ref rows, pattern[split - 1]); split++)
        {
            int end = count + primary.Report(rows, split, tails[split], pattern.Length - split, output[count..]);
            count = withCopies ? secondary.AppendCopies(output, count, end, pattern.Length, work) : end;
        }

        return count;
    }
}
