using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RepeatIndex.Documents;

/// <summary>Sequences as they are indexed: in upper case, without white space.</summary>
internal static class Residues
{
    /// <summary>Rewrites the sequence in place and returns its new length.</summary>
    public static int Normalize(Span<byte> sequence, out bool isAllLetters)
    {
        int letters = RaiseLetters(sequence);
        isAllLetters = letters == sequence.Length;
        if (isAllLetters)
        {
            return letters;
        }

        int length = letters + Blanks.Remove(sequence[letters..]);
        for (int position = letters; position < length; position++)
        {
            position += RaiseLetters(sequence[position..length]);
        }

        return length;
    }

    /// <summary>Letters, and the marks for a stop and for gaps.</summary>
    public static bool IsResidue(byte symbol) =>
        char.IsAsciiLetter((char)symbol) || symbol is (byte)'*' or (byte)'-' or (byte)'.';

    /// <summary>Puts the leading ASCII letters in upper case and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int RaiseLetters(Span<byte> text)
    {
        const byte WithoutCaseBit = 0xDF;
        int position = 0;
        for (; position <= text.Length - Vector128<byte>.Count; position += Vector128<byte>.Count)
        {
            Vector128<byte> raised = Vector128.Create<byte>(text[position..]) & Vector128.Create(WithoutCaseBit);
            if (Vector128.GreaterThanAny(raised - Vector128.Create((byte)'A'), Vector128.Create((byte)('Z' - 'A'))))
            {
                break;
            }

            raised.CopyTo(text[position..]);
        }

        for (; position < text.Length && char.IsAsciiLetter((char)text[position]); position++)
        {
            text[position] &= WithoutCaseBit;
        }

        return position;
    }
}
