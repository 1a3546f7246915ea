using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>
/// The LCP array of the parse, in symbols: for each key, what the text from the next entry on shares with that of the
/// key before. It is found in one pass over the parse, as Kasai et al. do for a text, and kept with its range minima.
/// </summary>
internal sealed class KeyLcps
{
    private const int Slice = 1 << 18;

    private readonly RangeMinima minima;

    public KeyLcps(PhraseTable table, WorkContext work)
    {
        int[] keys = RadixSort.Invert(table.Entries, work);
        long[] lcps = work.Allocate<long>(keys.Length);
        work.ForSlices(keys.Length, Slice, (from, to) =>
        {
            work.Report("Comparing suffixes", from, keys.Length);
            Compare(table, keys, lcps, from, to);
        });
        minima = new RangeMinima(lcps, work);
    }

    /// <summary>
    /// What the texts after two keys of entries that are not final share. The greatest long if they are one key.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public long Between(int smaller, int greater) => minima.Minimum(smaller + 1, greater + 1);

    /// <summary>The least key after which the same so many symbols follow as after this one.</summary>
    public int FirstSharing(int key, long length) => minima.LastBelow(key, length);

    [MethodImpl(Kernel.Hot)]
    private static void Compare(PhraseTable table, int[] keys, long[] lcps, int from, int to)
    {
        ParsedText text = table.Text;
        PhraseDictionary dictionary = text.Dictionary;
        ReadOnlySpan<int> parse = text.Parse;
        int matched = 0;
        for (int entry = from; entry < to; entry++)
        {
            table.Entries.Prefetch(keys[Math.Min(entry + 16, to - 1)] - 1);
            int key = keys[entry];
            if (key <= text.Documents.Count)
            {
                matched = 0;
                continue;
            }

            int own = entry + 1, other = table.Entries[key - 1] + 1;
            while (parse[own + matched] == parse[other + matched] && !dictionary.IsFinal(parse[own + matched]))
            {
                matched++;
            }

            int rest = dictionary[parse[own + matched]].CommonPrefixLength(dictionary[parse[other + matched]]);
            lcps[key] = text.EntryStart(own + matched) - text.EntryStart(own) + rest;
            matched = Math.Max(0, matched - 1);
        }
    }
}
