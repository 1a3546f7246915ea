using System.Collections;

namespace RepeatIndex.PowerShell.Arguments;

/// <summary>Reads what is piped to the commands.</summary>
internal static class InputObjects
{
    /// <summary>An object's property or a hashtable's entry; null if there is none.</summary>
    public static object? Member(object item, string name) => IndexArgument.Unwrap(
        IndexArgument.Unwrap(item) is IDictionary table
            ? Entry(table, name)
            : PSObject.AsPSObject(item).Properties[name]?.Value);

    /// <summary>
    /// The document that a string, a byte[] or an object with Name and Text is, and about how many bytes it holds.
    /// </summary>
    public static (DocumentSource Source, long Bytes) ToDocument(object item, long number)
    {
        object? content = IndexArgument.Unwrap(item);
        string? name = null;
        if (content is not (string or byte[]))
        {
            content = Member(item, "Text");
            name = Member(item, "Name") is { } given ? LanguagePrimitives.ConvertTo<string>(given) : null;
        }

        name ??= $"text{number}";
        return content switch
        {
            string text => (DocumentSource.FromText(text, name), 2L * text.Length),

            // A copy, since the producer may fill its buffer again before the worker has read it.
            byte[] bytes => (DocumentSource.FromBytes([.. bytes], name), bytes.Length),
            _ => throw Errors.Stop(CommandError.InvalidInputObject, WhyNoDocument(item, content, name), item),
        };
    }

    /// <summary>
    /// A warning if a piped string looks like a path, or like the first line of a file of records; else null.
    /// </summary>
    public static string? Doubt(object item, string currentFolder) => IndexArgument.Unwrap(item) switch
    {
        string line and ['>' or '@', ..] when !line.Contains('\n', StringComparison.Ordinal)
            && Member(item, "PSChildName") is string file && Member(item, "ReadCount") is 1L =>
            $"Each line of '{file}' is read as a document of its own, headers too. "
            + "To read FASTA or FASTQ records, give the file as -Path.",

        // Two separators start a network path, and a document's text must not make us call a host.
        string path and { Length: > 0 and < 1024 } and not ['/' or '\\', '/' or '\\' or '?', ..] when File.Exists(
            Path.Combine(currentFolder, path)) =>
            $"The piped string '{path}' is itself the document, and the file of that name is not read. "
            + "To read files, pipe their names through Get-Item first.",
        _ => null,
    };

    public static string TypeOf(object item) => PSObject.AsPSObject(item).TypeNames.FirstOrDefault() ?? "object";

    // Not every table ignores case: that of ConvertFrom-Json -AsHashtable does not.
    private static object? Entry(IDictionary table, string name) =>
        table[name] ?? (table.Keys.OfType<string>().FirstOrDefault(key => key.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } key ? table[key] : null);

    private static string WhyNoDocument(object item, object? text, string name) => IndexArgument.Unwrap(item) switch
    {
        byte =>
            "A single byte is not a document: the pipeline took a byte[] apart. "
            + "Put a comma before the array, or add -Raw to Get-Content -AsByteStream.",
        RlbwtIndex => "An index is not a document. To index its documents again, pipe it through Get-IndexedText.",
        _ when text is not null =>
            $"The Text of '{name}' is a {TypeOf(text)}. Make it one string, as Get-Content -Raw does, or a byte[].",
        _ =>
            $"A {TypeOf(item)} with no Text is not a document. "
            + "Give strings, byte arrays, files, or objects with Name and Text.",
    };
}
