using RepeatIndex.SuffixTree;
using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Tests.Oracles;
using RepeatIndex.Work;

namespace RepeatIndex.Tests.SuffixTree;

public sealed class WalkTests
{
    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void EveryCombinationOfOptionsFiltersTheWholeWalk(string family)
    {
        var random = new Random(6);
        Texts.ForEach(family, documents =>
        {
            NaiveNode root = NaiveNode.RootOf(documents);
            RlbwtIndex index = Indexer.Build(documents, (IndexKind)random.Next(4));
            byte[][] prefixes = [[], .. Texts.Patterns(documents, 20, 3)];
            for (int chosen = 0; chosen < 512; chosen++)
            {
                bool[] has = [.. Enumerable.Range(0, 9).Select(bit => ((chosen >> bit) & 1) == 1)];
                int barred = random.Next(5);
                Func<NodeFacts, bool> descend = has[0] ? node => (node.StringDepth + node.Count + node.TreeDepth) % 5 != barred : null;
                var options = new WalkOptions
                {
                    Descend = descend is null ? null : node => descend(NodeFacts.Of(node)),
                    Prefix = has[1] ? prefixes[random.Next(prefixes.Length)] : null,
                    MinimumLength = has[2] ? random.Next(1, 3 << random.Next(4)) : 0,
                    MaximumLength = has[3] ? random.Next(4 << random.Next(4)) : long.MaxValue,
                    MinimumCount = has[4] ? random.Next(1, 5) : 0,
                    MaximalRepeats = has[5],
                    IncludeLeaves = has[6],
                    PostOrder = has[7],
                    MinimumDocumentCount = has[8] ? random.Next(1, Math.Min(documents.Length, 6) + 2) : 0,
                };
                List<NaiveNode> all = root.Locus([.. options.Prefix ?? []])?.Subtree(options.PostOrder, descend) ?? [];
                all.RemoveAll(node => has[8] && DocumentCount(node) < options.MinimumDocumentCount);
                Expect.Same(all.Select(node => node.Facts).Where(node => Passes(node, options)), index.Walk(options).Select(NodeFacts.Of));
            }
        });
    }

    [Fact]
    public void CorollaryTraversesATreeTwoMillionDeepInConstantSpace()
    {
        const int Depth = 2_000_000;
        var work = new WorkContext();
        RlbwtIndex index = Indexer.Build([Words.Unary(Depth)], IndexKind.SuffixTree);
        CompactSuffixTree tree = index.Parts.Tree.Get(work);

        long before = GC.GetAllocatedBytesForCurrentThread(), nodes = tree.Shape.Traverse().Count(), depths = 0;
        for (var walker = new TreeWalker(tree, new WalkOptions { PostOrder = true }, work); walker.MoveNext();)
        {
            depths += walker.TreeDepth;
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000);
        Assert.Equal(((2 * Depth) + 1, Depth * (Depth - 1L) / 2), (nodes, depths));
        SuffixTreeNode deepest = index.Walk(new WalkOptions { PostOrder = true }).First();
        Assert.Equal(new NodeFacts(0, 0, Depth - 1, Depth - 1, 2, false, true), NodeFacts.Of(deepest));
        Assert.Equal(Depth - 2, deepest.SuffixLink().TreeDepth);
        Assert.Equal(Depth, index.GetMatchingStatistics([Words.Unary(Depth + 5)])[0][0]);
    }

    [Fact]
    public void FiltersDoNotEnterWhatTheyRuleOut()
    {
        RlbwtIndex index = Indexer.Build([.. Enumerable.Repeat(new Random(7).Word(Words.Dna, 5_000), 3)], IndexKind.Cdawg);
        int entered = 0;
        int repeats = index.Walk(new WalkOptions { MaximalRepeats = true, Descend = _ => ++entered > 0 }).Count();
        Assert.Equal(repeats + 1, entered);
        entered = 0;
        Assert.Equal(1 + 4 + 16, index.Walk(new WalkOptions { MaximumLength = 2, Descend = _ => ++entered > 0 }).Count());
        Assert.InRange(entered, 1 + 4, 1 + 4 + 16);
    }

    [Fact]
    public void DocumentsAreCountedAcrossManyBatches()
    {
        byte[][] documents = new Random(8).Versions(Words.Dna, 30, 700, 1);
        RlbwtIndex index = Indexer.Build(documents);
        var nodes = index.Walk()
            .Select(node => (Facts: NodeFacts.Of(node), Label: Words.Of(node.Label)))
            .Select(node => (node.Facts, Count: documents.Count(text => text.AsSpan().IndexOf(node.Label) >= 0)))
            .ToList();
        foreach (int least in (int[])[2, 3, 64, 65, 256, 257, 600, 700, 701])
        {
            Expect.Same(
                nodes.Where(node => node.Count >= least).Select(node => node.Facts),
                index.Walk(new WalkOptions { MinimumDocumentCount = least }).Select(NodeFacts.Of));
        }
    }

    private static int DocumentCount(NaiveNode node) =>
        node.Subtree().Where(below => below.Facts.IsLeaf).DistinctBy(leaf => leaf.Facts.Document).Count();

    private static bool Passes(NodeFacts node, WalkOptions options) =>
        (options.IncludeLeaves || !node.IsLeaf) && (node.IsMaximalRepeat || !options.MaximalRepeats)
        && node.StringDepth >= options.MinimumLength && node.StringDepth <= options.MaximumLength && node.Count >= options.MinimumCount;
}
