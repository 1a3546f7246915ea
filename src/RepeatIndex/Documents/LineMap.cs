using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Documents;

/// <summary>A line of a document: its number from 1, and its extent without the line feed.</summary>
internal readonly record struct LineExtent(long Number, long Offset, long Length);

/// <summary>
/// Where the lines of every document lie, in space that follows what is new in them, and with none of their text.
/// <para>
/// A document is a tree. A leaf lists the lengths of some lines, each with its line feed or the terminator, and any
/// other node lists earlier nodes. <see cref="LineMapBuilder"/> cuts the lists by their content, so equal stretches of
/// lines share their nodes, and an edit adds one path. Finding a line takes one descent, O(log lines).
/// </para>
/// </summary>
internal sealed class LineMap
{
    private const string Mismatch = "its lines do not fit its documents";

    private readonly DocumentBounds documents;
    private readonly Derived<Node[]> nodes;

    /// <param name="encoded">The nodes, one after another. docs/file-format.md has their fields.</param>
    /// <param name="nodeCount">How many there are.</param>
    /// <param name="roots">Each document's node plus one, or 0 if it has no line feed.</param>
    /// <param name="documents">The documents.</param>
    public LineMap(BitString encoded, int nodeCount, PackedVector roots, DocumentBounds documents)
    {
        Encoded = encoded;
        NodeCount = nodeCount;
        Roots = roots;
        this.documents = documents;
        nodes = new Derived<Node[]>(Measure);
    }

    public BitString Encoded { get; }

    public int NodeCount { get; }

    public PackedVector Roots { get; }

    /// <summary>Does now what the first <see cref="Find"/> would have to.</summary>
    public void Prepare(WorkContext work) => nodes.Get(work);

    /// <summary>The line that holds an offset, which may be that of its line feed or the document's end.</summary>
    [MethodImpl(Kernel.Hot)]
    public LineExtent Find(int document, long offset, WorkContext work)
    {
        long node = Roots[document] - 1;
        if (node < 0)
        {
            return new LineExtent(1, 0, documents.Length(document));
        }

        Node[] sizes = nodes.Get(work);
        RepeatIndexException.ThrowIfDamaged(
            node >= NodeCount || sizes[node].Bytes != documents.Length(document) + 1, Mismatch);
        long start = 0, number = 1;
        var reader = new NumberReader(Encoded, sizes[node].Place);
        while ((reader.Number() & 1) == 0)
        {
            node = reader.Number();
            while (start + sizes[node].Bytes <= offset)
            {
                start += sizes[node].Bytes;
                number += sizes[node].Lines;
                node += Unfold(reader.Number());
            }

            reader.Position = sizes[node].Place;
        }

        for (; ; number++)
        {
            long length = reader.Number();
            if (start + length > offset)
            {
                return new LineExtent(number, start, length - 1);
            }

            start += length;
        }
    }

    /// <summary>A difference as a number: 0, −1, 1, −2 and so on are 0, 1, 2, 3.</summary>
    public static long Fold(long difference) => (difference << 1) ^ (difference >> 63);

    [MethodImpl(Kernel.Inline)]
    private static long Unfold(long number) => (number >> 1) ^ -(number & 1);

    // Every child is checked here, so a descent that starts inside its root stays inside.
    [MethodImpl(Kernel.Hot)]
    private Node[] Measure(WorkContext work)
    {
        Node[] sizes = work.AllocateUninitialized<Node>(NodeCount);
        var reader = new NumberReader(Encoded);
        for (int node = 0; node < sizes.Length; node++)
        {
            long place = reader.Position, head = reader.Number((2 * LineMapBuilder.LongestList) + 1);
            long bytes = 0, lines = 0, child = 0;
            for (int i = 0; i < head >> 1; i++)
            {
                long value = reader.Number();
                if ((head & 1) == 1)
                {
                    RepeatIndexException.ThrowIfDamaged(value == 0, Mismatch);
                    bytes += value;
                    lines++;
                    continue;
                }

                child = i == 0 ? value : child + Unfold(value);
                RepeatIndexException.ThrowIfDamaged((ulong)child >= (ulong)node, Mismatch);
                bytes += sizes[child].Bytes;
                lines += sizes[child].Lines;
            }

            RepeatIndexException.ThrowIfDamaged(bytes == 0 || bytes > documents.TextLength, Mismatch);
            sizes[node] = new Node(bytes, lines, place);
        }

        return sizes;
    }

    private readonly record struct Node(long Bytes, long Lines, long Place);
}
