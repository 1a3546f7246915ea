using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Construction;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Repeats;

/// <summary>
/// The permuted LCP array in O(r) words. Inside a block of φ⁻¹ each suffix shares one symbol less with the suffix in
/// the next row than the one before it did, so all the block's common prefixes end at one position.
/// </summary>
internal sealed class LcpPieces
{
    private const int Batch = 64;

    private readonly long[] prefixEnds;

    public LcpPieces(ParsedText text, SampledRuns runs, WorkContext work)
    {
        Text = text;
        Runs = runs;
        Next = new NextSuffixTable(runs.Samples, text.Length, work);
        prefixEnds = work.Allocate<long>(Next.Table.Count);
        work.ForSlices(prefixEnds.Length, 1 << 14, (from, to) =>
        {
            work.Report("Comparing suffixes", from, prefixEnds.Length);
            Compare(from, to);
        });
    }

    public ParsedText Text { get; }

    public SampledRuns Runs { get; }

    public NextSuffixTable Next { get; }

    /// <summary>
    /// What the suffix at a position in a block shares with the one in the next row; 0 for the last row.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public long Lcp(int block, long position) => prefixEnds[block] - position;

    [MethodImpl(Kernel.Hot)]
    private void Compare(int from, int to)
    {
        MoveTable table = Next.Table;
        Span<long> images = stackalloc long[Batch];
        for (; from < to; from += Batch)
        {
            images = images[..Math.Min(Batch, to - from)];
            for (int i = 0; i < images.Length; i++)
            {
                images[i] = table.Image(from + i, table.Blocks[from + i].Start);
            }

            Text.Prefetch(images);
            for (int i = 0; i < images.Length; i++)
            {
                long position = table.Blocks[from + i].Start;
                prefixEnds[from + i] = position + Text.CommonPrefix(position, images[i]);
            }
        }
    }
}
