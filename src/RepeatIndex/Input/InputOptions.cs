using System.Text;

namespace RepeatIndex;

/// <summary>How a source is turned into documents.</summary>
public enum InputFormat
{
    /// <summary>Decompress, then decide by content and extension. What is not text is read as bytes.</summary>
    Auto = 0,

    /// <summary>One document, as UTF-8 with no byte-order mark and with every line end as LF.</summary>
    Text = 1,

    /// <summary>One document of the source's exact bytes, compressed or not.</summary>
    Bytes = 2,

    /// <summary>One document for each FASTA record: its residues in upper case, without white space.</summary>
    Fasta = 3,

    /// <summary>One document for each FASTQ record: its residues in upper case, without white space.</summary>
    Fastq = 4,
}

/// <summary>How sources are read.</summary>
public sealed class InputOptions
{
    /// <summary>The format of every source.</summary>
    public InputFormat Format { get; init; }

    /// <summary>The encoding of text that has no byte-order mark; null to detect it.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Whether to fold documents, and later patterns, to lower case. No offset changes.</summary>
    public bool IgnoreCase { get; init; }
}
