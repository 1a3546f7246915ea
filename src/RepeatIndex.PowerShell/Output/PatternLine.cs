using RepeatIndex.Documents;
using RepeatIndex.PowerShell.Hosting;
using RepeatIndex.Search;

namespace RepeatIndex.PowerShell;

/// <summary>A line on which a pattern occurs, once or more.</summary>
public sealed class PatternLine : IFoundInIndex, IBulky
{
    private readonly PatternOccurrence first;
    private readonly HitLine found;
    private readonly LineText text;

    internal PatternLine(PatternOccurrence first, HitLine found, LineText text)
    {
        this.first = first;
        this.found = found;
        this.text = text;
    }

    /// <inheritdoc cref="PatternOccurrence.Pattern"/>
    public string Pattern => first.Pattern;

    /// <inheritdoc cref="PatternOccurrence.PatternName"/>
    public string? PatternName => first.PatternName;

    /// <inheritdoc cref="PatternOccurrence.Document"/>
    public string Document => first.Document;

    /// <inheritdoc cref="PatternOccurrence.DocumentNumber"/>
    public int DocumentNumber => first.DocumentNumber;

    /// <inheritdoc cref="PatternOccurrence.Source"/>
    public string Source => first.Source;

    /// <summary>Where the line starts in the document, in bytes from 0.</summary>
    public long Offset => found.Line.Offset;

    /// <summary>The line's length in bytes.</summary>
    public long Length => found.Line.Length;

    /// <inheritdoc cref="LineOccurrence.LineNumber"/>
    public long LineNumber => found.Line.Number;

    /// <inheritdoc cref="LineOccurrence.Line"/>
    public string Line => text.Line;

    /// <summary>The text of the first occurrence on the line.</summary>
    public string Match => first.Match;

    /// <summary>A string[] of the lines before it that -ContextLine asks for.</summary>
    /// <remarks>Wrapped for the reason given at <see cref="PatternOccurrenceSet"/>.</remarks>
    public PSObject LinesBefore => new(text.Before.Clone());

    /// <summary>A string[] of the lines after it that -ContextLine asks for.</summary>
    public PSObject LinesAfter => new(text.After.Clone());

    internal HitLine Found => found;

    internal LineText Text => text;

    IDocumentText IFoundInIndex.Index => first.Found.Index;

    long IBulky.Bytes => 2 * (found.End - found.Start);

    /// <summary>The document, the line's number and the line, as Select-String gives them.</summary>
    public override string ToString() => $"{Document}:{LineNumber}:{Line}";
}
