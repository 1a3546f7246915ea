using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Cdawg;

/// <summary>An arc, with enough of its target's layout that a search or a traversal reads nothing but arcs.</summary>
internal struct Arc(int symbol, long right, int target)
{
    private const int FirstFlag = 1 << 18;

    // From the top: 40 bits of Right, 5 spare, IsFirst, 9 of TargetByteArcs, 9 of Symbol.
    private ulong packed = ((ulong)right << 24) | (uint)symbol;

    public int Target { get; } = target;

    /// <summary>The target's last arc, or −1 for the sink.</summary>
    public int TargetLastArc { get; private set; }

    /// <summary>The label's first byte, or <see cref="RunList.Terminator"/>.</summary>
    public readonly int Symbol => (int)packed & 511;

    /// <summary>The label's length: the paper's <c>right</c>.</summary>
    public readonly long Right => (long)(packed >> 24);

    /// <summary>How many of the target's arcs, its last, start with a byte.</summary>
    public readonly int TargetByteArcs => ((int)packed >> 9) & 511;

    /// <summary>1 for its source's first arc, else 0.</summary>
    public readonly int IsFirst => ((int)packed >> 18) & 1;

    public void Complete(bool isFirst, int targetLastArc, int targetByteArcs)
    {
        packed |= (uint)(targetByteArcs << 9) | (isFirst ? FirstFlag : 0u);
        TargetLastArc = targetLastArc;
    }
}

/// <summary>
/// The CDAWG (section 4 of the paper) in 16 bytes an arc and 14 a node, with no label beyond its first symbol.
/// <para>
/// Nodes are the maximal repeats, numbered in a topological order: the root is 0 and the sink last.
/// A node's arcs lie together in symbol order, terminators first. An arc into the sink is as
/// long as the rest of the text, so a path of total length d ends in the suffix at n − d; that takes the place of the
/// paper's <c>pos</c> and its sums of <c>left</c>.
/// </para>
/// </summary>
internal sealed class CdawgGraph
{
    public const int Root = 0;

    private readonly int[] firstArcs;
    private readonly ushort[] byteArcs;
    private readonly long[] ends;

    /// <summary>Checks that the arcs make a CDAWG of a text of this length, and completes them.</summary>
    /// <param name="firstArcs">Each node's first arc, the sink's too, and then the number of arcs.</param>
    /// <param name="arcs">The arcs.</param>
    /// <param name="textLength">The text's length with terminators.</param>
    /// <param name="work">The operation.</param>
    [MethodImpl(Kernel.Hot)]
    public CdawgGraph(int[] firstArcs, Arc[] arcs, long textLength, WorkContext work)
    {
        this.firstArcs = firstArcs;
        Arcs = arcs;
        Sink = firstArcs.Length - 2;
        byteArcs = work.Allocate<ushort>(Sink + 1);
        ends = work.Allocate<long>(Sink + 1);
        ends[Sink] = textLength;
        for (int node = Sink - 1; node >= Root; node--)
        {
            work.Poll(node);
            bool broken = EndArc(node) - FirstArc(node) < (node == Root ? 1 : 2);
            long end = long.MaxValue;
            for (int i = FirstArc(node), previous = -1; i < EndArc(node); i++)
            {
                ref Arc arc = ref arcs[i];
                broken |= arc.Target <= node || arc.Target > Sink || arc.Right == 0
                    || (arc.Symbol == RunList.Terminator
                        ? previous >= 0 || arc.Target != Sink
                        : arc.Symbol <= previous);
                RepeatIndexException.ThrowIfDamaged(broken, "its CDAWG has an impossible arc");
                arc.Complete(
                    i == FirstArc(node), arc.Target == Sink ? -1 : EndArc(arc.Target) - 1, byteArcs[arc.Target]);
                end = Math.Min(end, ends[arc.Target] - arc.Right);
                if (arc.Symbol != RunList.Terminator)
                {
                    previous = arc.Symbol;
                    byteArcs[node]++;
                }
            }

            RepeatIndexException.ThrowIfDamaged(broken || end < 0, "its CDAWG has an impossible node");
            ends[node] = end;
        }

        var entry = new Arc(0, 0, Root);
        entry.Complete(true, EndArc(Root) - 1, byteArcs[Root]);
        Entry = entry;
    }

    public Arc[] Arcs { get; }

    /// <summary>An imaginary arc of no length into the root.</summary>
    public Arc Entry { get; }

    public int Sink { get; }

    public int FirstArc(int node) => firstArcs[node];

    public int EndArc(int node) => firstArcs[node + 1];

    [MethodImpl(Kernel.Inline)]
    public ReadOnlySpan<Arc> ArcsOf(int node) => Arcs.AsSpan(firstArcs[node], firstArcs[node + 1] - firstArcs[node]);

    /// <summary>How many of a node's arcs, its last, start with a byte.</summary>
    public int ByteArcs(int node) => byteArcs[node];

    /// <summary>The position after a node's first occurrence. All the strings of its class end there.</summary>
    public long End(int node) => ends[node];

    /// <summary>A node's arc that starts with a byte, or −1.</summary>
    public int FindArc(int node, byte symbol) => FindArc(EndArc(node) - 1, byteArcs[node], symbol);

    /// <summary>The same, among the <paramref name="count"/> arcs up to <paramref name="last"/>.</summary>
    [MethodImpl(Kernel.Inline)]
    public int FindArc(int last, int count, byte symbol)
    {
        if (count == 0)
        {
            return -1;
        }

        for (int half; (half = count >> 1) > 0; count -= half)
        {
            last -= half & ((symbol - Arcs[last - half].Symbol - 1) >> 31);
        }

        return Arcs[last].Symbol == symbol ? last : -1;
    }
}
