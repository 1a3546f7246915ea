using RepeatIndex.Documents;

namespace RepeatIndex;

/// <summary>One document of an index.</summary>
public sealed class IndexedDocument
{
    internal IndexedDocument(int number, string name, string description, long length)
    {
        Number = number;
        Name = name;
        Description = description;
        Length = length;
    }

    /// <summary>Its place in the input, from 0.</summary>
    public int Number { get; }

    /// <summary>Its path, the first word of its record's header, or the name it was given.</summary>
    public string Name { get; }

    /// <summary>The rest of its record's header, or empty.</summary>
    public string Description { get; }

    /// <summary>Its length in bytes, as indexed.</summary>
    public long Length { get; }

    /// <summary>The file that it came from, as ARCHIVE/MEMBER if that is in an archive; or empty.</summary>
    public string Source { get; internal init; } = "";

    /// <summary>The strings that were given with it, by name in any letter case; null if there are none.</summary>
    public IReadOnlyDictionary<string, string>? Properties =>
        PropertyList.Length == 0 ? null : new DocumentProperties(PropertyList);

    /// <summary>How it was normalised; None where a file of version 1 does not tell.</summary>
    internal DocumentForms Form { get; init; }

    /// <summary>Named strings that were given with it.</summary>
    internal KeyValuePair<string, string>[] PropertyList { get; init; } = [];

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal IndexedDocument Copy(int number, KeyValuePair<string, string>[] properties) =>
        new(number, Name, Description, Length) { Source = Source, Form = Form, PropertyList = properties };
}
