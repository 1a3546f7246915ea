using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Bwt;

/// <summary>
/// The suffix array's samples as a file has them: φ⁻¹, the map from the position in one row to the position in the next
/// (Gagie, Navarro and Prezza, "Fully functional suffix trees and optimal text searching in BWT-runs bounded space").
/// It shifts whole <i>pieces</i> of the text, one for each run. A step is a predecessor search.
/// </summary>
/// <param name="Starts">Where the pieces start: the positions in the runs' last rows, ascending.</param>
/// <param name="Images">For each piece, the position in the row after that one.</param>
/// <param name="Pieces">For each run, its piece.</param>
/// <param name="Length">The text's length.</param>
internal sealed record StoredSamples(EliasFano Starts, PackedVector Images, PackedVector Pieces, long Length)
{
    public const string Mismatch = "its samples do not fit together";

    [MethodImpl(Kernel.Hot)]
    public static StoredSamples Of(RunSamples samples, long length, WorkContext work)
    {
        work.Report("Ordering the samples");
        int count = samples.Last.Count;
        long[] starts = work.Allocate<long>(count);
        for (int run = 0; run < count; run++)
        {
            starts[run] = samples.Last[run];
            RepeatIndexException.ThrowIfDamaged(starts[run] >= length, Mismatch);
        }

        int[] runs = RadixSort.Order(starts, work);
        var images = new PackedVector(count, length, work);
        var pieces = new PackedVector(count, count, work);
        EliasFano? sorted = null;
        work.Both(count, () => sorted = EliasFano.Of(starts, runs, length, work), [MethodImpl(Kernel.Hot)] () =>
        {
            for (int piece = 0; piece < count; piece++)
            {
                images[piece] = samples.First[runs[piece] + 1 < count ? runs[piece] + 1 : 0];
                pieces[runs[piece]] = piece;
            }
        });
        return new StoredSamples(sorted!, images, pieces, length);
    }

    [MethodImpl(Kernel.Hot)]
    public RunSamples Unpack(WorkContext work)
    {
        long[] starts = work.Allocate<long>(Starts.Count);
        Starts.CopyTo(starts);
        var samples = new RunSamples(new(starts.Length, Length, work), new(starts.Length, Length, work));
        for (int run = 0; run < starts.Length; run++)
        {
            long piece = Pieces[run];
            RepeatIndexException.ThrowIfDamaged(
                piece >= starts.Length || starts[piece] >= Length || First(run) >= Length, Mismatch);
            samples.First[run] = First(run);
            samples.Last[run] = starts[piece];
        }

        return samples;
    }

    /// <summary>The position in a run's first row.</summary>
    [MethodImpl(Kernel.Inline)]
    public long First(int run) => Images[(int)Pieces[run == 0 ? Pieces.Count - 1 : run - 1]];

    /// <summary>The position in the first of a pattern's rows.</summary>
    [MethodImpl(Kernel.Inline)]
    public long First(in PatternRows rows) => First(rows.AnchorRun) - rows.AnchorDistance;

    /// <summary>The position in the row after that of a position.</summary>
    public long Next(long position)
    {
        RepeatIndexException.ThrowIfDamaged((ulong)position >= (ulong)Length, Mismatch);
        int piece = Starts.Predecessor(position);
        return Images[piece] + position - Starts[piece];
    }
}
