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

    [MethodImpl(Kernel.Hot)]
    public DenseAlphabet(ParsedText text, int terminators)
    {
        this.terminators = terminators;
        foreach (byte symbol in text.Dictionary.All)
        {
            codes.At(symbol) = 1;
        }

        Size = terminators;
        for (int symbol = 0; symbol < codes.Length; symbol++)
        {
            if (codes[symbol] > 0)
            {
                symbols[Size - terminators] = (byte)symbol;
                codes[symbol] = Size++;
            }
        }
    }

    public int Size { get; }

    [MethodImpl(Kernel.Hot)]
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
    public int Decode(int code) => code < terminators ? RunList.Terminator : symbols[code - terminators];
}
