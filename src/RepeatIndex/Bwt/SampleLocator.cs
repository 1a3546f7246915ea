using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Bwt;

/// <summary>Locates as the r-index does: one position from the search's toehold, the rest by φ⁻¹.</summary>
/// <param name="samples">The samples.</param>
/// <param name="tables">The move tables for LF and φ⁻¹, or null to step through the samples as they are stored.</param>
internal sealed class SampleLocator(StoredSamples samples, (Rlbwt Bwt, NextSuffixTable Next)? tables) : ILocator
{
    private const int ShortestStretch = 64;

    /// <summary>A locator that lays out its tables once it has been asked for enough positions.</summary>
    public static Amortized<ILocator> Create(LazyBwt bwt, StoredSamples samples)
    {
        var fast = new Derived<ILocator>(work => new SampleLocator(
            samples, work.Both(samples.Pieces.Count, () => bwt.Table(work), () => new NextSuffixTable(samples, work))));
        return new Amortized<ILocator>(new SampleLocator(samples, null), fast.Get, (samples.Pieces.Count / 4) + 30_000);
    }

    [MethodImpl(Kernel.Hot)]
    public void Locate(ReadOnlySpan<LocateRequest> requests, long[] positions, WorkContext work)
    {
        var stretches = new List<RowStretch>(requests.Length);
        foreach ((_, PatternRows rows, int start, int wanted) in requests)
        {
            Cut(new RowStretch(samples.First(rows), start, wanted), rows.First, stretches);
        }

        Expand(stretches, positions, work);
    }

    public void Stream(byte[] pattern, PatternRows rows, Func<ReadOnlySpan<long>, bool> visit, WorkContext work)
    {
        long[] positions = new long[Math.Min(rows.Count, ILocator.Portion)];
        List<RowStretch> stretches = [];
        for (long done = 0; done < rows.Count; done += positions.Length)
        {
            int count = (int)Math.Min(positions.Length, rows.Count - done);
            long position = done == 0 ? samples.First(rows) : samples.Next(positions[^1]);
            stretches.Clear();
            Cut(new RowStretch(position, 0, count), rows.First + done, stretches);
            Expand(stretches, positions, work);
            if (!visit(positions.AsSpan(0, count)))
            {
                return;
            }
        }
    }

    // Every run that starts among the rows has a sample, so one pattern can fill several lanes.
    [MethodImpl(Kernel.Inline)]
    private void Cut(RowStretch whole, long firstRow, List<RowStretch> stretches)
    {
        (long position, int start, int wanted) = whole;
        int done = 0, stride = Math.Max(ShortestStretch, wanted >> 8);
        while (wanted - done > 2 * stride && tables?.Bwt is { } bwt)
        {
            int block = bwt.Lf.BlockOf(firstRow + done + stride), run = bwt.RunOf(block);
            do
            {
                block++;
            }
            while (bwt.Blocks[block].Start < firstRow + wanted && bwt.RunOf(block) == run);

            long cut = bwt.Blocks[block].Start - firstRow;
            if (cut >= wanted)
            {
                break;
            }

            stretches.Add(new RowStretch(position, start + done, (int)cut - done));
            position = samples.First(run + 1);
            done = (int)cut;
        }

        stretches.Add(new RowStretch(position, start + done, wanted - done));
    }

    private void Expand(List<RowStretch> stretches, long[] positions, WorkContext work)
    {
        if (tables?.Next is { } next)
        {
            next.Expand(CollectionsMarshal.AsSpan(stretches), positions, work);
            return;
        }

        foreach ((long position, int start, int count) in stretches)
        {
            positions[start] = position;
            for (int slot = start + 1; slot < start + count; slot++)
            {
                work.Poll(slot);
                positions[slot] = samples.Next(positions[slot - 1]);
            }
        }
    }
}
