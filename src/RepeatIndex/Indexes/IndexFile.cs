using Microsoft.Win32.SafeHandles;
using RepeatIndex.Bwt;
using RepeatIndex.Cdawg;
using RepeatIndex.Documents;
using RepeatIndex.Storage;
using RepeatIndex.Work;

namespace RepeatIndex.Indexes;

/// <summary>The sections that each kind saves. See docs/file-format.md.</summary>
internal static class IndexFile
{
    private const string Documents = "DOCS";
    private const string Runs = "RUNS";
    private const string Lines = "LINE";
    private const string Marks = "MARK";
    private const string Samples = "SAMP";
    private const string Reverse = "RREV";
    private const string Factors = "LZ77";
    private const string Graph = "DAWG";
    private const string Links = "LINK";
    private const string Shard = "SHRD";

    /// <summary>Writes an index and returns its size. <see cref="Stream.Null"/> gives the size alone.</summary>
    public static long Write(Stream stream, IndexParts parts, WorkContext work)
    {
        ShardMark? mark = parts.Contents.Shard;
        SectionWriter writer = WriteParts(stream, parts, isShard: mark is not null, work);
        if (mark is not null)
        {
            writer.Section(Shard, mark.Write);
        }

        return IndexContainer.HeaderSize + writer.Size;
    }

    /// <summary>Writes a shard up to its mark, without which it does not open, and returns its digest.</summary>
    public static ulong StartShard(Stream stream, IndexParts parts, WorkContext work) =>
        WriteParts(stream, parts, isShard: true, work).Digest;

    public static void FinishShard(Stream stream, ShardMark mark, WorkContext work) =>
        new SectionWriter(stream, work).Section(Shard, mark.Write);

    /// <summary>Reads and checks only the documents and any mark, and that no section is cut.</summary>
    public static IndexOutline ReadOutline(string path, WorkContext work) =>
        IndexContainer.Read(path, (uint)IndexKind.SuffixTree, (header, stream) =>
        {
            Section[] sections = Section.Find(stream.SafeFileHandle, stream.Length, TagsOf(header));
            DocumentTable table = DocumentSections.ReadDocuments(Open(sections[0]), header.Version, work);
            ShardMark? mark = header.IsShard ? ShardMark.Read(Open(sections[^1])) : null;
            return new IndexOutline((IndexKind)header.Kind, table, mark);

            SectionReader Open(Section section)
            {
                section.Load(stream.SafeFileHandle, work);
                return section.Open();
            }
        });

    public static (IndexContents Contents, long Size) Read(string path, WorkContext work) => IndexContainer.Read(
        path, (uint)IndexKind.SuffixTree, (header, stream) =>
            (Read(header, stream.SafeFileHandle, stream.Length, work), stream.Length));

    private static SectionWriter WriteParts(Stream stream, IndexParts parts, bool isShard, WorkContext work)
    {
        IndexContainer.WriteHeader(stream, (uint)parts.Contents.Kind, isShard);
        var writer = new SectionWriter(stream, work);
        foreach (string tag in TagsOf(parts.Contents.Kind, IndexContainer.Version))
        {
            writer.Section(tag, section => WritePayload(tag, section, parts, work));
        }

        return writer;
    }

    private static string[] TagsOf(IndexHeader header)
    {
        string[] parts = TagsOf((IndexKind)header.Kind, header.Version);
        return header.IsShard ? [.. parts, Shard] : parts;
    }

    private static string[] TagsOf(IndexKind kind, uint version)
    {
        string[] common = version == 1 ? [Documents, Runs] : [Documents, Runs, Lines, Marks];
        return kind switch
        {
            IndexKind.Runs => [.. common, Samples],
            IndexKind.Lz77 => [.. common, Reverse, Factors],
            IndexKind.Cdawg => [.. common, Graph],
            _ => [.. common, Reverse, Graph, Links],
        };
    }

    private static void WritePayload(string tag, SectionWriter writer, IndexParts parts, WorkContext work)
    {
        IndexContents index = parts.Contents;
        switch (tag)
        {
            case Documents:
                DocumentSections.WriteDocuments(writer, index.Table);
                break;
            case Runs:
                BwtSections.WriteRuns(writer, index.Forward.Runs);
                break;
            case Lines:
                DocumentSections.WriteLines(writer, parts.Target.Lines.Get(work));
                break;
            case Marks:
                BwtSections.WriteCheckpoints(writer, parts.Target.Extractor.GetCheckpoints(work));
                break;
            case Samples:
                BwtSections.WriteSamples(writer, index.Samples!.Get(work));
                break;
            case Reverse:
                BwtSections.WriteRuns(writer, index.Reverse!.Get(work).Runs);
                break;
            case Factors:
                CompositeSections.WriteFactors(writer, index.Factors!.Get(work), work);
                break;
            case Graph:
                StoredGraph? stored = index.StoredGraph?.Places is null ? null : index.StoredGraph;
                CompositeSections.WriteGraph(writer, stored ?? StoredGraph.Of(index.Graph!.Get(work), work));
                break;
            default:
                CompositeSections.WriteLinks(writer, index.Links!.Get(work));
                break;
        }
    }

    // One thread reads and checks the documents and the runs, which every query needs, while another reads the rest.
    private static IndexContents Read(IndexHeader header, SafeFileHandle file, long length, WorkContext work)
    {
        Section[] sections = Section.Find(file, length, TagsOf(header));
        IndexContents? index = null;
        work.Both(length >> 8, ReadEssentials, () => Array.ForEach(sections[2..], section => section.Load(file, work)));
        foreach (Section section in sections[2..])
        {
            index = WithPart(index!, section, header.Version, work);
        }

        return index!;

        void ReadEssentials()
        {
            sections[0].Load(file, work);
            DocumentTable table = DocumentSections.ReadDocuments(sections[0].Open(), header.Version, work);
            sections[1].Load(file, work);
            index = new IndexContents((IndexKind)header.Kind, table, ReadBwt(sections[1], header.Version, table, work));
        }
    }

    private static LazyBwt ReadBwt(Section section, uint version, DocumentTable table, WorkContext work) =>
        new(version == 1
        ? Version1Sections.ReadRuns(section.Open(), table.Bounds, work)
        : BwtSections.ReadRuns(section.Open(), table.Bounds, work));

    private static IndexContents WithPart(IndexContents index, Section section, uint version, WorkContext work)
    {
        StoredRuns runs = index.Forward.Runs;
        switch (section.Tag)
        {
            case Lines:
                return index with { Lines = DocumentSections.ReadLines(section.Open(), index.Table.Bounds) };
            case Shard:
                return index with { Shard = ShardMark.Read(section.Open()) };
            case Marks:
                return index with { Checkpoints = BwtSections.ReadCheckpoints(section.Open(), runs) };
            case Samples when version == 1:
                RunSamples byRun = Version1Sections.ReadSamples(section.Open(), runs);
                return index with { Samples = new(later => StoredSamples.Of(byRun, runs.Length, later)) };
            case Samples:
                return index with { Samples = new(later => BwtSections.ReadSamples(section.Open(), runs, later)) };
            case Reverse:
                return index with { Reverse = new(later => ReadBwt(section, version, index.Table, later)) };
            case Factors when version == 1:
                return index with
                {
                    Factors = new(later => Version1Sections.ReadFactors(section.Open(), runs.Length, later)),
                };
            case Factors:
                return index with
                {
                    Factors = new(later => CompositeSections.ReadFactors(section.Open(), runs.Length, later)),
                };
            case Graph:
                StoredGraph graph = version == 1
                    ? Version1Sections.ReadGraph(section.Open(), runs.Length, work)
                    : CompositeSections.ReadGraph(section.Open(), runs.Length, work);
                return index with { StoredGraph = graph, Graph = new(graph.Unpack) };
            default:
                return index with
                {
                    Links = new(later =>
                        CompositeSections.ReadLinks(section.Open(), index.StoredGraph!.Sink, runs.Length, later)),
                };
        }
    }
}
