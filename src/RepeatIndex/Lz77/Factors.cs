using System.Runtime.CompilerServices;
using RepeatIndex.Repeats;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Lz77;

/// <summary>
/// The greedy LZ77 factorization with self-overlap. A new symbol, and so each terminator, is a factor.
/// </summary>
/// <param name="Starts">Each factor's position, and then the text's length.</param>
/// <param name="Sources">Where each factor was copied from, or <see cref="Literal"/>.</param>
internal sealed record Factors(long[] Starts, long[] Sources)
{
    public const long Literal = -1;

    public int Count => Sources.Length;

    /// <summary>Factorizes the text up to a terminator, from the longest earlier match at each position.</summary>
    [MethodImpl(Kernel.Hot)]
    public static Factors Of(EarlierMatch[] matches, long textLength, WorkContext work)
    {
        var factors = new ChunkedList<(long Start, long Source)>(work);
        for (long start = 0, next = 0; start < textLength;)
        {
            while (next < matches.Length && matches[next].Position <= start)
            {
                work.Poll(++next);
            }

            (long position, long end, long source) = matches[next - 1];
            factors.Add((start, end > start ? source + start - position : Literal));
            start = Math.Max(end, start + 1);
        }

        long[] sources = factors.Column(factor => factor.Source);
        factors.Add((textLength, 0));
        return new Factors(factors.Column(factor => factor.Start), sources);
    }

    public long Length(int factor) => Starts[factor + 1] - Starts[factor];
}
