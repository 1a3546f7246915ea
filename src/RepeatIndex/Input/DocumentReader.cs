using RepeatIndex.Documents;
using RepeatIndex.Input.Compression;
using RepeatIndex.Input.Sequences;
using RepeatIndex.Work;

namespace RepeatIndex.Input;

/// <summary>
/// Streams a source's documents into a sink, normalised, in memory that does not depend on their size.
/// </summary>
internal static class DocumentReader
{
    public static void Read(DocumentSource source, InputOptions options, IDocumentSink sink, WorkContext work)
    {
        using var input = OpenSource.Open(source, options, work);
        if (input.HasRecords)
        {
            using var parser = new RecordParser(input.Chunks, input.Format, source, work);
            while (parser.Read(sink, options.IgnoreCase))
            {
                work.ThrowIfCancelled();
            }

            return;
        }

        if (options.Format == InputFormat.Auto && input.Format == InputFormat.Bytes
            && CompressionFormat.ContentExtension(source.Path) is ".txt" or ".log" or ".csv" or ".tsv" or ".md" or ".json" or ".xml")
        {
            work.Warn(source.Describe(
                "is named like text but has zero or control bytes, as when UTF-16 is appended to other text, so it "
                + "was read as Bytes. Use -Format or -Encoding to choose."));
        }

        sink.Begin(source.Name, "", input.Format == InputFormat.Text ? DocumentForms.Text : DocumentForms.Bytes);
        for (Span<byte> chunk; !(chunk = input.Chunks.Next().Span).IsEmpty;)
        {
            if (options.IgnoreCase)
            {
                CaseFolding.Fold(chunk);
            }

            sink.Append(chunk);
        }

        sink.End();
    }
}
