namespace RepeatIndex.PowerShell.Arguments;

/// <summary>
/// The part of a collection that a piped object stands for. With no document, it is that range of each.
/// </summary>
internal sealed record TextRange(long? DocumentNumber, string? Document, long Offset = 0, long Length = long.MaxValue)
{
    public static readonly TextRange Everything = new(null, null);

    /// <summary>The object's range, or null if it has none.</summary>
    public static TextRange? Of(object item) => IndexArgument.Unwrap(item) switch
    {
        PatternOccurrence occurrence =>
            new(occurrence.DocumentNumber, occurrence.Document, occurrence.Offset, occurrence.Length),
        TextPassage passage => new(passage.DocumentNumber, passage.Document, passage.Offset, passage.Length),
        SuffixTreeNode node => new(node.DocumentNumber, node.Document, node.Offset, node.StringDepth),
        IndexedDocument document => new(document.Number, document.Name),
        string name => new(null, name),
        _ => FromProperties(item),
    };

    private static TextRange? FromProperties(object item)
    {
        bool valid = true;
        var range = new TextRange(
            Number("DocumentNumber"),
            InputObjects.Member(item, "Document") as string,
            Number("Offset") ?? 0,
            Number("Length") ?? Number("StringDepth") ?? long.MaxValue);
        return valid && range.Length >= 0 && (range.DocumentNumber is not null || range.Document is not null)
            ? range
            : null;

        long? Number(string name)
        {
            if (InputObjects.Member(item, name) is not { } value || value is "")
            {
                return null;
            }

            valid &= LanguagePrimitives.TryConvertTo(value, out long number);
            return number;
        }
    }
}
