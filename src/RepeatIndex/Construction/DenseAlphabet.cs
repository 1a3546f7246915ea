using System.Numerics;
using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;

namespace RepeatIndex.Construction;

/// <summary>
/// Numbers the bytes that occur, in order, after some codes kept for terminators; so most texts sort as bytes.
/// </summary>
internal sealed class DenseAlphabet
{
    private readonly int[] codes = new int[256];
    private readonly byte[] symbols = new byte[256];
    private readonly int terminators;

    public DenseAlphabet(ParsedText text, int terminators)
    {
        Size = this.terminators = terminators;
        long[] counts = text.CountSymbols();
        for (int symbol = 0; symbol < counts.Length; symbol++)
        {
            if (counts[symbol] > 0)
            {
                symbols[Size - terminators] = (byte)symbol;
                codes[symbol] = Size++;
            }
        }
    }

    public int Size { get; }

    [MethodImpl(Kernel.Inline)]
    public void Encode<T>(ReadOnlySpan<byte> bytes, Span<T> destination)
        where T : IBinaryInteger<T>
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            destination[i] = T.CreateTruncating(codes[bytes[i]]);
        }
    }

    /// <summary>A code's byte, or <see cref="RunList.Terminator"/>.</summary>
    [MethodImpl(Kernel.Inline)]
    public int Decode<T>(T code)
        where T : IBinaryInteger<T> =>
        int.CreateTruncating(code) < terminators
            ? RunList.Terminator
            : symbols[int.CreateTruncating(code) - terminators];
}
