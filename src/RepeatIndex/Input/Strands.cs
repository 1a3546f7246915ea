namespace RepeatIndex.Input;

/// <summary>The other strand of a nucleotide sequence.</summary>
internal static class Strands
{
    // The IUPAC complement of each of A to Z. U pairs with A, and A with T.
    private static ReadOnlySpan<byte> Complements => "TVGHEFCDIJMLKNOPQYSAABWXRZ"u8;

    /// <summary>Keeps case. Bytes that are not IUPAC codes stand for themselves.</summary>
    public static byte[] ReverseComplement(ReadOnlySpan<byte> sequence)
    {
        const int CaseBit = 0x20;
        var result = new byte[sequence.Length];
        for (int i = 0; i < result.Length; i++)
        {
            byte symbol = sequence[^(i + 1)];
            result[i] = char.IsAsciiLetter((char)symbol) ? (byte)(Complements[(symbol & ~CaseBit) - 'A'] | (symbol & CaseBit)) : symbol;
        }

        return result;
    }
}
