using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Documents;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>Matches a pattern's own bytes, and their reverse complement if asked, by backward search.</summary>
internal sealed class ExactMatching : IMatching
{
    private readonly IBwtSteps steps;
    private readonly bool isRna;
    private readonly SeedTable? seeds;
    private readonly int strands;

    public ExactMatching(LazyBwt bwt, IReadOnlyList<byte[]> patterns, bool bothStrands, bool isRna, WorkContext work)
    {
        ArgumentNullException.ThrowIfNull(patterns);
        strands = bothStrands ? 2 : 1;
        this.isRna = isRna;

        // The first patterns stand for all, since reading each one's length would cost a cache miss.
        int measured = Math.Min(patterns.Count, 256);
        long symbols = 0;
        for (int i = 0; i < measured; i++)
        {
            symbols += patterns[i]?.Length ?? 0;
        }

        symbols = measured == patterns.Count ? symbols : symbols / measured * patterns.Count;
        steps = bwt.For(strands * symbols, work);
        seeds = (steps as Rlbwt)?.SeedsFor((long)strands * patterns.Count, work);
    }

    public int PatternsPerSlice => 1024;

    [MethodImpl(Kernel.Hot)]
    public MatchList Match(IReadOnlyList<byte[]> patterns, int from, int to)
    {
        byte[][] needles = Needles(patterns, from, to);
        PatternRows[] rows = Search(steps, needles, seeds);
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

        return new MatchList(matches, starts, areLiteral: true);
    }

    /// <summary>The rows of some strings, in lanes if there is a table.</summary>
    public static PatternRows[] Search(IBwtSteps steps, byte[][] strings, SeedTable? seeds)
    {
        var rows = new PatternRows[strings.Length];
        if (steps is Rlbwt table)
        {
            BackwardSearch.Run(table, strings, rows, seeds);
            return rows;
        }

        for (int i = 0; i < strings.Length; i++)
        {
            rows[i] = steps.Search(strings[i]);
        }

        return rows;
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
                needles[i + 1] = Strands.ReverseComplement(pattern, isRna);
            }
        }

        return needles;
    }
}
