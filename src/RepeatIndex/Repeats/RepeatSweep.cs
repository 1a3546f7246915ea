using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Repeats;

/// <summary>A finished node of the suffix tree, as its parent sees it.</summary>
internal struct Subtree
{
    /// <summary>Where its label first occurs.</summary>
    public long Leftmost;

    /// <summary>Its label's length. A leaf's runs to the end of the whole text, as the CDAWG's sink does.</summary>
    public long Depth;

    /// <summary>The run that its first row lies in.</summary>
    public int Run;

    /// <summary>The byte before that first occurrence, or <see cref="RunList.Terminator"/>.</summary>
    public ushort Preceding;

    public bool IsMaximalRepeat;
}

/// <summary>
/// Is shown each maximal repeat with its children in order, after all those below it. The root comes last.
/// </summary>
internal interface IRepeatVisitor
{
    void Visit(in Subtree repeat, ReadOnlySpan<Subtree> children);
}

/// <summary>
/// Finds the maximal repeats in one bottom-up pass over the rows: they are the LCP intervals that span two runs.
/// It keeps only the open nodes and their finished children, which is O(e) at worst and usually very little.
/// </summary>
internal sealed class RepeatSweep
{
    private readonly RunList runs;
    private readonly IRepeatVisitor[] visitors;
    private readonly WorkContext work;
    private (long Depth, int FirstChild)[] open = new (long, int)[64]; // The root is the first.
    private Subtree[] children = new Subtree[64];
    private int top;
    private int childCount;
    private int run;

    private RepeatSweep(RunList runs, IRepeatVisitor[] visitors, WorkContext work)
    {
        this.runs = runs;
        this.visitors = visitors;
        this.work = work;
    }

    public static void Run(LcpPieces pieces, IRepeatVisitor[] visitors, WorkContext work)
    {
        var sweep = new RepeatSweep(pieces.Runs.Runs, visitors, work);
        RowStream.Replay(pieces.Runs, pieces.Next, pieces, "Finding maximal repeats", work, sweep.Consume);
        sweep.CloseRepeat(0, 0, sweep.childCount);
    }

    // A closed node takes the place of its first child.
    [MethodImpl(Kernel.Hot)]
    private void Consume(RowChunk chunk)
    {
        int top = this.top;
        int count = childCount;
        int run = this.run;
        long length = runs.Starts[^1], runEnd = runs.Starts[run + 1] - chunk.FirstRow;
        long[] positions = chunk.Positions, lcps = chunk.Lcps;
        ushort symbol = runs.Symbols[run];
        (Subtree[] stack, (long Depth, int FirstChild)[] nodes) = (children, open);
        for (int i = 0; i < chunk.Count; i++)
        {
            if (i == runEnd)
            {
                symbol = runs.Symbols[++run];
                runEnd = runs.Starts[run + 1] - chunk.FirstRow;
            }

            // Every open node has a child, so there are never more of those than of these.
            if (count + 2 >= stack.Length)
            {
                work.Grow(ref children, count + 3L);
                work.Grow(ref open, children.Length);
                stack = children;
                nodes = open;
            }

            long position = positions[i], lcp = lcps[i];
            stack[count++] =
                new Subtree { Leftmost = position, Depth = length - position, Run = run, Preceding = symbol };
            for (; lcp < nodes[top].Depth; top--)
            {
                (long depth, int first) = nodes[top];
                ref Subtree node = ref stack[first];
                if (node.Run != run)
                {
                    CloseRepeat(depth, first, count);
                }
                else
                {
                    long leftmost = node.Leftmost;
                    for (int child = first + 1; child < count; child++)
                    {
                        long excess = stack[child].Leftmost - leftmost;
                        leftmost += excess & (excess >> 63);
                    }

                    node.Leftmost = leftmost;
                    node.Depth = depth;
                }

                count = first + 1;
            }

            nodes[top + 1] = (lcp, count - 1);
            top += lcp > nodes[top].Depth ? 1 : 0;
        }

        this.top = top;
        childCount = count;
        this.run = run;
    }

    [MethodImpl(Kernel.Hot)]
    private void CloseRepeat(long depth, int first, int end)
    {
        ReadOnlySpan<Subtree> below = children.AsSpan(first..end);
        Subtree repeat = below[0] with { Depth = depth, IsMaximalRepeat = true };
        foreach (ref readonly Subtree child in below)
        {
            if (child.Leftmost < repeat.Leftmost)
            {
                repeat.Leftmost = child.Leftmost;
                repeat.Preceding = child.Preceding;
            }
        }

        foreach (IRepeatVisitor visitor in visitors)
        {
            visitor.Visit(repeat, below);
        }

        children[first] = repeat;
    }
}
