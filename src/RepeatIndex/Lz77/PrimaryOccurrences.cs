using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Lz77;

/// <summary>
/// The occurrences that lie inside no copied factor (Lemmas 2 and 3), in O(z) words beside the two RLBWTs. Each is
/// found at the last boundary that it crosses, and so once. A boundary is a point: x ranks the factor after it, and y
/// the reversed text before it.
/// </summary>
internal sealed class PrimaryOccurrences
{
    private readonly SortedValues factorRows;   // By x. Factors sort as their (first row, length) do.
    private readonly long[] factorLengths;      // By x.
    private readonly SortedValues markedRows;   // By y.
    private readonly long[] boundaries;         // By y: the position of the factor after the boundary.
    private readonly PointGrid grid;
    private readonly long[] literals = new long[RunList.Terminator + 1];

    [MethodImpl(Kernel.Hot)]
    public PrimaryOccurrences(FactorRows source, StoredRuns forward, WorkContext work)
    {
        (Factors factors, long[] rows, long[] reverseRows) = source;
        long[] lengths = work.Allocate<long>(factors.Count);
        for (int factor = 0; factor < factors.Count; factor++)
        {
            lengths[factor] = factors.Length(factor);
            if (factors.Sources[factor] == Factors.Literal)
            {
                literals[forward.FirstSymbol(rows[factor])] = factors.Starts[factor];
            }
        }

        int[] byX = RadixSort.Order(rows, work, RadixSort.Order(lengths, work));
        int[] byY = RadixSort.Order(reverseRows, work);
        factorRows = new SortedValues(RadixSort.Gather(rows, byX, work), forward.Length, work);
        factorLengths = RadixSort.Gather(lengths, byX, work);
        markedRows = new SortedValues(RadixSort.Gather(reverseRows, byY, work), forward.Length, work);
        boundaries = RadixSort.Gather(factors.Starts, byY, work);
        grid = new PointGrid(RadixSort.Gather(RadixSort.Invert(byY, work), byX, work), work);
    }

    /// <summary>The first occurrence of a byte, which is the only primary one of a pattern of one symbol.</summary>
    public long Literal(byte symbol) => literals[symbol];

    /// <summary>
    /// Lemma 2, corrected: the range of x of the factors that start with a string of this length and these rows.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public (int From, int To) FactorsStartingWith(long firstRow, long lastRow, long length)
    {
        int from = factorRows.CountBelow(firstRow), to = factorRows.CountBelow(lastRow + 1);
        from = Bisection.First(
            from,
            to,
            (factorRows, factorLengths, firstRow, length),
            static (s, x) => s.factorRows[x] == s.firstRow && s.factorLengths[x] < s.length);
        return (from, to);
    }

    /// <summary>
    /// Writes the occurrences whose last boundary splits the pattern as given, as many as fit, and says how many.
    /// </summary>
    /// <param name="head">The rows, in the reverse BWT, of the part before the boundary.</param>
    /// <param name="headLength">Its length.</param>
    /// <param name="tail">The first and last row of the part after it.</param>
    /// <param name="tailLength">Its length.</param>
    /// <param name="output">Where the positions go.</param>
    [MethodImpl(Kernel.Hot)]
    public int Report(in RowRange head, int headLength, (long First, long Last) tail, int tailLength, Span<long> output)
    {
        int bottom = markedRows.CountBelow(head.First), top = markedRows.CountBelow(head.Last + 1);
        if (bottom == top)
        {
            return 0;
        }

        (int left, int right) = FactorsStartingWith(tail.First, tail.Last, tailLength);
        int found = grid.Report(left, right, bottom, top, output);
        foreach (ref long point in output[..found])
        {
            point = boundaries[point] - headLength;
        }

        return found;
    }
}
