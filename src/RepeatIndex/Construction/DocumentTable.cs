using RepeatIndex.Construction;
using RepeatIndex.Input;

namespace RepeatIndex;

/// <summary>One document of an index.</summary>
public sealed class IndexedDocument
{
    internal IndexedDocument(int number, string name, string description, long length) =>
        (Number, Name, Description, Length) = (number, name, description, length);

    /// <summary>Its place in the input, from 0.</summary>
    public int Number { get; }

    /// <summary>Its path, the first word of its record's header, or the name it was given.</summary>
    public string Name { get; }

    /// <summary>The rest of its record's header, or empty.</summary>
    public string Description { get; }

    /// <summary>Its length in bytes, as indexed.</summary>
    public long Length { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}

/// <summary>All that an index knows of its documents, apart from their content.</summary>
internal sealed record DocumentTable(IndexedDocument[] Documents, DocumentBounds Bounds, TextRules Rules);
