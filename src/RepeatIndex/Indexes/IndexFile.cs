using RepeatIndex.Documents;
using RepeatIndex.Storage;
using RepeatIndex.Work;

namespace RepeatIndex.Indexes;

/// <summary>The sections that each kind saves. See docs/file-format.md.</summary>
internal static class IndexFile
{
    /// <summary>Writes an index and returns its size. <see cref="Stream.Null"/> gives the size alone.</summary>
    public static long Write(Stream stream, IndexContents index, WorkContext work)
    {
        IndexContainer.WriteHeader(stream, (uint)index.Kind);
        var writer = new SectionWriter(stream, work);
        WriteIfHeld("DOCS"u8, index.Table, BwtSections.WriteDocuments);
        WriteIfHeld("RUNS"u8, index.Forward, BwtSections.WriteRuns);
        WriteIfHeld("SAMP"u8, index.Samples, BwtSections.WriteSamples);
        WriteIfHeld("RREV"u8, index.Reverse, BwtSections.WriteRuns);
        WriteIfHeld("LZ77"u8, index.Factors, CompositeSections.WriteFactors);
        WriteIfHeld("DAWG"u8, index.Graph, CompositeSections.WriteGraph);
        WriteIfHeld("LINK"u8, index.Links, CompositeSections.WriteLinks);
        return IndexContainer.HeaderSize + writer.Size;

        void WriteIfHeld<T>(ReadOnlySpan<byte> tag, T? part, Action<SectionWriter, T> write)
        {
            if (part is not null)
            {
                writer.Section(tag, section => write(section, part));
            }
        }
    }

    public static (IndexContents Contents, long Size) Read(string path, WorkContext work) => IndexContainer.Read(
        path,
        (uint)IndexKind.SuffixTree,
        (header, stream) =>
            (ReadSections((IndexKind)header.Kind, new SectionReader(stream, work), work), stream.Length));

    private static IndexContents ReadSections(IndexKind kind, SectionReader reader, WorkContext work)
    {
        DocumentTable table = BwtSections.ReadDocuments(reader.Open("DOCS"u8), work);
        long length = table.Bounds.TextLength;
        var index = new IndexContents(kind, table, BwtSections.ReadRuns(reader.Open("RUNS"u8), table.Bounds, work));
        index = index with
        {
            Samples = kind is IndexKind.Runs ? BwtSections.ReadSamples(reader.Open("SAMP"u8), index.Forward) : null,
            Reverse = kind is IndexKind.Lz77 or IndexKind.SuffixTree
                ? BwtSections.ReadRuns(reader.Open("RREV"u8), table.Bounds, work)
                : null,
            Factors = kind is IndexKind.Lz77
                ? CompositeSections.ReadFactors(reader.Open("LZ77"u8), length, work)
                : null,
            Graph = kind is IndexKind.Cdawg or IndexKind.SuffixTree
                ? CompositeSections.ReadGraph(reader.Open("DAWG"u8), length, work)
                : null,
        };
        if (index is { Kind: IndexKind.SuffixTree, Graph: { } graph })
        {
            index = index with { Links = CompositeSections.ReadLinks(reader.Open("LINK"u8), graph, work) };
        }

        reader.Close();
        return index;
    }
}
