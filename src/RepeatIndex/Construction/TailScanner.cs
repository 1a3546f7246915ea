using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;

namespace RepeatIndex.Construction;

/// <summary>
/// A distinct tail: its index among the dictionary's suffixes, and the phrases [First, End) that end in it.
/// </summary>
internal readonly record struct Tail(int Index, int Length, int First, int End, bool HasOneSymbol);

/// <summary>
/// Lists the distinct tails among some of the dictionary's sorted suffixes, prefetching a batch ahead.
/// </summary>
internal struct TailScanner(PhraseTable table, int from, int to)
{
    private const int Batch = 128;

    private readonly int[] owners = new int[Batch];
    private int next = from;
    private int batchStart = from;
    private int batchEnd = from;

    [MethodImpl(Kernel.Inline)]
    public bool MoveNext(out Tail tail)
    {
        Phrase[] phrases = table.Phrases;
        int[] suffixes = table.Sorted.Suffixes;
        while (next < to)
        {
            if (next == batchEnd)
            {
                batchStart = next;
                batchEnd += Math.Min(Batch, to - next);
                FindOwners(table, suffixes.AsSpan(batchStart..batchEnd), owners);
            }

            int index = next++, first = owners[index - batchStart], length = phrases[first].End - suffixes[index];
            if (table.StandsForTail(first, length))
            {
                int end = first + 1;
                bool hasOneSymbol = length < phrases[first].Length;
                for (; phrases[end].Shared >= length; end++)
                {
                    hasOneSymbol &= phrases[end].Shared > length;
                }

                tail = new Tail(index, length, first, end, hasOneSymbol);
                return true;
            }
        }

        tail = default;
        return false;
    }

    [MethodImpl(Kernel.Hot)]
    private static void FindOwners(PhraseTable table, ReadOnlySpan<int> suffixes, int[] owners)
    {
        BitVector ends = table.PhraseEnds;
        foreach (int suffix in suffixes)
        {
            ends.Prefetch(suffix);
        }

        for (int i = 0; i < suffixes.Length; i++)
        {
            owners[i] = ends.Rank(suffixes[i]);
            table.Phrases.Prefetch(owners[i]);
            table.Phrases.Prefetch(owners[i] + 1);
            table.Sorted.Text.Prefetch(suffixes[i] - 1);
        }
    }
}
