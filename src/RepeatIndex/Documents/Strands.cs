namespace RepeatIndex.Documents;

/// <summary>The other strand of a nucleotide sequence.</summary>
internal static class Strands
{
    // The IUPAC complement of each of A to Z. T and U both pair with A, and the two differ in what A pairs with.
    private static ReadOnlySpan<byte> DnaComplements => "TVGHEFCDIJMLKNOPQYSAABWXRZ"u8;

    private static ReadOnlySpan<byte> RnaComplements => "UVGHEFCDIJMLKNOPQYSAABWXRZ"u8;

    /// <summary>Keeps case. Bytes that are not IUPAC codes stand for themselves.</summary>
    public static byte[] ReverseComplement(ReadOnlySpan<byte> sequence, bool isRna = false)
    {
        const int CaseBit = 0x20;
        ReadOnlySpan<byte> complements = isRna ? RnaComplements : DnaComplements;
        var result = new byte[sequence.Length];
        for (int i = 0; i < result.Length; i++)
        {
            byte symbol = sequence[^(i + 1)];
            result[i] = char.IsAsciiLetter((char)symbol)
                ? (byte)(complements[(symbol & ~CaseBit) - 'A'] | (symbol & CaseBit))
                : symbol;
        }

        return result;
    }
}
