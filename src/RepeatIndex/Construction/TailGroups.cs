using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>
/// The rows as groups, from the tails. The rows of a tail that is not final are all those below one node, so if one
/// symbol precedes them they are one group, however many they are.
/// </summary>
internal sealed class TailGroups
{
    private readonly PhraseTable table;
    private readonly KeyLcps lcps;
    private readonly WorkContext work;
    private readonly Reach[] reaches;
    private readonly long[] starts; // By key.
    private readonly int window;

    public TailGroups(PhraseTable table, KeyLcps lcps, WorkContext work)
    {
        this.table = table;
        this.lcps = lcps;
        this.work = work;
        window = table.Text.Triggers.Window;
        starts = work.Allocate<long>(table.Keys.Length);
        work.ForSlices(starts.Length, 1 << 18, ListStarts);
        reaches = work.Allocate<Reach>(table.Numbers.Length);
        work.ForSlices(reaches.Length, 1 << 12, MeasureReaches);
    }

    [MethodImpl(Kernel.Hot)]
    public void Produce(int from, int to, RowGroupStream groups)
    {
        var merger = new TailMerger(table);
        int previous = -1;
        for (var tails = new TailScanner(table, from, to); tails.MoveNext(out Tail tail); previous = tail.Index)
        {
            previous = previous < 0 ? TailBefore(from) : previous;
            long lcp = previous < 0 ? 0 : table.Sorted.CommonPrefix(previous, tail.Index, tail.Length, work);
            if (!tail.HasOneSymbol || tail.First < table.FinalPhrases)
            {
                AddRows(tail, lcp, merger, groups);
                continue;
            }

            long firstEnd = reaches[tail.First].FirstEnd, following = reaches[tail.First].Own;
            for (int phrase = tail.First + 1; phrase < tail.End; phrase++)
            {
                firstEnd = Math.Min(firstEnd, reaches[phrase].FirstEnd);
                following = Math.Min(following, Math.Min(reaches[phrase].Own, reaches[phrase].WithPrevious));
            }

            long leftmost = firstEnd - tail.Length;
            long depth = following == long.MaxValue ? table.Text.Length - leftmost : tail.Length - window + following;
            groups.Add(new RowGroup(leftmost, depth, lcp, table.SymbolBefore(tail.First, tail.Length)));
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void AddRows(in Tail tail, long lcp, TailMerger merger, RowGroupStream groups)
    {
        bool isFinal = tail.First < table.FinalPhrases;
        long length = table.Text.Length;
        int previous = -1;
        for (merger.Start(tail); merger.MoveNext(out int phrase, out ReadOnlySpan<int> keys);)
        {
            int offset = table.Phrases[phrase].Length - tail.Length;
            int symbol = offset > 0 ? table.SymbolBefore(phrase, tail.Length) : -1;
            foreach (int key in keys)
            {
                if (previous >= 0)
                {
                    lcp = isFinal ? tail.Length - 1 : tail.Length - window + lcps.Between(previous, key);
                }

                long position = starts[key] + offset;
                groups.Add(
                    new RowGroup(position, length - position, lcp, symbol < 0 ? table.SymbolsBefore[key] : symbol));
                previous = key;
            }
        }
    }

    /// <summary>The index of the last tail before an index, or −1.</summary>
    private int TailBefore(int index)
    {
        while (--index >= 0)
        {
            int suffix = table.Sorted.Suffixes[index], phrase = table.PhraseEnds.Rank(suffix);
            if (table.StandsForTail(phrase, table.Phrases[phrase].End - suffix))
            {
                break;
            }
        }

        return index;
    }

    [MethodImpl(Kernel.Hot)]
    private void ListStarts(int from, int to)
    {
        for (int key = from; key < to; key++)
        {
            starts[key] = table.StartOf(key);
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void MeasureReaches(int from, int to)
    {
        for (int i = Math.Max(from, table.FinalPhrases); i < to; i++)
        {
            ref Phrase phrase = ref table.Phrases[i];
            long first = long.MaxValue;
            foreach (int key in table.KeysOf(i))
            {
                first = Math.Min(first, starts[key]);
            }

            int other = phrase.Shared > window ? table.Phrases[i - 1].LeastKey : phrase.LeastKey;
            reaches[i] = new Reach(
                first + phrase.Length,
                lcps.Between(phrase.LeastKey, phrase.GreatestKey),
                lcps.Between(Math.Min(other, phrase.LeastKey), Math.Max(other, phrase.LeastKey)));
        }
    }

    /// <summary>
    /// Where a phrase first ends, and how far the text agrees after its occurrences, and with the phrase before.
    /// </summary>
    private readonly record struct Reach(long FirstEnd, long Own, long WithPrevious);
}
