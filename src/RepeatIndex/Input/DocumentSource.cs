namespace RepeatIndex;

/// <summary>
/// A file, a string or an array of bytes that holds one document, or one for each FASTA or FASTQ record.
/// </summary>
public sealed class DocumentSource
{
    private DocumentSource(string name) => Name = name;

    /// <summary>What the source is called in messages, and what its document is called if it has no records.</summary>
    public string Name { get; }

    internal string? Path { get; private init; }

    internal string? Text { get; private init; }

    internal byte[]? Bytes { get; private init; }

    /// <summary>A file, which is not opened until its turn comes.</summary>
    /// <param name="path">The file's path.</param>
    /// <param name="name">The source's name; the path unless given.</param>
    public static DocumentSource FromFile(string path, string? name = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new DocumentSource(name ?? path) { Path = path };
    }

    /// <summary>A string, which <see cref="InputFormat.Auto"/> reads as one text document.</summary>
    /// <param name="text">The content.</param>
    /// <param name="name">The source's name.</param>
    public static DocumentSource FromText(string text, string name)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(name);
        return new DocumentSource(name) { Text = text };
    }

    /// <summary>An array, which <see cref="InputFormat.Auto"/> reads as one document of exactly these bytes.</summary>
    /// <param name="bytes">The content. It is neither copied nor changed.</param>
    /// <param name="name">The source's name.</param>
    public static DocumentSource FromBytes(byte[] bytes, string name)
    {
        ArgumentNullException.ThrowIfNull(bytes);
        ArgumentNullException.ThrowIfNull(name);
        return new DocumentSource(name) { Bytes = bytes };
    }

    /// <summary>An error about this source; the finding continues a sentence that starts with its name.</summary>
    internal RepeatIndexException Error(RepeatIndexError error, string finding, Exception? inner = null) =>
        new(error, Describe(finding), Path, inner);

    internal string Describe(string finding) => $"'{Name}' {finding}";
}
