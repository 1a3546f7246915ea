using System.Text;
using RepeatIndex.SuffixTree;
using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Tests.Oracles;
using RepeatIndex.Work;

namespace RepeatIndex.Tests.SuffixTree;

/// <summary>Theorem 5: every operation at every node, against a tree with pointers.</summary>
public sealed class OperationTests : ScratchTest
{
    private readonly WorkContext work = new();

    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void Theorem5HoldsWithIntervals(string family) => Texts.ForEach(family, documents =>
    {
        (CompactSuffixTree tree, List<NaiveNode> naive, Dictionary<NaiveNode, BareNode> bare) = Pair(documents);
        byte[] symbols = Symbols(documents);
        foreach (NaiveNode expected in naive)
        {
            TreeNode node = Of(expected).Value;
            Assert.Equal(expected.Facts.Count, tree.LeafCount(node));
            Assert.Equal(Of(expected.Parent), tree.Parent(node));
            Assert.Equal(Of(expected.Children.FirstOrDefault()), tree.FirstChild(node));
            Assert.Equal(Of(expected.NextSibling), tree.NextSibling(node));
            Assert.Equal(Of(expected.SuffixLink), tree.SuffixLink(node, work));
            Expect.Same(symbols.Select(symbol => Of(expected.Child(symbol))), symbols.Select(symbol => tree.Child(node, symbol)));
            Expect.Same(symbols.Select(symbol => Of(expected.WeinerLink(symbol))), symbols.Select(symbol => tree.WeinerLink(node, symbol, work)));
            Expect.Same(naive.Select(expected.IsAncestorOf), naive.Select(other => tree.IsAncestor(node, Of(other).Value)));
        }

        TreeNode? Of(NaiveNode node) => node is null ? null : new TreeNode(bare[node], node.Row);
    });

    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void Theorem5HoldsWithoutIntervals(string family) => Texts.ForEach(family, documents =>
    {
        (CompactSuffixTree tree, _, Dictionary<NaiveNode, BareNode> bare) = Pair(documents);
        (TreeShape shape, byte[] symbols) = (tree.Shape, Symbols(documents));
        foreach ((NaiveNode expected, BareNode node) in bare)
        {
            Assert.Equal((expected.Facts.StringDepth, expected.Facts.TreeDepth), (tree.StringDepth(node), tree.TreeDepth(node)));
            Assert.Equal((expected.Position, expected.Facts.IsLeaf), (shape.Position(node), shape.IsLeaf(node)));
            Assert.Equal(Of(expected.Parent), shape.Parent(node));
            Assert.Equal(Of(expected.Children.FirstOrDefault()), shape.FirstChild(node));
            Assert.Equal(Of(expected.NextSibling), shape.NextSibling(node));
            Assert.Equal(Of(expected.SuffixLink), tree.SuffixLink(node, work));
            Expect.Same(symbols.Select(symbol => Of(expected.Child(symbol))), symbols.Select(symbol => shape.Child(node, symbol)));
            Expect.Same(expected.EdgeLabel, tree.EdgeLabel(node, work));
        }

        BareNode? Of(NaiveNode node) => node is null ? null : bare[node];
    });

    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void Property1ClassesAreTheNodesWhoseOccurrencesEndAlike(string family) => Texts.ForEach(family, documents =>
    {
        var inner = Pair(documents).Bare.Where(pair => !pair.Key.Facts.IsLeaf).ToList();
        var classes = inner.GroupBy(pair => (pair.Key.Position + pair.Key.Path.Length, pair.Key.Facts.Count), pair => pair.Value.Class).ToList();
        Assert.All(classes, members => Assert.Single(members.Distinct()));
        Assert.Equal(1 + inner.Count(pair => pair.Key.Facts.IsMaximalRepeat), classes.DistinctBy(members => members.First()).Count());
    });

    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void NodesNavigateAlikeOnEveryKind(string family) => Texts.ForEach(family, CheckNodes);

    [Fact]
    [Trait("Category", "Portable")]
    public void NodesNavigateAlikeOnVersions() => CheckNodes(new Random(5).Versions(Words.Dna, 150, 4, 3));

    [Fact]
    public void NodesOfDifferentIndexesAreUnrelated()
    {
        RlbwtIndex[] twins = [.. Indexer.EveryKind(Texts.Split("abab"))];
        (SuffixTreeNode root, SuffixTreeNode other) = (twins[0].GetRoot(), twins[1].GetRoot());
        Assert.False(root.Equals(other) || root.IsAncestorOf(other));
        Assert.Single(new HashSet<SuffixTreeNode> { root.Child("a"), root.Child("ab"), root.Child("b").WeinerLink("a"), root.Child("abab").Parent() });
    }

    private static byte[] Symbols(byte[][] documents) => [.. documents.SelectMany(document => document).Append((byte)0).Append((byte)255).Distinct()];

    private static void CheckNodes(byte[][] documents)
    {
        List<NaiveNode> naive = NaiveNode.RootOf(documents).Subtree();
        byte[] symbols = [.. Symbols(documents).TakeLast(6)];
        string[] texts = ["", .. Texts.Patterns(documents, 12, 4).Where(pattern => Ascii.IsValid(pattern)).TakeLast(6).Select(Encoding.ASCII.GetString)];
        foreach (RlbwtIndex index in Indexer.EveryKind(documents))
        {
            SuffixTreeNode[] nodes = [.. index.Walk(new WalkOptions { IncludeLeaves = true })];
            Expect.Same(naive.Select(node => node.Facts), nodes.Select(NodeFacts.Of));
            Assert.Equal(nodes[0], index.GetRoot());
            foreach ((NaiveNode expected, SuffixTreeNode node) in naive.Zip(nodes))
            {
                Expect.Same(expected.Label, node.GetLabelBytes());
                Expect.Same(expected.Label.Take(2), node.GetLabelBytes(2));
                Expect.Same([Encoding.UTF8.GetString(expected.Label), Encoding.UTF8.GetString(expected.EdgeLabel), $"d{expected.Facts.Document}"], [node.Label, node.EdgeLabel(), node.Document]);
                (NaiveNode Expected, SuffixTreeNode Actual)[] moves =
                [
                    (expected.Parent, node.Parent()),
                    (expected.Children.FirstOrDefault(), node.FirstChild()),
                    (expected.NextSibling, node.NextSibling()),
                    (expected.SuffixLink, node.SuffixLink()),
                    .. symbols.Select(symbol => (expected.Child(symbol), node.Child(symbol))),
                    .. symbols.Select(symbol => (expected.WeinerLink(symbol), node.WeinerLink(symbol))),
                    .. texts.Select(text => (expected.Locus([.. text]), node.Child(text))),
                    .. texts.Select(text => (expected.WeinerLink([.. text]), node.WeinerLink(text))),
                ];
                Expect.Same(moves.Select(move => move.Expected?.Facts), moves.Select(move => NodeFacts.Of(move.Actual)));
                moves = [.. moves.Where(move => move.Actual is not null)];
                Expect.Same(moves.Select(move => expected.IsAncestorOf(move.Expected)), moves.Select(move => node.IsAncestorOf(move.Actual)));
                Expect.Same(moves.Select(move => expected == move.Expected), moves.Select(move => node.Equals(move.Actual)));
            }
        }
    }

    /// <summary>A loaded index's tree, and its node for each naive one: both traversals are in pre-order.</summary>
    private (CompactSuffixTree Tree, List<NaiveNode> Naive, Dictionary<NaiveNode, BareNode> Bare) Pair(byte[][] documents)
    {
        CompactSuffixTree tree = Load(Indexer.Build(documents, IndexKind.SuffixTree).FileBytes()).Parts.Tree.Get(work);
        List<NaiveNode> naive = NaiveNode.RootOf(documents).Subtree();
        Assert.Equal(naive.Count, tree.Shape.Traverse().Count());
        return (tree, naive, naive.Zip(tree.Shape.Traverse()).ToDictionary());
    }
}
