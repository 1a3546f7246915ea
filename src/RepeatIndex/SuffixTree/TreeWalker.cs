using System.Runtime.CompilerServices;
using RepeatIndex.Cdawg;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.SuffixTree;

/// <summary>
/// A filtered depth-first walk in constant space. It remembers a fixed number of nearest ancestors, which spares most
/// steps the search for a parent, and finds any others again by <see cref="CompactSuffixTree.Climb"/>. Children that
/// the filters rule out are never entered.
/// </summary>
internal sealed class TreeWalker
{
    private const int Remembered = 2048;

    private readonly CompactSuffixTree tree;
    private readonly WalkOptions options;
    private readonly WorkContext work;
    private readonly TreeNode top;
    private readonly long topDepth;
    private readonly long[]? heights;
    private readonly int[]? documentCounts;
    private readonly bool filters;
    private readonly bool leaves;
    private readonly Frame[] path = new Frame[Remembered]; // By tree depth, as a ring.
    private long oldest; // The least tree depth whose frame is still in the ring.
    private long level;
    private State state;
    private int steps;

    public TreeWalker(CompactSuffixTree tree, WalkOptions options, WorkContext work)
    {
        this.tree = tree;
        this.options = options;
        this.work = work;
        leaves = options.IncludeLeaves && !options.MaximalRepeats;
        heights = options.MinimumLength > 0 && !leaves ? tree.Heights(work) : null;
        documentCounts = options.MinimumDocumentCount > 1 ? tree.DocumentCounts(work) : null;
        filters = options.MaximalRepeats || options.MinimumCount > 1 || options.MaximumLength < long.MaxValue
            || options.MinimumLength > 0 || documentCounts is not null;
        TreeNode? locus = tree.Locus(CompactSuffixTree.Root, options.Prefix, work);
        top = locus ?? default;
        state = locus is not null && (leaves || !tree.Shape.IsLeaf(top.Bare)) && Admits(top.Bare)
            ? State.Starting
            : State.Finished;
        oldest = level = topDepth = tree.TreeDepth(top.Bare);
        CdawgGraph graph = tree.Shape.Graph;
        Here =
            new Frame { Node = top, NextArc = graph.FirstArc(top.Bare.Class), EndArc = graph.EndArc(top.Bare.Class) };
    }

    private enum State
    {
        Starting,
        Entered,
        Scanning,
        Left,
        Finished,
    }

    public TreeNode Current => Here.Node;

    public long TreeDepth => level;

    private ref Frame Here => ref path[level & (Remembered - 1)];

    [MethodImpl(Kernel.Hot)]
    public bool MoveNext()
    {
        if (state is State.Starting or State.Finished)
        {
            if (state == State.Finished)
            {
                return false;
            }

            state = State.Entered;
            if (!options.PostOrder && Gives(top.Bare))
            {
                return true;
            }
        }

        Arc[] arcs = tree.Shape.Graph.Arcs;
        while (state != State.Left || Ascend())
        {
            ref Frame frame = ref Here;
            if (options.Descend is not null && state == State.Entered && !MayDescend(frame.Node))
            {
                frame.NextArc = frame.EndArc;
            }

            int arc = frame.NextArc;
            while (arc < frame.EndArc
                && ((!leaves && arcs[arc].TargetLastArc < 0)
                    || (filters && !Admits(tree.Shape.Follow(frame.Node.Bare, arc)))))
            {
                arc++;
            }

            if (arc < frame.EndArc)
            {
                frame.NextArc = arc + 1;
                Enter(tree.Follow(frame.Node, arc), arcs[arc]);
                state = State.Entered;
            }
            else
            {
                state = State.Left;
            }

            if ((state == State.Left) == options.PostOrder && (!filters || Gives(Here.Node.Bare)))
            {
                return true;
            }
        }

        state = State.Finished;
        return false;
    }

    // Arcs that start with a terminator lead to leaves, so without leaves the arc itself says where to start.
    [MethodImpl(Kernel.Inline)]
    private void Enter(TreeNode node, Arc arc)
    {
        oldest = Math.Max(oldest, ++level - Remembered + 1);
        ref Frame frame = ref Here;
        frame.Node = node;
        frame.EndArc = arc.TargetLastArc + 1;
        frame.NextArc = leaves && arc.TargetLastArc >= 0
            ? tree.Shape.Graph.FirstArc(arc.Target)
            : frame.EndArc - arc.TargetByteArcs;
        if ((ushort)++steps == 0)
        {
            work.Report("Walking the suffix tree", node.Row - top.Row, tree.LeafCount(top));
        }
    }

    [MethodImpl(Kernel.Inline)]
    private bool Ascend()
    {
        state = State.Scanning;
        if (level > oldest)
        {
            level--;
            return true;
        }

        return level > topDepth && Recall();
    }

    private bool Recall()
    {
        TreeNode parent = tree.Climb(Current, out int arc);
        oldest = --level;
        Here = new Frame { Node = parent, NextArc = arc + 1, EndArc = tree.Shape.Graph.EndArc(parent.Bare.Class) };
        return true;
    }

    /// <summary>
    /// Whether anything to give may lie at or below a node. Maximal repeats are closed under taking parents.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private bool Admits(BareNode node) =>
        (!options.MaximalRepeats || tree.Shape.IsMaximalRepeat(node))
        && tree.Shape.Classes[node.Class].Count >= options.MinimumCount
        && (documentCounts is null || documentCounts[node.Class] >= options.MinimumDocumentCount)
        && tree.StringDepth(node) <= options.MaximumLength
        && (heights is null || node.Depth + heights[node.Class] >= options.MinimumLength);

    private bool Gives(BareNode node) =>
        (node.Depth > 0 || !options.MaximalRepeats) && tree.StringDepth(node) >= options.MinimumLength;

    private bool MayDescend(TreeNode node) =>
        !tree.Shape.IsLeaf(node.Bare) && options.Descend!(new SuffixTreeNode(tree, node, level));

    private struct Frame
    {
        public TreeNode Node;
        public int NextArc;
        public int EndArc;
    }
}
