using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Construction;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Repeats;

/// <summary>
/// Is shown each maximal repeat with its children in order, after all those below it. The root comes last.
/// </summary>
internal interface IRepeatVisitor
{
    void Visit(in Subtree repeat, ReadOnlySpan<Subtree> children);
}

/// <summary>
/// Finds the maximal repeats in one bottom-up pass over the groups of rows: they are the LCP intervals that span two
/// runs. It keeps only the finished children of the open nodes, which is O(e) at worst and usually very little.
/// </summary>
/// <param name="visitors">Who is shown the repeats.</param>
/// <param name="end">
/// Where a document ends. Later ones are passed over, which leaves the rows of the earlier in their own order.
/// </param>
/// <param name="work">The operation.</param>
internal sealed class RepeatSweep(IRepeatVisitor[] visitors, long end, WorkContext work)
{
    private readonly SubtreeStack stack = new(work);
    private long passedLcp = long.MaxValue; // The least since the last group that was kept.
    private int symbol = RunList.Terminator;

    /// <summary>The runs of the BWT so far.</summary>
    public int Runs { get; private set; }

    /// <summary>Sweeps a whole text.</summary>
    public static void Run(SortedText sorted, IRepeatVisitor visitor, WorkContext work)
    {
        var sweep = new RepeatSweep([visitor], sorted.Text.Length, work);
        sorted.StreamGroups(sweep.Consume, work);
        sweep.Finish();
    }

    [MethodImpl(Kernel.Hot)]
    public void Consume(ArraySegment<RowGroup> groups)
    {
        foreach (ref readonly RowGroup group in groups.AsSpan())
        {
            long lcp = Math.Min(passedLcp, group.Lcp);
            if (group.Leftmost > end)
            {
                passedLcp = lcp;
                continue;
            }

            passedLcp = long.MaxValue;
            CloseDeeperThan(lcp);
            if (group.Symbol != symbol || symbol == RunList.Terminator)
            {
                symbol = group.Symbol;
                Runs++;
            }

            stack.Push(new Subtree
            {
                Leftmost = group.Leftmost,
                Depth = group.Depth,
                Lcp = lcp,
                Run = Runs,
                Preceding = (ushort)symbol,
            });
        }
    }

    public void Finish()
    {
        CloseDeeperThan(0);
        CloseRepeat(0, stack.All());
    }

    // A closed node takes the place of its first child.
    [MethodImpl(Kernel.Inline)]
    private void CloseDeeperThan(long lcp)
    {
        for (long depth = stack.TopLcp; depth > lcp; depth = stack.TopLcp)
        {
            Span<Subtree> children = stack.PopToFirstChild();
            ref Subtree node = ref children[0];
            if (node.Run != Runs)
            {
                CloseRepeat(depth, children);
                continue;
            }

            long leftmost = node.Leftmost;
            foreach (ref Subtree child in children[1..])
            {
                long excess = child.Leftmost - leftmost;
                leftmost += excess & (excess >> 63);
            }

            node.Leftmost = leftmost;
            node.Depth = depth;
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void CloseRepeat(long depth, Span<Subtree> children)
    {
        Subtree repeat = children[0] with { Depth = depth, IsMaximalRepeat = true };
        foreach (ref Subtree child in children)
        {
            if (child.Leftmost < repeat.Leftmost)
            {
                repeat.Leftmost = child.Leftmost;
                repeat.Preceding = child.Preceding;
            }
        }

        foreach (IRepeatVisitor visitor in visitors)
        {
            visitor.Visit(repeat, children);
        }

        children[0] = repeat;
    }
}
