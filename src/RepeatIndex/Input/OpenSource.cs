using System.Text;
using RepeatIndex.Input.Compression;
using RepeatIndex.Input.Sequences;
using RepeatIndex.Input.Text;
using RepeatIndex.Work;

namespace RepeatIndex.Input;

/// <summary>A source whose format is settled: exact bytes for Bytes, and otherwise UTF-8 with LF line ends.</summary>
internal readonly record struct OpenSource(ChunkReader Chunks, InputFormat Format) : IDisposable
{
    public bool HasRecords => Format is InputFormat.Fasta or InputFormat.Fastq;

    public static OpenSource Open(DocumentSource source, InputOptions options, WorkContext work)
    {
        InputFormat format = options.Format;
        if (format is < InputFormat.Auto or > InputFormat.Fastq)
        {
            throw new ArgumentOutOfRangeException(
                nameof(options), format, "The format is not one of InputFormat's values.");
        }

        if (source.Text is not null)
        {
            return new(
                new StringEncoder(source.Text, format == InputFormat.Bytes, work),
                format == InputFormat.Auto ? InputFormat.Text : format);
        }

        if (format == InputFormat.Bytes || (format == InputFormat.Auto && source.Bytes is not null))
        {
            return new(ContentReader.Open(source, decompress: false, work), InputFormat.Bytes);
        }

        ContentReader content = ContentReader.Open(source, decompress: true, work);
        try
        {
            return Decode(content, source, options, work);
        }
        catch
        {
            content.Dispose();
            throw;
        }
    }

    public void Dispose() => Chunks.Dispose();

    private static OpenSource Decode(
        ContentReader content, DocumentSource source, InputOptions options, WorkContext work)
    {
        ReadOnlySpan<byte> head = content.Head(out bool isWhole);
        Encoding? encoding = EncodingDetector.FromMark(head) ?? options.Encoding
            ?? EncodingDetector.GuessWide(head, isWhole);
        if (options.Format != InputFormat.Auto)
        {
            return new(new TextDecoder(content, encoding, source, work), options.Format);
        }

        InputFormat promised = SequenceDetector.FromExtension(CompressionFormat.ContentExtension(source.Path));
        bool promisesRecords = promised is InputFormat.Fasta or InputFormat.Fastq;
        var opened = new OpenSource(content, InputFormat.Bytes);

        // A sequence file with a damaged stretch goes to the parser, which says where the damage is.
        if (!EncodingDetector.IsBinary(head, encoding)
            || (promisesRecords && head is [(byte)'>' or (byte)'@', not 0, ..]))
        {
            var text = new TextDecoder(content, encoding, source, work);
            opened = new(text, SequenceDetector.Detect(text.Head(out _), promised));
        }

        if (promisesRecords && !opened.HasRecords)
        {
            work.Warn(source.Describe(
                "is named like a sequence file but does not start with a '>' or '@' header, so it was read as "
                + $"{opened.Format}. Use -Format to choose."));
        }

        return opened;
    }
}
