using RepeatIndex.Input.Text;
using RepeatIndex.Work;

namespace RepeatIndex.Input.Sequences;

/// <summary>Reads a text a record at a time, with the parser of its format.</summary>
internal sealed class RecordParser : IRecordParser, IDisposable
{
    private readonly ResidueWriter residues;
    private readonly IRecordParser parser;

    /// <summary>Starts at the first record. Without options, as for queries, gaps are symbols like any other.</summary>
    public RecordParser(
        ChunkReader text, InputFormat format, DocumentSource source, WorkContext work, InputOptions? options = null)
    {
        var cursor = new LineCursor(text);

        // In reads, a dot is a base that was not called.
        bool warnsOfGaps = options is not null && format != InputFormat.Fastq;
        residues = new ResidueWriter(options is { RemoveGaps: true }, warnsOfGaps, source, work);
        parser = format switch
        {
            InputFormat.GenBank => new FlatFileParser(cursor, residues, source, work),
            InputFormat.JsonLines => new JsonLinesParser(cursor, options ?? new InputOptions(), source, work),
            _ => new FastxParser(cursor, format == InputFormat.Fastq, residues, source, work),
        };
    }

    public long HeaderLine => parser.HeaderLine;

    public bool Read(IDocumentSink sink, bool ignoreCase) => parser.Read(sink, ignoreCase);

    public void Dispose() => residues.Dispose();
}
