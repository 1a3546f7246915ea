using RepeatIndex.Indexes;
using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Work;

namespace RepeatIndex.Tests.Construction;

/// <summary>An index made of others is the one that a build from all their documents gives.</summary>
public sealed class MergeTests
{
    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void AppendedIsRebuiltOnSmallCollections(string family)
    {
        int turn = 0;
        Texts.ForEach(family, documents =>
        {
            documents = documents.Length > 1 ? documents : [documents[0], documents[0][(documents[0].Length / 3)..], [.. Enumerable.Reverse(documents[0])]];
            Check(documents, 1 + (turn % (documents.Length - 1)), IndexKind.Runs, IndexKind.Runs);
            Check(documents, documents.Length - 1, (IndexKind)(turn % 4), (IndexKind)(turn++ / 4 % 4));
        });
    }

    [Theory]
    [InlineData("versions")]
    [InlineData("70,000 documents")]
    [InlineData("rare symbols")]
    [InlineData("long gaps")]
    public void AppendedIsRebuiltOnLargeOnes(string name)
    {
        byte[][] documents = Texts.Large(name);
        foreach (int cut in (int[])[1, documents.Length / 2, documents.Length - 1])
        {
            Check(documents, cut, IndexKind.Runs, IndexKind.Runs);
        }
    }

    [Fact]
    public void CheckpointsFollowAStrideThatGrowsOrShrinks()
    {
        byte[] repeated = Words.Repeat(Words.Of("GATTACA\n"), 100_000), random = new Random(23).Word(Words.Dna, 600_000);
        Check([repeated, random], 1, IndexKind.Runs, IndexKind.Runs);
        Check([random[..1_000], repeated], 1, IndexKind.Runs, IndexKind.Runs);
        Check([random, repeated], 1, IndexKind.Runs, IndexKind.Runs);
    }

    private static void Check(byte[][] documents, int cut, IndexKind given, IndexKind wanted)
    {
        DocumentSource[] sources = [.. Indexer.Sources(documents)];
        var work = new WorkContext();
        IndexParts merged = IndexMerger.Merge(RlbwtIndex.Build(sources[..cut], given).Parts, RlbwtIndex.Build(sources[cut..], wanted).Parts, wanted == IndexKind.Runs, work);
        Expect.Same(RlbwtIndex.Build(sources, wanted).FileBytes(), new IndexParts(IndexMerger.AsKind(merged, wanted, work)).FileBytes());
    }
}
