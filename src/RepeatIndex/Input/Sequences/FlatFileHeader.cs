using System.Globalization;
using System.Text;

namespace RepeatIndex.Input.Sequences;

/// <summary>What the annotation of a GenBank or EMBL record says of its sequence.</summary>
internal sealed class FlatFileHeader
{
    private const int LongestDescription = 1 << 16;

    private readonly StringBuilder description = new();
    private bool isInDefinition;

    /// <summary>Reads a LOCUS or ID line.</summary>
    public FlatFileHeader(ReadOnlySpan<byte> firstLine)
    {
        string[] words = Words(firstLine);
        Name = words.ElementAtOrDefault(1) ?? "";
        if (words is ["ID", _, "SV", var version, ..] && version.All(char.IsAsciiDigit))
        {
            Name += $".{version}";
        }

        int unit = Array.FindLastIndex(words, word => word is "bp" or "aa" or "BP." or "AA.");
        if (unit > 2
            && long.TryParse(words[unit - 1], NumberStyles.None, CultureInfo.InvariantCulture, out long length))
        {
            Length = length;
        }
    }

    /// <summary>The accession with its version, as in the record's FASTA form; or else the locus.</summary>
    public string Name { get; private set; }

    public string Description => description.ToString().TrimEnd();

    /// <summary>The number of residues that it states.</summary>
    public long? Length { get; }

    /// <summary>Takes one more line of annotation.</summary>
    public void Add(ReadOnlySpan<byte> line)
    {
        bool continues = isInDefinition && line.StartsWith(" "u8);
        isInDefinition = continues || line.StartsWith("DEFINITION "u8);
        if ((isInDefinition || line.StartsWith("DE   "u8)) && description.Length < LongestDescription)
        {
            ReadOnlySpan<byte> text = line[line.IndexOf((byte)' ')..];
            description.Append(Encoding.UTF8.GetString(text).Trim()).Append(' ');
        }
        else if (line.StartsWith("VERSION "u8) && Words(line) is [_, var version, ..] && char.IsLetter(version[0]))
        {
            // Some editors write a placeholder.
            Name = version.StartsWith("unknown", StringComparison.OrdinalIgnoreCase) ? Name : version;
        }
    }

    private static string[] Words(ReadOnlySpan<byte> line) =>
        Encoding.UTF8.GetString(line).Split([' ', '\t', ';'], StringSplitOptions.RemoveEmptyEntries);
}
