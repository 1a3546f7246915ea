using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    /// <summary>What its rows share with the row before them.</summary>
    public long Lcp;

    /// <summary>The run that its first row lies in.</summary>
    public int Run;

    /// <summary>The byte before that first occurrence, or <see cref="RunList.Terminator"/>.</summary>
    public ushort Preceding;

    public bool IsMaximalRepeat;
}

/// <summary>
/// The children of a sweep's open nodes, whose LCPs ascend. A run of one symbol opens as many nodes as it is long, each
/// differing from the last in the same way; so the bottom of a deep stack is kept as compressed differences.
/// </summary>
internal sealed class SubtreeStack(WorkContext work)
{
    private const int Layer = 1 << 14;
    private const int WordsPerItem = 4;

    private readonly Stack<(long LeastLcp, byte[] Bytes)> buried = new();
    private Subtree[] items = new Subtree[64]; // Over a first that is only there to end every search.
    private byte[] scratch = [];
    private int count = 1;

    public long TopLcp => items[count - 1].Lcp;

    [MethodImpl(Kernel.Inline)]
    public void Push(in Subtree subtree)
    {
        if (count == items.Length)
        {
            MakeRoom();
        }

        items[count++] = subtree;
    }

    /// <summary>
    /// The children of the deepest open node but the root. The first stays; the span lasts until the next call.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public Span<Subtree> PopToFirstChild()
    {
        long depth = TopLcp;
        int first = count - 2;
        while (items[first].Lcp == depth)
        {
            first--;
        }

        if (first == 0)
        {
            first = DigFor(depth);
        }

        Span<Subtree> children = items.AsSpan(first, count - first);
        count = first + 1;
        return children;
    }

    public Span<Subtree> All()
    {
        DigFor(0);
        return items.AsSpan(1, count - 1);
    }

    private void MakeRoom()
    {
        if (count < 4 * Layer)
        {
            work.Grow(ref items, count + 1L);
            return;
        }

        int layers = (count / Layer) - 2;
        for (int layer = 0; layer < layers; layer++)
        {
            Bury(items.AsSpan(1 + (layer * Layer), Layer));
        }

        items.AsSpan((1 + (layers * Layer))..count).CopyTo(items.AsSpan(1));
        count -= layers * Layer;
    }

    /// <summary>
    /// Brings layers back until one has an LCP below a depth, and gives the last such item; 0 if none has.
    /// </summary>
    private int DigFor(long depth)
    {
        int added = 0;
        foreach ((long leastLcp, _) in buried)
        {
            added += Layer;
            if (leastLcp < depth)
            {
                break;
            }
        }

        work.Grow(ref items, (long)count + added);
        items.AsSpan(1..count).CopyTo(items.AsSpan(1 + added));
        count += added;
        for (int end = 1 + added; end > 1; end -= Layer)
        {
            Unbury(items.AsSpan(end - Layer, Layer));
        }

        int first = added;
        while (first > 0 && items[first].Lcp >= depth)
        {
            first--;
        }

        return first;
    }

    [MethodImpl(Kernel.Hot)]
    private void Bury(Span<Subtree> layer)
    {
        long leastLcp = layer[0].Lcp;
        Span<long> words = MemoryMarshal.Cast<Subtree, long>(layer);
        for (int i = words.Length - 1; i >= WordsPerItem; i--)
        {
            words[i] -= words[i - WordsPerItem];
        }

        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(words);
        work.Grow(ref scratch, 2 * bytes.Length);
        BrotliEncoder.TryCompress(bytes, scratch, out int length, quality: 1, window: 19);
        work.Require(length);
        buried.Push((leastLcp, scratch[..length]));
    }

    [MethodImpl(Kernel.Hot)]
    private void Unbury(Span<Subtree> layer)
    {
        work.ThrowIfCancelled();
        Span<long> words = MemoryMarshal.Cast<Subtree, long>(layer);
        BrotliDecoder.TryDecompress(buried.Pop().Bytes, MemoryMarshal.AsBytes(words), out _);
        for (int i = WordsPerItem; i < words.Length; i++)
        {
            words[i] += words[i - WordsPerItem];
        }
    }
}
