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
    /// From the longest earlier matches alone. With d(k) substrings of length k, d(k + 1) − d(k) is the number of
    /// positions whose match has length k, less the number of suffixes with k symbols left. A match and its shortenings
    /// have one of each length in a range, and so has a document, so d is linear between the ranges' ends, and d(k) / k
    /// is greatest at one of those.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static SubstringComplexity Of(
        EarlierMatch[] matches, DocumentBounds documents, int documentCount, WorkContext work)
    {
        long textLength = documents.Start(documentCount);
        int pieces = Bisection.First(
            0, matches.Length, (matches, textLength), static (s, i) => s.matches[i].Position < s.textLength);

        // A bend is a length, doubled, plus one if the slope rises there and not falls.
        long[] bends = work.Allocate<long>(2 * (1L + pieces + documentCount));
        bends[0] = 2;
        bends[1] = 3;
        int count = 2;
        for (int piece = 0; piece < pieces; piece++)
        {
            long last = (piece + 1 < pieces ? matches[piece + 1].Position : textLength) - 1;
            bends[count++] = (2 * (matches[piece].End - last)) + 1;
            bends[count++] = 2 * (matches[piece].End - matches[piece].Position + 1);
        }

        for (int document = 0; document < documentCount; document++, count += 2)
        {
            bends[count] = (2 * (documents.Length(document) + 1)) + 1;
        }

        RadixSort.Sort(bends, work.Allocate<long>(bends.Length), (2 * textLength) + 3, work);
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
