using System.Diagnostics;
using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Tests.Oracles;
using Xunit.Abstractions;

namespace RepeatIndex.Tests.Scale;

/// <summary>Past 2³² symbols, past 2³¹ in one document, and a million documents. `build.ps1 Scale` runs these.</summary>
[Trait("Category", "Scale")]
[Collection(nameof(RunsAlone))]
public sealed class ScaleTests(ITestOutputHelper output) : ScratchTest
{
    /// <summary>Divides every size. 100 tries the tests themselves in seconds.</summary>
    private const int Shrink = 1;

    private static readonly InputOptions Bytes = new() { Format = InputFormat.Bytes };

    private static RepeatedRounds FourBillionSymbols => RepeatedRounds.Genomes((1L << 32) / Shrink, oneDocument: false);

    private static RepeatedRounds OneHugeDocument => RepeatedRounds.Genomes((1L << 31) / Shrink, oneDocument: true);

    private static RepeatedRounds AMillionDocuments => RepeatedRounds.Reads(1_000_000 / Shrink);

    private string TextPath => Path.Join(Folder, "text");

    [Theory]
    [MemberData(nameof(Texts.Kinds), MemberType = typeof(Texts))]
    public void FourBillionSymbolsAreIndexed(IndexKind kind)
    {
        RlbwtIndex index = CheckIndex(FourBillionSymbols, kind);
        Assert.True(index.Length > (1L << 32) / Shrink && index.Length / index.BwtRuns >= 1_000 / Shrink);
    }

    [Theory]
    [MemberData(nameof(Texts.Kinds), MemberType = typeof(Texts))]
    public void OneHugeDocumentIsIndexed(IndexKind kind) => Assert.True(CheckIndex(OneHugeDocument, kind).Documents.Single().Length > (1L << 31) / Shrink);

    [Theory]
    [MemberData(nameof(Texts.Kinds), MemberType = typeof(Texts))]
    public void AMillionDocumentsAreIndexed(IndexKind kind) => Assert.True(CheckIndex(AMillionDocuments, kind).DocumentCount > 1_000_000 / Shrink);

    [Fact]
    public void FourBillionSymbolsAreMeasured() => CheckMeasures(FourBillionSymbols);

    [Fact]
    public void OneHugeDocumentIsMeasured() => CheckMeasures(OneHugeDocument);

    [Fact]
    public void AMillionDocumentsAreMeasured() => CheckMeasures(AMillionDocuments);

    private static void CheckSearch(RepeatedRounds text, RlbwtIndex index)
    {
        var random = new Random(20);
        byte[][] patterns = [Words.Of("absent"), .. text.Tail.Concat(text.Round[..4]).SelectMany(line => new[] { line[..10], line[^11..^1], line[..^1] })];
        foreach (byte[] pattern in patterns.Concat(Enumerable.Range(0, 20).Select(_ => random.Part(text.Tail[1][..450], 40))))
        {
            Hit[] expected = text.Find(pattern);
            Assert.Equal(expected.Length, index.CountOccurrences([pattern], bothStrands: true).Single());
            Expect.Same(expected, index.Find([pattern], bothStrands: true).Single().Hits());
            Expect.SomeOf(expected, 3, index.Find([pattern], bothStrands: true, first: 3).Single());
        }

        if (index.Kind == IndexKind.SuffixTree)
        {
            // Only the first line of the tail holds this, so the node and the match must point there.
            (byte[] line, _, int document, long offset) = text.Places().TakeLast(text.Tail.Length).First();
            MaximalMatch match = index.GetMaximalMatches([line]).Single().Single();
            SuffixTreeNode leaf = index.Walk(new WalkOptions { Prefix = line, IncludeLeaves = true }).Single();
            Assert.Equal((line.Length, 1, document, offset), (match.Length, match.Count, match.DocumentNumber, match.Offset));
            Assert.Equal((document, offset, offset + 1), (leaf.DocumentNumber, leaf.Offset, leaf.SuffixLink().Offset));
        }
    }

    private static void CheckExtraction(RepeatedRounds text, RlbwtIndex index)
    {
        foreach ((byte[] line, int number, int document, long offset) in text.Places().TakeLast(8).Concat(text.Places().Take(1)))
        {
            Expect.Same(line, index.Extract(document, offset, line.Length));
            Assert.Equal((text.OneDocument ? number + 1 : 1, offset, line.Length - 1), index.Line(document, offset + 5));
        }
    }

    private RlbwtIndex CheckIndex(RepeatedRounds text, IndexKind kind)
    {
        IEnumerable<DocumentSource> sources = text.Sources(TextPath);
        long peak = Observe($"Building {kind}", () => RlbwtIndex.Build(sources, kind, Bytes).Save(IndexPath));
        var index = RlbwtIndex.Load(IndexPath);
        output.WriteLine($"{index.DocumentCount:N0} documents, {index.Length:N0} symbols, {index.BwtRuns:N0} runs, {index.SizeInBytes:N0} bytes saved");
        Assert.Equal(text.Lines.Sum(line => line.LongLength), index.Length);
        Observe("Searching", () => CheckSearch(text, index));
        Observe("Extracting", () => CheckExtraction(text, index));
        Assert.True(kind != IndexKind.Runs || peak < 2_000_000_000, $"The build took {peak:N0} bytes.");
        return index;
    }

    // From the third round on, each adds the same to every count. So two short collections, at a size where the other
    // suites check the measures, give those of the long one.
    private void CheckMeasures(RepeatedRounds text)
    {
        SortedDictionary<Measure, double> three = Of(text with { Rounds = 3 }).Values(), four = Of(text with { Rounds = 4 }).Values();
        var expected = new SortedDictionary<Measure, double>(three.ToDictionary(pair => pair.Key, pair => pair.Value + ((four[pair.Key] - pair.Value) * (text.Rounds - 3))));
        double length = expected[Measure.Length];
        expected[Measure.SymbolsPerRun] = length / expected[Measure.BwtRuns];
        expected[Measure.SymbolsPerFactor] = length / expected[Measure.Lz77Factors];
        expected[Measure.Entropy] = Words.AllBytes
            .Select(symbol => ((text.Rounds * Count(text.Round, symbol)) + Count(text.Tail, symbol)) / length)
            .Sum(share => share == 0 ? 0 : -share * Math.Log2(share));
        Expect.Measures(expected, Of(text));

        static long Count(byte[][] lines, byte symbol) => lines.Sum(line => line.AsSpan().Count(symbol));

        RepetitionMeasures Of(RepeatedRounds collection)
        {
            RepetitionMeasures measures = null;
            IEnumerable<DocumentSource> sources = collection.Sources(TextPath);
            Observe($"Measuring {collection.Rounds:N0} rounds", () => measures = RepetitionMeasures.Of(sources, input: Bytes).Single());
            return measures;
        }
    }

    /// <summary>Prints an action's time and the whole process's peak memory, which is sampled every 10 ms, and gives the latter.</summary>
    private long Observe(string what, Action action)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        long peak = 0;
        var clock = Stopwatch.StartNew();
        Task work = Task.Factory.StartNew(action, TaskCreationOptions.LongRunning);
        do
        {
            peak = Math.Max(peak, Environment.WorkingSet);
        }
        while (Task.WaitAny([work], 10) < 0);

        output.WriteLine($"{what}: {clock.Elapsed.TotalSeconds:N1} s, peak {peak >> 20:N0} MB");
        work.GetAwaiter().GetResult();
        return peak;
    }
}
