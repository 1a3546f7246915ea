using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Bwt;

/// <summary>Locates as the r-index does: one position from the search's toehold, the rest by φ⁻¹.</summary>
internal sealed class SampleLocator(Rlbwt bwt, RunSamples samples, WorkContext work) : ILocator
{
    private const int ShortestStretch = 64;

    private readonly NextSuffixTable next = new(samples, bwt.Length, work);

    [MethodImpl(Kernel.Hot)]
    public void Locate(ReadOnlySpan<LocateRequest> requests, long[] positions, WorkContext work)
    {
        var stretches = new List<RowStretch>(requests.Length);
        foreach ((_, PatternRows rows, int start, int wanted) in requests)
        {
            // Every run that starts among the rows has a sample, so one pattern can fill several lanes.
            long position = samples.First[bwt.RunOf(rows.AnchorBlock)] - rows.AnchorDistance;
            int done = 0, stride = Math.Max(ShortestStretch, wanted >> 8);
            while (wanted - done > 2 * stride)
            {
                int block = bwt.Lf.BlockOf(rows.First + done + stride), run = bwt.RunOf(block);
                do
                {
                    block++;
                }
                while (bwt.Blocks[block].Start < rows.First + wanted && bwt.RunOf(block) == run);

                long cut = bwt.Blocks[block].Start - rows.First;
                if (cut >= wanted)
                {
                    break;
                }

                stretches.Add(new RowStretch(position, start + done, (int)cut - done));
                position = samples.First[run + 1];
                done = (int)cut;
            }

            stretches.Add(new RowStretch(position, start + done, wanted - done));
        }

        next.Expand(CollectionsMarshal.AsSpan(stretches), positions, null, work);
    }
}
