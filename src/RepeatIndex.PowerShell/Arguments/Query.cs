using System.Text;
using System.Text.Unicode;
using RepeatIndex.Documents;
using RepeatIndex.Input;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Arguments;

/// <summary>One pattern or query: the bytes to match, and what results and errors call it.</summary>
internal sealed class Query
{
    private string? text;
    private byte[]? asRead;
    private string? file;

    // The line in the file, or else the place among the strings given, from 0.
    private long place;

    private Query(byte[] bytes) => Bytes = bytes;

    /// <summary>Normalised as the documents were. Empty if the query cannot be answered.</summary>
    public byte[] Bytes { get; }

    /// <summary>The name its FASTA or FASTQ record gave it.</summary>
    public string? Name { get; private init; }

    /// <summary>As it was given; in hexadecimal if that was not as text.</summary>
    public string Text =>
        text ??= Utf8.IsValid(asRead) ? Encoding.UTF8.GetString(asRead!) : Convert.ToHexString(asRead!);

    public string NameOrPlace => Name ?? (file is null ? $"query{place}" : $"{Path.GetFileName(file)}:{place}");

    /// <summary>Where to find it, to follow "The pattern" in a message.</summary>
    public string Whereabouts =>
        file is null
            ? $"at position {place} (from 0)"
            : $"{(Name is null ? "" : $"'{Name}' ")}on line {place} of '{file}'";

    public static byte[][] BytesOf(List<Query> batch)
    {
        var bytes = new byte[batch.Count][];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = batch[i].Bytes;
        }

        return bytes;
    }

    public static Query FromBytes(byte[] bytes, RlbwtIndex index) =>
        new(index.Rules.Normalize(bytes)) { text = Convert.ToHexString(bytes) };

    public static IEnumerable<Query> FromStrings(IReadOnlyList<string?> strings, long firstPlace, RlbwtIndex index)
    {
        for (int i = 0; i < strings.Count; i++)
        {
            string text = strings[i] ?? "";
            yield return new Query(index.Encode(text)) { text = text, place = firstPlace + i };
        }
    }

    public static IEnumerable<Query> FromFiles(
        List<string> files, InputOptions options, RlbwtIndex index, WorkOptions work)
    {
        var context = new WorkContext(work);
        foreach (string file in files)
        {
            if (IndexArgument.IsIndexFile(file) && options.Format != InputFormat.Bytes)
            {
                throw Errors.Stop(
                    CommandError.IndexGivenAsDocument,
                    $"'{file}' is a saved index, not a file of patterns or queries. Give it as -Index.",
                    file);
            }

            bool any = false;
            foreach (QueryRecord record in QueryReader.Read(file, options, context, warnOfTrailingSpace: index.Rules.Forms != DocumentForms.Sequence))
            {
                any = true;
                yield return new Query(
                    index.Rules.Normalize(record.Bytes))
                {
                    Name =
                        record.Name,
                    asRead = record.Bytes,
                    file = file,
                    place = record.Line
                };
            }

            if (!any)
            {
                context.Warn($"'{file}' holds nothing to search for.");
            }
        }
    }
}
