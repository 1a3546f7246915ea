using System.Runtime.CompilerServices;
using RepeatIndex.Documents;
using RepeatIndex.Repeats;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Measures;

/// <summary>δ, as the number of distinct substrings at the least length that reaches it.</summary>
internal readonly record struct SubstringComplexity(long Substrings, long Length)
{
    public double Ratio => Length == 0 ? 0 : (double)Substrings / Length;

    /// <summary>
    /// From the LCP pieces alone. With d(k) substrings of length k, d(k + 1) − d(k) is the number of rows whose LCP is
    /// k, less the number of suffixes with k symbols left. A piece holds one LCP value of each in a range, and a
    /// document one suffix, so d is linear between the ranges' ends, and d(k) / k is greatest at one of those.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static SubstringComplexity Of(LcpPieces pieces, WorkContext work)
    {
        // A bend is a length, doubled, plus one if the slope rises there and not falls.
        MoveTable table = pieces.Next.Table;
        DocumentBounds documents = pieces.Text.Documents;
        long[] bends = work.Allocate<long>(2 * (1L + table.Count + documents.Count));
        bends[0] = 2;
        bends[1] = 3;
        int count = 2;
        for (int block = 0; block < table.Count; block++)
        {
            bends[count++] = (2 * pieces.Lcp(block, table.Blocks[block + 1].Start - 1)) + 1;
            bends[count++] = 2 * (pieces.Lcp(block, table.Blocks[block].Start) + 1);
        }

        for (int document = 0; document < documents.Count; document++, count += 2)
        {
            bends[count] = (2 * (documents.Length(document) + 1)) + 1;
        }

        RadixSort.Sort(bends, work.Allocate<long>(bends.Length), (2 * table.Length) + 3, work);
        var best = default(SubstringComplexity);
        long length = 0, substrings = 0, slope = 0;
        foreach (long bend in bends)
        {
            if (bend >> 1 > length)
            {
                substrings += (slope * ((bend >> 1) - length));
                length = bend >> 1;
                best = (Int128)substrings * Math.Max(1, best.Length) > (Int128)best.Substrings * length
                    ? new(substrings, length)
                    : best;
            }

            slope += (2 * (bend & 1)) - 1;
        }

        return best;
    }
}
