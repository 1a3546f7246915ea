using RepeatIndex.Construction;
using RepeatIndex.Indexes;
using RepeatIndex.Tests.Oracles;
using RepeatIndex.Work;

namespace RepeatIndex.Tests.Fixtures;

/// <summary>Between the tests' plain arrays and the engine's types.</summary>
internal static class Indexer
{
    public static IEnumerable<DocumentSource> Sources(IEnumerable<byte[]> documents) => documents.Select((bytes, number) => DocumentSource.FromBytes(bytes, $"d{number}"));

    public static RlbwtIndex Build(byte[][] documents, IndexKind kind = IndexKind.Runs, WorkOptions work = null) => RlbwtIndex.Build(Sources(documents), kind, work: work);

    public static RlbwtIndex Build(byte[][] documents, IndexKind kind, Triggers triggers, Route route, int threads) =>
        RlbwtIndex.Build(Sources(documents), kind, new InputOptions(), triggers, route, new WorkContext(new WorkOptions { Threads = threads }));

    public static IEnumerable<RlbwtIndex> EveryKind(byte[][] documents) => Enum.GetValues<IndexKind>().Select(kind => Build(documents, kind));

    /// <summary>What Save writes, without its wait for the disk.</summary>
    public static byte[] FileBytes(this RlbwtIndex index) => index.Parts.Contents.FileBytes();

    public static byte[] FileBytes(this IndexContents contents)
    {
        var stream = new MemoryStream();
        IndexFile.Write(stream, contents, new WorkContext());
        return stream.ToArray();
    }

    public static Hit[] Hits(this Occurrences found)
    {
        Assert.True(found.DocumentNumbers.Length == found.Count && found.Offsets.Length == found.Count && found.Strands.Length == found.Count);
        return [.. found.Offsets.Select((offset, i) => new Hit(found.DocumentNumbers[i], offset, found.Strands[i]))];
    }

    /// <summary>The measures that are not null.</summary>
    public static SortedDictionary<Measure, double> Values(this RepetitionMeasures measures) => new(Enum.GetValues<Measure>()
        .Select(measure => (Measure: measure, Value: (IConvertible)typeof(RepetitionMeasures).GetProperty(measure.ToString()).GetValue(measures)))
        .Where(pair => pair.Value is not null)
        .ToDictionary(pair => pair.Measure, pair => pair.Value.ToDouble(null)));

    public static RepetitionMeasures MeasureWhole(params byte[][] documents) => RepetitionMeasures.Of(Sources(documents)).Single();
}
