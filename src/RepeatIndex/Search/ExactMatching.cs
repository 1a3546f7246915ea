using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Documents;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>Matches a pattern's own bytes, and their reverse complement if asked, by backward search.</summary>
internal sealed class ExactMatching : IMatching
{
    private readonly Rlbwt bwt;
    private readonly SeedTable? seeds;
    private readonly int strands;

    public ExactMatching(Rlbwt bwt, IReadOnlyList<byte[]> patterns, bool bothStrands, WorkContext work)
    {
        ArgumentNullException.ThrowIfNull(patterns);
        this.bwt = bwt;
        strands = bothStrands ? 2 : 1;
        seeds = bwt.SeedsFor((long)strands * patterns.Count, work);
    }

    [MethodImpl(Kernel.Hot)]
    public MatchList Match(IReadOnlyList<byte[]> patterns, int from, int to)
    {
        byte[][] needles = Needles(patterns, from, to);
        Span<PatternRows> rows = needles.Length <= 2
            ? stackalloc PatternRows[needles.Length]
            : new PatternRows[needles.Length];
        BackwardSearch.Run(bwt, needles, rows, seeds);

        var matches = new RowMatch[needles.Length];
        int[] starts = new int[to - from + 1];
        int count = 0;
        for (int i = 0; i < needles.Length; i++)
        {
            if (rows[i].Count > 0)
            {
                matches[count++] = new RowMatch(needles[i], rows[i], IsReverse: (i & (strands - 1)) == 1);
            }

            starts[(i >> (strands - 1)) + 1] = count;
        }

        return new MatchList(matches, starts);
    }

    /// <summary>Each pattern, followed by its reverse complement if there are two strands.</summary>
    [MethodImpl(Kernel.Inline)]
    private byte[][] Needles(IReadOnlyList<byte[]> patterns, int from, int to)
    {
        var needles = new byte[strands * (to - from)][];
        for (int i = 0; i < needles.Length; i += strands)
        {
            byte[] pattern = patterns[from++];
            if (pattern is null or [])
            {
                throw new RepeatIndexException(
                    RepeatIndexError.InvalidPattern, "A pattern is empty. Give at least one byte to search for.");
            }

            needles[i] = pattern;
            if (strands == 2)
            {
                needles[i + 1] = Strands.ReverseComplement(pattern, bwt.IsRna);
            }
        }

        return needles;
    }
}
