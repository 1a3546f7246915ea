using System.Runtime.CompilerServices;
using RepeatIndex.Cdawg;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.SuffixTree;

/// <summary>
/// A filtered depth-first walk in constant space: it stands at one node, with the next arc to try there, and returns
/// by <see cref="CompactSuffixTree.Climb"/>. Children that the filters rule out are never entered.
/// </summary>
internal sealed class TreeWalker
{
    private readonly CompactSuffixTree tree;
    private readonly WalkOptions options;
    private readonly WorkContext work;
    private readonly TreeNode top;
    private readonly long[]? heights;
    private readonly bool prunes;
    private readonly bool leaves;
    private Phase phase;
    private int steps;

    public TreeWalker(CompactSuffixTree tree, WalkOptions options, WorkContext work)
    {
        (this.tree, this.options, this.work) = (tree, options, work);
        leaves = options.IncludeLeaves && !options.MaximalRepeats;
        heights = options.MinimumLength > 0 && !leaves ? tree.Heights(work) : null;
        prunes = options.MaximalRepeats || options.MinimumCount > 1 || options.MaximumLength < long.MaxValue || heights is not null;
        TreeNode? locus = tree.Locus(CompactSuffixTree.Root, options.Prefix, work);
        Current = top = locus ?? default;
        phase = locus is not null && Admits(top.Bare) ? Phase.Entering : Phase.Finished;
        TreeDepth = tree.TreeDepth(top.Bare);
    }

    private enum Phase
    {
        Entering,
        Descending,
        Leaving,
        Climbing,
        Finished,
    }

    public TreeNode Current { get; private set; }

    public long TreeDepth { get; private set; }

    [MethodImpl(Kernel.Hot)]
    public bool MoveNext()
    {
        CdawgGraph graph = tree.Shape.Graph;
        TreeNode node = Current;
        while (phase != Phase.Finished)
        {
            int arc;
            switch (phase)
            {
                case Phase.Entering or Phase.Leaving:
                    bool entering = phase == Phase.Entering;
                    phase = entering ? Phase.Descending : Phase.Climbing;
                    if (entering != options.PostOrder && Gives(node.Bare))
                    {
                        Current = node;
                        return true;
                    }

                    continue;
                case Phase.Descending:
                    arc = options.Descend is null || MayDescend(node) ? graph.FirstArc(node.Bare.Class) : int.MaxValue;
                    break;
                default:
                    if (node.Bare == top.Bare)
                    {
                        phase = Phase.Finished;
                        continue;
                    }

                    node = tree.Climb(node, out arc);
                    arc++;
                    TreeDepth--;
                    break;
            }

            int end = graph.EndArc(node.Bare.Class);
            while (arc < end && !Admits(tree.Shape.Follow(node.Bare, arc)))
            {
                arc++;
            }

            if (arc >= end)
            {
                phase = options.PostOrder ? Phase.Leaving : Phase.Climbing;
                continue;
            }

            (node, phase) = (tree.Follow(node, arc), Phase.Entering);
            TreeDepth++;
            if ((ushort)++steps == 0)
            {
                work.Report("Walking the suffix tree", node.Row - top.Row, tree.LeafCount(top));
            }
        }

        return false;
    }

    /// <summary>Whether anything to give may lie at or below a node. Maximal repeats are closed under taking parents.</summary>
    [MethodImpl(Kernel.Inline)]
    private bool Admits(BareNode node) => (leaves || !tree.Shape.IsLeaf(node)) && (!prunes || Passes(node));

    [MethodImpl(Kernel.Hot)]
    private bool Passes(BareNode node) =>
        (!options.MaximalRepeats || tree.Shape.IsMaximalRepeat(node))
        && tree.Shape.Classes[node.Class].Count >= options.MinimumCount
        && tree.StringDepth(node) <= options.MaximumLength
        && (heights is null || node.Depth + heights[node.Class] >= options.MinimumLength);

    [MethodImpl(Kernel.Inline)]
    private bool Gives(BareNode node) =>
        (node.Depth > 0 || !options.MaximalRepeats) && (options.MinimumLength <= 0 || tree.StringDepth(node) >= options.MinimumLength);

    private bool MayDescend(TreeNode node) => !tree.Shape.IsLeaf(node.Bare) && options.Descend!(new SuffixTreeNode(tree, node, TreeDepth));
}
