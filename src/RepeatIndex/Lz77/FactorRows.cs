using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Documents;
using RepeatIndex.Repeats;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Lz77;

/// <summary>
/// The factors, tied to the two RLBWTs: all that an index keeps of LZ77. Both lists of rows are picked out of a
/// <see cref="RowStream"/>, whose speed, unlike a search's or a walk's, does not depend on how long the factors are.
/// </summary>
/// <param name="Factors">The factorization.</param>
/// <param name="Rows">The first row that starts with each factor.</param>
/// <param name="ReverseRows">
/// The row, in the reverse BWT, of what precedes each factor in its document: Lemma 3's marks.
/// </param>
internal sealed record FactorRows(Factors Factors, long[] Rows, long[] ReverseRows)
{
    /// <summary>A factor's rows start after the last row before its own whose LCP is less than its length.</summary>
    public static long[] FindRows(Factors factors, LcpPieces pieces, WorkContext work)
    {
        long[] rows = work.Allocate<long>(factors.Count);
        var starts = new PositionSet(factors.Starts, work);
        var minima = new (long Lcp, long NextRow)[64]; // The LCPs that are less than all since, so ascending.
        minima[0] = (-1, 0);
        int count = 1;
        RowStream.Replay(pieces.Runs, pieces.Next, pieces, "Finding the factors' rows", work, [MethodImpl(Kernel.Hot)] (chunk) =>
        {
            int top = count - 1;
            for (int i = 0; i < chunk.Count; i++)
            {
                if (starts.IndexOf(chunk.Positions[i]) is >= 0 and int factor)
                {
                    rows[factor] = minima[Bisection.First(0, top + 1, (minima, Length: factors.Length(factor)), static (s, j) => s.minima[j].Lcp < s.Length) - 1].NextRow;
                }

                while (minima[top].Lcp >= chunk.Lcps[i])
                {
                    top--;
                }

                work.Grow(ref minima, ++top + 1L);
                minima[top] = (chunk.Lcps[i], chunk.FirstRow + i + 1);
            }

            count = top + 1;
        });
        return rows;
    }

    /// <summary>A boundary lies as far from its reversed document's end as it does from its document's start.</summary>
    public static long[] FindReverseRows(
        Factors factors, DocumentBounds documents, SampledRuns reverse, NextSuffixTable next, WorkContext work)
    {
        long[] mirrored = work.Allocate<long>(factors.Count), rows = work.Allocate<long>(factors.Count);
        for (int factor = 0; factor < factors.Count; factor++)
        {
            int document = documents.DocumentAt(factors.Starts[factor]);
            mirrored[factor] = documents.Start(document + 1) - 1 - (factors.Starts[factor] - documents.Start(document));
        }

        int[] order = RadixSort.Order(mirrored, work);
        var boundaries = new PositionSet(RadixSort.Gather(mirrored, order, work), work);
        RowStream.Replay(reverse, next, null, "Marking the factors' boundaries", work, [MethodImpl(Kernel.Hot)] (chunk) =>
        {
            for (int i = 0; i < chunk.Count; i++)
            {
                if (boundaries.IndexOf(chunk.Positions[i]) is >= 0 and int boundary)
                {
                    rows[order[boundary]] = chunk.FirstRow + i;
                }
            }
        });
        return rows;
    }
}
