using System.Buffers;
using RepeatIndex.Input.Compression;
using RepeatIndex.Input.Text;
using RepeatIndex.Work;

namespace RepeatIndex.Input;

/// <summary>A source's bytes, decompressed if asked, in full chunks whatever the sizes of the reads beneath.</summary>
internal sealed class ContentReader : ChunkReader
{
    // A file can be made that decompresses to itself.
    private const int MaximumLayers = 4;

    private readonly DocumentSource source;
    private readonly WorkContext work;
    private byte[] buffer = ArrayPool<byte>.Shared.Rent(ChunkSize);
    private Stream stream;
    private Func<ContentReader>? readAgain;
    private InputFile? file;
    private Range heldBack;

    private ContentReader(Stream stream, DocumentSource source, WorkContext work)
    {
        this.stream = stream;
        this.source = source;
        this.work = work;
    }

    /// <summary>Whether the chunk produced last is the final one.</summary>
    public bool IsAtEnd { get; private set; }

    public static ContentReader Open(DocumentSource source, bool decompress, WorkContext work)
    {
        InputFile? file = source.Path is null ? null : InputFile.Open(source.Path, source, work);
        try
        {
            ContentReader reader = OpenPass();
            reader.file = file;
            reader.readAgain = file is { CanReadAgain: false } ? null : OpenPass;
            return reader;
        }
        catch
        {
            file?.Dispose();
            throw;
        }

        ContentReader OpenPass()
        {
            var reader = new ContentReader(
                file?.OpenPass() ?? new MemoryStream(source.Bytes!, writable: false), source, work);
            for (int layer = 0; decompress && layer < MaximumLayers; layer++)
            {
                if (CompressionFormat.Detect(reader.Head(out _), layer == 0 ? source.Path : null) is not { } format)
                {
                    break;
                }

                reader = new ContentReader(new DecompressingStream(format, reader, source), source, work);
            }

            return reader;
        }
    }

    /// <summary>
    /// A second reader that covers at least the chunks still to come, and leaves this one where it is.
    /// </summary>
    public ContentReader LookAhead()
    {
        if (readAgain is null)
        {
            InputFile copy = InputFile.Spool(buffer.AsSpan(heldBack), stream, source, work);
            stream.Dispose();
            file?.Dispose();
            (file, stream, heldBack) = (copy, copy.OpenPass(), default);
            readAgain = () => new ContentReader(copy.OpenPass(), source, work);
        }

        return readAgain();
    }

    public override void Dispose()
    {
        stream.Dispose();
        file?.Dispose();
        if (buffer.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(buffer);
            buffer = [];
        }
    }

    protected override Memory<byte> Produce()
    {
        work.ThrowIfCancelled();
        if (IsAtEnd)
        {
            return default;
        }

        Span<byte> held = buffer.AsSpan(heldBack);
        held.CopyTo(buffer);
        Span<byte> free = buffer.AsSpan(held.Length..ChunkSize);
        int filled = held.Length + stream.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);
        IsAtEnd = filled < ChunkSize;
        int length = IsAtEnd ? filled : filled - EncodingDetector.CutCharacterLength(buffer.AsSpan(0, filled));
        heldBack = length..filled;
        return buffer.AsMemory(0, length);
    }
}
