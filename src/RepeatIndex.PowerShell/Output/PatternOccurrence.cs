using RepeatIndex.Documents;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Hosting;
using RepeatIndex.Search;

namespace RepeatIndex.PowerShell;

/// <summary>A result that knows the index it came from, so that Get-IndexedText needs no -Index for it.</summary>
internal interface IFoundInIndex
{
    IDocumentText Index { get; }
}

/// <summary>What all the occurrences of one pattern that hold one string on one strand share.</summary>
internal sealed class FoundText(Query pattern, RowMatch match, IDocumentText index)
{
    private string? text;

    public Query Pattern => pattern;

    public IDocumentText Index => index;

    public RowMatch Match => match;

    public int Length => match.Length;

    public int Distance => match.Distance;

    public char Strand => match.IsReverse ? '-' : '+';

    public string Text => text ??= IndexedText.Decode(match.Found);
}

internal sealed record ContextText(string Before, string After);

internal sealed record TextLine(long Number, string Text);

/// <summary>One occurrence of a pattern.</summary>
/// <remarks>
/// Its three subtypes are all there will be. What another option adds belongs here, for every occurrence to have.
/// </remarks>
public class PatternOccurrence : IFoundInIndex
{
    private readonly FoundText found;

    internal PatternOccurrence(FoundText found, int documentNumber, long offset)
    {
        this.found = found;
        DocumentNumber = documentNumber;
        Offset = offset;
    }

    private protected PatternOccurrence(PatternOccurrence other)
        : this(other.found, other.DocumentNumber, other.Offset)
    {
    }

    /// <summary>The pattern as it was given; in hexadecimal if it was given as bytes.</summary>
    public string Pattern => found.Pattern.Text;

    /// <summary>The name that its record, row or object gave the pattern.</summary>
    public string? PatternName => found.Pattern.Name;

    /// <summary>The document's name.</summary>
    public string Document => found.Index.Table.Documents[DocumentNumber].Name;

    /// <summary>The document's number, from 0.</summary>
    public int DocumentNumber { get; }

    /// <summary>The offset of the leftmost byte in the document, from 0.</summary>
    public long Offset { get; }

    /// <summary>The length in bytes.</summary>
    public long Length => found.Length;

    /// <summary>'+', or '-' where it is the reverse complement that occurs.</summary>
    public char Strand => found.Strand;

    /// <summary>
    /// The file that the document came from; empty for a string, and in an index file of format version 1.
    /// </summary>
    public string Source => found.Index.Table.Documents[DocumentNumber].Source;

    /// <summary>The text found, as the document has it whatever the strand.</summary>
    public string Match => found.Text;

    /// <summary>Its mismatches or edits.</summary>
    public int Distance => found.Distance;

    internal FoundText Found => found;

    IDocumentText IFoundInIndex.Index => found.Index;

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

    /// <summary>The text after the occurrence.</summary>
    public string After => text.After;

    long IBulky.Bytes => TextBytes;

    private protected virtual long TextBytes => 2L * (Before.Length + After.Length);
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
