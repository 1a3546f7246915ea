using System.Text;
using RepeatIndex.Tests.Contract;
using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Tests.Oracles;

namespace RepeatIndex.Tests.Storage;

/// <summary>
/// The files in Version1 are what <see cref="Make"/> saved in format version 1. Users have such files, so these must open
/// for ever: never write them again. A new format gets a new folder.
/// </summary>
[Trait("Category", "Portable")]
public sealed class StoredIndexTests
{
    private static readonly (string Name, string Text)[] Versions =
    [
        ("draft", "The index keeps the runs.\nThe runs keep the text.\n"),
        ("empty", ""),
        ("Überarbeitung", "The index keeps the runs, and the runs keep the TEXT.\nÜber GATTACA, tgtaatc.\n"),
        ("copy", "The index keeps the runs.\nThe runs keep the text.\n"),
        ("ruled", new string('=', 150) + "\nThe text keeps the index."),
    ];

    [Theory]
    [MemberData(nameof(Texts.Kinds), MemberType = typeof(Texts))]
    public void Version1OpensAndAnswersRightly(IndexKind kind)
    {
        var index = RlbwtIndex.Load(Stored(kind));
        byte[][] documents = [.. Versions.Select(version => Encoding.UTF8.GetBytes(version.Text.ToLowerInvariant()))];
        byte[] query = index.Encode("The Runs keep the INDEX, über gattaca ===");

        Assert.Equal((kind, true), (index.Kind, index.IgnoreCase));
        Assert.Equal(Versions.Select(version => (version.Name, "")), index.Documents.Select(document => (document.Name, document.Description)));
        Assert.Equal([7, 1], index.CountOccurrences([index.Encode("KEEP"), index.Encode("ÜBER")]));
        new IndexContract(documents, Texts.Patterns(documents, 200)).Check(index);
        Expect.Measures(Definitions.Measures(documents), index.GetMeasures().Single());
        Expect.Same(Scan.MatchingStatistics(documents, query), index.GetMatchingStatistics([query]).Single());
        Expect.Same(
            NaiveNode.RootOf(documents).Subtree().Select(node => (node.Facts, node.SuffixLink?.Facts, Encoding.UTF8.GetString(node.EdgeLabel))),
            index.Walk(new WalkOptions { IncludeLeaves = true }).Select(node => (NodeFacts.Of(node), NodeFacts.Of(node.SuffixLink()), node.EdgeLabel())));
    }

    [Theory]
    [MemberData(nameof(Texts.Kinds), MemberType = typeof(Texts))]
    public void Version1IsSavedAgainAsANewIndexIs(IndexKind kind)
    {
        // A factor may have been given another of its earlier occurrences as its source.
        static IEnumerable<byte> Comparable(RlbwtIndex index) =>
            new FileLayout(index.FileBytes()).Sections.Where(section => section.Tag != "LZ77").SelectMany(section => section.Payload);

        Assert.Equal(Comparable(Make(kind)), Comparable(RlbwtIndex.Load(Stored(kind))));
    }

    private static string Stored(IndexKind kind) => Path.Join(AppContext.BaseDirectory, "Storage", "Version1", $"{kind}.rlbwt");

    private static RlbwtIndex Make(IndexKind kind) =>
        RlbwtIndex.Build(Versions.Select(version => DocumentSource.FromText(version.Text, version.Name)), kind, new InputOptions { IgnoreCase = true });
}
