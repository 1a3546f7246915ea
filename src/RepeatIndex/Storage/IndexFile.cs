using System.Buffers.Binary;
using System.Globalization;
using RepeatIndex.Work;

namespace RepeatIndex.Storage;

/// <summary>The index file: a header, and the sections that its kind calls for. See docs/file-format.md.</summary>
internal static class IndexFile
{
    private const uint Version = 1;
    private const int HeaderSize = 20;

    // The high bit and the line end show at once that a file was carried as text.
    private static ReadOnlySpan<byte> Magic => [0x89, (byte)'R', (byte)'L', (byte)'B', (byte)'W', (byte)'T', 0x0D, 0x0A];

    /// <summary>Whether a file can be read and starts as an index does.</summary>
    public static bool IsIndex(string path)
    {
        try
        {
            // A pipe has no length, and must not be opened just to look.
            if (new FileInfo(path).Length == 0)
            {
                return false;
            }

            using FileStream stream = Open(path);
            Span<byte> start = stackalloc byte[Magic.Length];
            return stream.CanSeek && stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length && start.SequenceEqual(Magic);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Writes an index and returns its size. <see cref="Stream.Null"/> gives the size alone.</summary>
    public static long Write(Stream stream, IndexContents index, WorkContext work)
    {
        Span<byte> header = stackalloc byte[HeaderSize];
        Magic.CopyTo(header);
        BinaryPrimitives.WriteUInt32LittleEndian(header[8..], Version);
        BinaryPrimitives.WriteUInt32LittleEndian(header[12..], (uint)index.Kind);
        BinaryPrimitives.WriteUInt32LittleEndian(header[16..], Checksum.Append(0, header[..16]));
        stream.Write(header);

        var writer = new SectionWriter(stream, work);
        WriteIfHeld("DOCS"u8, index.Table, BwtSections.WriteDocuments);
        WriteIfHeld("RUNS"u8, index.Forward, BwtSections.WriteRuns);
        WriteIfHeld("SAMP"u8, index.Samples, BwtSections.WriteSamples);
        WriteIfHeld("RREV"u8, index.Reverse, BwtSections.WriteRuns);
        WriteIfHeld("LZ77"u8, index.Factors, CompositeSections.WriteFactors);
        WriteIfHeld("DAWG"u8, index.Graph, CompositeSections.WriteGraph);
        WriteIfHeld("LINK"u8, index.Links, CompositeSections.WriteLinks);
        return HeaderSize + writer.Size;

        void WriteIfHeld<T>(ReadOnlySpan<byte> tag, T? part, Action<SectionWriter, T> write)
        {
            if (part is not null)
            {
                writer.Section(tag, section => write(section, part));
            }
        }
    }

    public static (IndexContents Contents, long Size) Read(string path, WorkContext work)
    {
        try
        {
            using FileStream stream = Open(path);
            return (ReadSections(ReadHeader(stream, path), new SectionReader(stream, work), work), stream.Length);
        }
        catch (RepeatIndexException exception) when (exception is { Error: RepeatIndexError.IndexDamaged, Path: null })
        {
            throw new RepeatIndexException(exception.Error, $"Cannot load '{path}'. {exception.Message}", path);
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new RepeatIndexException(RepeatIndexError.PathNotFound, $"The index file '{path}' does not exist.", path, exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw Directory.Exists(path)
                ? NotAnIndex(path, "it is a folder")
                : new RepeatIndexException(RepeatIndexError.InputUnreadable, $"Cannot read the index file '{path}': {exception.Message}", path, exception);
        }
    }

    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, bufferSize: 0);

    private static RepeatIndexException NotAnIndex(string path, string reason) => new(
        RepeatIndexError.NotAnIndex, $"'{path}' is not an index file: {reason}. Make one with New-RlbwtIndex -OutFile.", path);

    private static IndexKind ReadHeader(FileStream stream, string path)
    {
        Span<byte> header = stackalloc byte[HeaderSize];
        int read = stream.CanSeek ? stream.ReadAtLeast(header, HeaderSize, throwOnEndOfStream: false) : throw NotAnIndex(path, "it is a pipe or a device");
        if (read == 0 || !header.StartsWith(Magic[..Math.Min(read, Magic.Length)]))
        {
            throw NotAnIndex(path, read == 0 ? "it is empty" : "it does not start as one does");
        }

        RepeatIndexException.ThrowIfDamaged(read < HeaderSize, "the file is cut short");
        RepeatIndexException.ThrowIfDamaged(
            BinaryPrimitives.ReadUInt32LittleEndian(header[16..]) != Checksum.Append(0, header[..16]), "its header fails its checksum");
        uint version = BinaryPrimitives.ReadUInt32LittleEndian(header[8..]), kind = BinaryPrimitives.ReadUInt32LittleEndian(header[12..]);
        if (version > Version)
        {
            throw new RepeatIndexException(
                RepeatIndexError.IndexTooNew,
                string.Create(CultureInfo.InvariantCulture, $"'{path}' has format version {version}, and this release reads up to version {Version}. Update RepeatIndex."),
                path);
        }

        RepeatIndexException.ThrowIfDamaged(version == 0 || kind > (uint)IndexKind.SuffixTree, "its header holds an impossible value");
        return (IndexKind)kind;
    }

    private static IndexContents ReadSections(IndexKind kind, SectionReader reader, WorkContext work)
    {
        DocumentTable table = BwtSections.ReadDocuments(reader.Open("DOCS"u8), work);
        long length = table.Bounds.TextLength;
        var index = new IndexContents(kind, table, BwtSections.ReadRuns(reader.Open("RUNS"u8), table.Bounds, work));
        index = index with
        {
            Samples = kind is IndexKind.Runs ? BwtSections.ReadSamples(reader.Open("SAMP"u8), index.Forward) : null,
            Reverse = kind is IndexKind.Lz77 or IndexKind.SuffixTree ? BwtSections.ReadRuns(reader.Open("RREV"u8), table.Bounds, work) : null,
            Factors = kind is IndexKind.Lz77 ? CompositeSections.ReadFactors(reader.Open("LZ77"u8), length, work) : null,
            Graph = kind is IndexKind.Cdawg or IndexKind.SuffixTree ? CompositeSections.ReadGraph(reader.Open("DAWG"u8), length, work) : null,
        };
        if (index is { Kind: IndexKind.SuffixTree, Graph: { } graph })
        {
            index = index with { Links = CompositeSections.ReadLinks(reader.Open("LINK"u8), graph, work) };
        }

        reader.Close();
        return index;
    }
}
