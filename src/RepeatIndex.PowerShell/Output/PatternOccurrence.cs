using RepeatIndex.PowerShell.Hosting;

namespace RepeatIndex.PowerShell;

/// <summary>A result that knows the index it came from, so that Get-IndexedText needs no -Index for it.</summary>
internal interface IFoundInIndex
{
    RlbwtIndex Index { get; }
}

/// <summary>What all the occurrences of one pattern share.</summary>
internal sealed record FoundPattern(string Text, string? Name, long Length, RlbwtIndex Index);

internal sealed record ContextText(string Before, string Match, string After);

/// <summary>A line of a document. End is the offset of its line feed, or the document's length.</summary>
internal sealed record TextLine(int DocumentNumber, long End, long Number, string Text);

/// <summary>One occurrence of a pattern.</summary>
/// <remarks>
/// Its three subtypes are all there will be. What another option adds belongs here, for every occurrence to have.
/// </remarks>
public class PatternOccurrence : IFoundInIndex
{
    private readonly FoundPattern pattern;

    internal PatternOccurrence(FoundPattern pattern, int documentNumber, long offset, char strand)
    {
        this.pattern = pattern;
        DocumentNumber = documentNumber;
        Offset = offset;
        Strand = strand;
    }

    private protected PatternOccurrence(PatternOccurrence other)
        : this(other.pattern, other.DocumentNumber, other.Offset, other.Strand)
    {
    }

    /// <summary>The pattern as it was given; in hexadecimal if it was given as bytes.</summary>
    public string Pattern => pattern.Text;

    /// <summary>The name that a FASTA or FASTQ file gave the pattern.</summary>
    public string? PatternName => pattern.Name;

    /// <summary>The document's name.</summary>
    public string Document => pattern.Index.Documents[DocumentNumber].Name;

    /// <summary>The document's number, from 0.</summary>
    public int DocumentNumber { get; }

    /// <summary>The offset of the leftmost byte in the document, from 0.</summary>
    public long Offset { get; }

    /// <summary>The length in bytes.</summary>
    public long Length => pattern.Length;

    /// <summary>'+', or '-' where it is the reverse complement that occurs.</summary>
    public char Strand { get; }

    RlbwtIndex IFoundInIndex.Index => pattern.Index;

    /// <summary>The document and the offset.</summary>
    public override string ToString() => $"{Document}:{Offset}";
}

/// <summary>An occurrence with the text on each side of it, as the document has it whatever the strand.</summary>
public class ContextOccurrence : PatternOccurrence, IBulky
{
    private readonly ContextText text;

    internal ContextOccurrence(PatternOccurrence occurrence, ContextText text)
        : base(occurrence) => this.text = text;

    /// <summary>The text before the occurrence.</summary>
    public string Before => text.Before;

    /// <summary>The text of the occurrence itself.</summary>
    public string Match => text.Match;

    /// <summary>The text after the occurrence.</summary>
    public string After => text.After;

    long IBulky.Bytes => TextBytes;

    private protected virtual long TextBytes => 2L * (Before.Length + Match.Length + After.Length);
}

/// <summary>An occurrence with the line on which it starts.</summary>
public sealed class LineOccurrence : PatternOccurrence, IBulky
{
    internal LineOccurrence(PatternOccurrence occurrence, TextLine line)
        : base(occurrence)
    {
        LineNumber = line.Number;
        Line = line.Text;
    }

    /// <summary>The line's number, from 1.</summary>
    public long LineNumber { get; }

    /// <summary>The line, without its line end.</summary>
    public string Line { get; }

    long IBulky.Bytes => 2L * Line.Length;
}

/// <summary>An occurrence with both the text on each side and its line.</summary>
public sealed class LineContextOccurrence : ContextOccurrence
{
    private readonly TextLine line;

    internal LineContextOccurrence(PatternOccurrence occurrence, ContextText text, TextLine line)
        : base(occurrence, text) => this.line = line;

    /// <inheritdoc cref="LineOccurrence.LineNumber"/>
    public long LineNumber => line.Number;

    /// <inheritdoc cref="LineOccurrence.Line"/>
    public string Line => line.Text;

    private protected override long TextBytes => base.TextBytes + (2L * Line.Length);
}
