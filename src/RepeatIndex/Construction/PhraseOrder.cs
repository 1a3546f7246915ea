using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>The dictionary's phrases sorted from their starts and from their ends.</summary>
internal static class PhraseOrder
{
    private const int KeyBytes = 5;

    /// <summary>
    /// In lexicographic order. Only a final phrase can be a prefix of another, and its terminator sorts first.
    /// </summary>
    public static int[] FromStarts(PhraseDictionary dictionary, WorkContext work) => Sort(
        dictionary.Count,
        phrase => Leading(dictionary[phrase]),
        [MethodImpl(Kernel.Hot)] (a, b) => dictionary[a].SequenceCompareTo(dictionary[b]),
        work);

    /// <summary>
    /// In the order of their reverses, the final ones first: phrases that share a suffix are neighbours.
    /// </summary>
    public static int[] FromEnds(PhraseDictionary dictionary, WorkContext work) => Sort(
        dictionary.Count,
        phrase => (dictionary.IsFinal(phrase) ? 0 : 1L << (8 * KeyBytes)) | Trailing(dictionary[phrase]),
        [MethodImpl(Kernel.Hot)] (a, b) =>
        {
            ReadOnlySpan<byte> x = dictionary[a], y = dictionary[b];
            int shared = CommonSuffix(x, y);
            return shared == Math.Min(x.Length, y.Length) ? x.Length - y.Length : x[^(shared + 1)] - y[^(shared + 1)];
        },
        work);

    [MethodImpl(Kernel.Inline)]
    public static int CommonSuffix(ReadOnlySpan<byte> x, ReadOnlySpan<byte> y)
    {
        int shared = 0, most = Math.Min(x.Length, y.Length);
        for (; shared + 8 <= most; shared += 8)
        {
            ulong difference = BinaryPrimitives.ReadUInt64LittleEndian(x[^(shared + 8)..])
                ^ BinaryPrimitives.ReadUInt64LittleEndian(y[^(shared + 8)..]);
            if (difference != 0)
            {
                return shared + ((int)ulong.LeadingZeroCount(difference) >> 3);
            }
        }

        while (shared < most && x[^(shared + 1)] == y[^(shared + 1)])
        {
            shared++;
        }

        return shared;
    }

    // Radix sort on a few bytes, then comparisons inside each group that ties.
    private static int[] Sort(int count, Func<int, long> key, Comparison<int> compare, WorkContext work)
    {
        long[] keys = work.Allocate<long>(count);
        for (int phrase = 0; phrase < count; phrase++)
        {
            keys[phrase] = key(phrase);
        }

        int[] order = RadixSort.Order(keys, work);
        for (int from = 0, to = 1; from < count; to++)
        {
            if (to == count || keys[order[to]] != keys[order[from]])
            {
                work.ThrowIfCancelled();
                order.AsSpan(from..to).Sort(compare);
                from = to;
            }
        }

        return order;
    }

    private static long Leading(ReadOnlySpan<byte> bytes)
    {
        long key = 0;
        for (int i = 0; i < KeyBytes; i++)
        {
            key = (key << 8) | (i < bytes.Length ? bytes[i] : 0L);
        }

        return key;
    }

    private static long Trailing(ReadOnlySpan<byte> bytes)
    {
        long key = 0;
        for (int i = 1; i <= KeyBytes; i++)
        {
            key = (key << 8) | (i <= bytes.Length ? bytes[^i] : 0L);
        }

        return key;
    }
}
