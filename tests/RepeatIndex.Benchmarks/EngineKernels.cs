using RepeatIndex.Indexes;
using RepeatIndex.SuffixTree;
using RepeatIndex.Work;

namespace RepeatIndex.Benchmarks;

/// <summary>The engine's work that matches what the peers time: no sorting, no documents and no objects.</summary>
internal static class EngineKernels
{
    public static long LocateUnsorted(this RlbwtIndex index, byte[][] patterns, out long positionSum)
    {
        long count = 0, sum = 0;
        new PatternFinder(index.Parts, patterns, bothStrands: false, new WorkContext(Bench.OneThread)).VisitPositions(positions =>
        {
            long part = 0;
            foreach (long position in positions)
            {
                part += position;
            }

            (count, sum) = (count + positions.Length, sum + part);
        });
        positionSum = sum;
        return count;
    }

    public static long CountNodes(this RlbwtIndex index, out long depthSum)
    {
        var work = new WorkContext(Bench.OneThread);
        CompactSuffixTree tree = index.Parts.Tree.Get(work);
        long nodes = 0, sum = 0;
        for (var walker = new TreeWalker(tree, new WalkOptions(), work); walker.MoveNext(); nodes++)
        {
            sum += tree.StringDepth(walker.Current.Bare);
        }

        depthSum = sum;
        return nodes;
    }
}
