using System.Numerics;
using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>
/// The runs from a prefix-free parse (Kuhnle et al., "Efficient construction of a complete index for pan-genomics
/// read alignment"), in time and memory that follow the dictionary and the parse.
/// <para>
/// Every suffix of the text starts with one <i>tail</i>: a phrase's suffix that is longer than the window or ends in a
/// terminator. No tail is a prefix of another, so rows are ordered by tail and then by the following entry. The
/// phrases are laid out in the order of their reverses; those that share a tail are then neighbours, and the first
/// of them stands for it, which spares the usual LCP array.
/// </para>
/// </summary>
/// <typeparam name="T">Wide enough for the dictionary's symbols and one terminator.</typeparam>
internal sealed class ParsedRoute<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Batch = 128;

    private readonly ParsedText text;
    private readonly DenseAlphabet alphabet;
    private T[] codes = [];         // The phrases in reverse order, each final one with a terminator.
    private Phrase[] phrases = [];  // In that order, and one more that shares nothing.
    private int[] numbers = [];     // The dictionary's number for each of those.
    private int finalPhrases;       // These come first.
    private BitVector phraseEnds;
    private int[] suffixes = [];    // The suffix array of codes.
    private int[] entries = [];     // The parse's entries by what follows them; an index here is a key.
    private int[] keys = [];        // Each phrase's occurrences as ascending keys, phrase after phrase.

    private ParsedRoute(ParsedText text, DenseAlphabet alphabet)
    {
        this.text = text;
        this.alphabet = alphabet;
    }

    public static SampledRuns Build(ParsedText text, DenseAlphabet alphabet, WorkContext work)
    {
        var route = new ParsedRoute<T>(text, alphabet);
        work.Both(text.Length, () => route.SortDictionary(work), () => route.entries = ParseOrder.Sort(text, work));
        route.ListOccurrences(work);
        return RunCollector.Collect(route.suffixes.Length, text.Documents, work, route.Collect);
    }

    [MethodImpl(Kernel.Hot)]
    private void SortDictionary(WorkContext work)
    {
        PhraseDictionary dictionary = text.Dictionary;
        numbers = PhraseOrder.FromEnds(dictionary, work);
        codes = work.Allocate<T>((long)dictionary.Size + numbers.Count(dictionary.IsFinal));
        phrases = work.Allocate<Phrase>(numbers.Length + 1L);
        phraseEnds = new BitVector(codes.Length, work);
        for (int i = 0, end = 0; i < numbers.Length; i++)
        {
            ReadOnlySpan<byte> bytes = dictionary[numbers[i]];
            bool isFinal = dictionary.IsFinal(numbers[i]);
            alphabet.Encode(bytes, codes.AsSpan(end));
            ref Phrase phrase = ref phrases[i];
            phrase.Length = bytes.Length + (isFinal ? 1 : 0);
            phrase.End = end += phrase.Length;
            phraseEnds.Set(end - 1);
            phrase.Shared = i > 0 && dictionary.IsFinal(numbers[i - 1]) == isFinal
                ? PhraseOrder.CommonSuffix(dictionary[numbers[i - 1]], bytes) + (isFinal ? 1 : 0)
                : 0;
            finalPhrases += isFinal ? 1 : 0;
            phrases[i + 1].FirstOccurrence = phrase.FirstOccurrence + text.Frequencies[numbers[i]];
        }

        phraseEnds.Seal();
        suffixes = SuffixSorter.Sort(codes, alphabet.Size, work);
    }

    [MethodImpl(Kernel.Hot)]
    private void ListOccurrences(WorkContext work)
    {
        int[] next = work.Allocate<int>(numbers.Length);
        for (int i = 0; i < numbers.Length; i++)
        {
            next[numbers[i]] = phrases[i].FirstOccurrence;
        }

        keys = work.Allocate<int>(entries.Length);
        ReadOnlySpan<int> parse = text.Parse;
        for (int key = 0; key < entries.Length; key++)
        {
            keys[next[parse[entries[key]]]++] = key;
        }

        for (int i = 0; i < numbers.Length; i++)
        {
            ref Phrase phrase = ref phrases[i];
            phrase.LeastKey = keys[phrase.FirstOccurrence];
            phrase.GreatestKey = keys[phrases[i + 1].FirstOccurrence - 1];
            phrase.LeastEnd = Position(phrase.LeastKey, phrase.Length);
            phrase.GreatestEnd = Position(phrase.GreatestKey, phrase.Length);
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void Collect(int from, int to, RunCollector runs)
    {
        var queue = new PriorityQueue<(int Phrase, int Occurrence), int>();
        Span<int> owners = stackalloc int[Batch];
        for (; from < to; from += Batch)
        {
            ReadOnlySpan<int> batch = suffixes.AsSpan(from, Math.Min(Batch, to - from));
            for (int i = 0; i < batch.Length; i++)
            {
                owners[i] = phraseEnds.Rank(batch[i]);
                phrases.Prefetch(owners[i]);
                phrases.Prefetch(owners[i] + 1);
                codes.Prefetch(batch[i] - 1);
            }

            for (int i = 0; i < batch.Length; i++)
            {
                int first = owners[i], tail = phrases[first].End - batch[i];
                if (tail <= Math.Max(phrases[first].Shared, first < finalPhrases ? 0 : text.Triggers.Window))
                {
                    continue;
                }

                int end = first + 1, least = first, greatest = first;
                bool oneSymbol = tail < phrases[first].Length;
                for (; phrases[end].Shared >= tail; end++)
                {
                    oneSymbol &= phrases[end].Shared > tail;
                    least = phrases[end].LeastKey < phrases[least].LeastKey ? end : least;
                    greatest = phrases[end].GreatestKey > phrases[greatest].GreatestKey ? end : greatest;
                }

                if (oneSymbol)
                {
                    int rows = phrases[end].FirstOccurrence - phrases[first].FirstOccurrence;
                    runs.Add(
                        alphabet.Decode(codes[batch[i] - 1]),
                        rows,
                        phrases[least].LeastEnd - tail,
                        phrases[greatest].GreatestEnd - tail);
                }
                else
                {
                    Merge(first, end, tail, queue, runs);
                }
            }
        }
    }

    /// <summary>
    /// Emits a tail that different symbols precede, by merging its phrases' occurrences a stretch at a time.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void Merge(
        int first, int end, int tail, PriorityQueue<(int Phrase, int Occurrence), int> queue, RunCollector runs)
    {
        for (int phrase = first; phrase < end; phrase++)
        {
            queue.Enqueue((phrase, phrases[phrase].FirstOccurrence), phrases[phrase].LeastKey);
        }

        while (queue.TryDequeue(out (int Phrase, int Occurrence) head, out _))
        {
            int last = phrases[head.Phrase + 1].FirstOccurrence;
            int stop = last;
            int offset = phrases[head.Phrase].Length - tail;
            if (queue.TryPeek(out _, out int rival) && rival < keys[last - 1])
            {
                stop = ~Array.BinarySearch(keys, head.Occurrence, last - head.Occurrence, rival);
                queue.Enqueue((head.Phrase, stop), keys[stop]);
            }

            if (offset > 0)
            {
                int symbol = alphabet.Decode(codes[phrases[head.Phrase].End - tail - 1]);
                runs.Add(
                    symbol,
                    stop - head.Occurrence,
                    Position(keys[head.Occurrence], offset),
                    Position(keys[stop - 1], offset));
                continue;
            }

            foreach (int key in keys.AsSpan(head.Occurrence..stop))
            {
                int entry = entries[key];
                bool startsDocument = entry == 0 || text.Dictionary.IsFinal(text.Parse[entry - 1]);
                long position = text.EntryStart(entry);
                runs.Add(
                    startsDocument ? RunList.Terminator : text.Covered(text.Parse[entry - 1])[^1],
                    1,
                    position,
                    position);
            }
        }
    }

    [MethodImpl(Kernel.Inline)]
    private long Position(int key, int offset) => text.EntryStart(entries[key]) + offset;

    private struct Phrase
    {
        public int End;             // In codes.
        public int Length;          // With its terminator.
        public int Shared;          // The length of the suffix that the phrase before has too.
        public int FirstOccurrence; // In keys.
        public int LeastKey;
        public int GreatestKey;
        public long LeastEnd;       // The position after the occurrence with the least key.
        public long GreatestEnd;
    }
}
