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
    private readonly long[] prefixEnds;

    public LcpPieces(ParsedText text, SampledRuns runs, WorkContext work)
    {
        (Text, Runs) = (text, runs);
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

    /// <summary>What the suffix at a position in a block shares with the one in the next row; 0 for the last row.</summary>
    [MethodImpl(Kernel.Inline)]
    public long Lcp(int block, long position) => prefixEnds[block] - position;

    [MethodImpl(Kernel.Hot)]
    private void Compare(int from, int to)
    {
        for (int block = from; block < to; block++)
        {
            long position = Next.Table.Blocks[block].Start;
            prefixEnds[block] = position + Text.CommonPrefix(position, Next.Table.Image(block, position));
        }
    }
}
