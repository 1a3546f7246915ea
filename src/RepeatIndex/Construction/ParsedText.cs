using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Documents;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>
/// The text as a dictionary and a parse: what construction reads in place of the text. No index keeps one.
/// An <i>entry</i> of the parse covers its phrase less the overlap, or, if final, its phrase and the terminator.
/// </summary>
internal sealed class ParsedText
{
    private readonly int[] parse;
    private readonly SortedValues entryStarts;
    private readonly int[] finalEntries; // The last entry of each document.

    [MethodImpl(Kernel.Hot)]
    public ParsedText(PhraseDictionary dictionary, int[] parse, int count, Triggers triggers, WorkContext work)
    {
        Dictionary = dictionary;
        this.parse = parse;
        Triggers = triggers;
        long[] starts = work.Allocate<long>(count + 1L);
        Frequencies = work.Allocate<int>(dictionary.Count);
        int documents = 0;
        for (int entry = 0; entry < count; entry++)
        {
            bool isFinal = dictionary.IsFinal(parse[entry]);
            starts[entry + 1] = starts[entry] + Covered(parse[entry]).Length + (isFinal ? 1 : 0);
            documents += isFinal ? 1 : 0;
            Frequencies[parse[entry]]++;
        }

        finalEntries = work.Allocate<int>(documents);
        long[] documentStarts = work.Allocate<long>(documents + 1L);
        for (int entry = 0, document = 0; entry < count; entry++)
        {
            if (dictionary.IsFinal(parse[entry]))
            {
                finalEntries[document] = entry;
                documentStarts[++document] = starts[entry + 1];
            }
        }

        entryStarts = new SortedValues(starts, starts[^1], work);
        Documents = new DocumentBounds(documentStarts, work);
    }

    public PhraseDictionary Dictionary { get; }

    public Triggers Triggers { get; }

    public DocumentBounds Documents { get; }

    /// <summary>How often each phrase occurs.</summary>
    public int[] Frequencies { get; }

    public ReadOnlySpan<int> Parse => parse.AsSpan(0, entryStarts.Count - 1);

    public ReadOnlySpan<int> FinalEntries => finalEntries;

    public long Length => Documents.TextLength;

    /// <summary>
    /// The size to give <see cref="WorkContext.Both(long, Action, Action)"/> for work on both directions. It is none
    /// where a long run is much of the dictionary, since they then take turns and the run is sorted only once at a
    /// time.
    /// </summary>
    public long SizeForSharing => LongestRun().Length > Math.Max(1 << 20, Dictionary.Size / 16) ? 0 : Length;

    public long EntryStart(int entry) => entryStarts[entry];

    public int EntryAt(long position) => entryStarts.Predecessor(position);

    /// <summary>The lines of the documents.</summary>
    public LineMap MapLines(WorkContext work)
    {
        var lines = new LineMapBuilder(work);
        for (int entry = 0; entry < Parse.Length; entry++)
        {
            lines.Append(Covered(parse[entry]));
            if (Dictionary.IsFinal(parse[entry]))
            {
                lines.EndDocument();
            }

            if ((ushort)entry == 0)
            {
                work.Report("Finding the lines", entry, Parse.Length);
            }
        }

        return lines.Finish(Documents);
    }

    /// <summary>For each of some ascending documents' ends, how often each byte occurs before it.</summary>
    [MethodImpl(Kernel.Hot)]
    public long[][] CountSymbols(long[] ends, WorkContext work)
    {
        var results = new long[ends.Length][];
        long[] counts = new long[256];
        int[] uses = work.Allocate<int>(Dictionary.Count);
        for (int sample = 0, from = 0; sample < ends.Length; sample++)
        {
            ReadOnlySpan<int> phrases = Parse[from..(EntryAt(ends[sample]) + 1)];
            foreach (int phrase in phrases)
            {
                uses[phrase]++;
            }

            foreach (int phrase in phrases)
            {
                foreach (byte symbol in uses[phrase] > 0 ? Covered(phrase) : default)
                {
                    counts[symbol] += uses[phrase];
                }

                uses[phrase] = 0;
            }

            work.Require(sizeof(long) * counts.Length);
            results[sample] = [.. counts];
            from += phrases.Length;
        }

        return results;
    }

    /// <summary>
    /// The longest run of one byte, as far as it lies inside one phrase: that is, nearly all of a long one.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public (long Position, int Length, byte Symbol) LongestRun()
    {
        const int Shortest = 1 << 12;
        (int Phrase, int Offset, int Length) best = default;
        for (int phrase = 0; phrase < Dictionary.Count; phrase++)
        {
            ReadOnlySpan<byte> bytes = Dictionary[phrase];
            for (int offset = 0, length; offset + Shortest <= bytes.Length; offset += length)
            {
                length = bytes[offset..].IndexOfAnyExcept(bytes[offset]);
                length = length < 0 ? bytes.Length - offset : length;
                best = length > best.Length ? (phrase, offset, length) : best;
            }
        }

        return best.Length < Shortest
            ? default
            : (EntryStart(Parse.IndexOf(best.Phrase)) + best.Offset, best.Length, Dictionary[best.Phrase][best.Offset]);
    }

    /// <summary>The bytes that an entry with this phrase covers.</summary>
    [MethodImpl(Kernel.Inline)]
    public ReadOnlySpan<byte> Covered(int phrase) =>
        Dictionary[phrase][..^(Dictionary.IsFinal(phrase) ? 0 : Triggers.Window)];

    /// <summary>
    /// Brings a few dozen positions into the cache together, where reading them would miss it one by one.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public void Prefetch(ReadOnlySpan<long> positions)
    {
        Span<int> entries = stackalloc int[positions.Length];
        entryStarts.Predecessors(positions, entries);
        foreach (int entry in entries)
        {
            Dictionary.PrefetchExtent(parse[entry]);
        }

        for (int i = 0; i < entries.Length; i++)
        {
            Dictionary.PrefetchByte(parse[entries[i]], (int)(positions[i] - entryStarts[entries[i]]));
        }
    }

    /// <summary>The byte at a position, or <see cref="RunList.Terminator"/>.</summary>
    [MethodImpl(Kernel.Hot)]
    public int SymbolAt(long position)
    {
        ReadOnlySpan<byte> rest = PhraseFrom(entryStarts.Predecessor(position), position);
        return rest.IsEmpty ? RunList.Terminator : rest[0];
    }

    [MethodImpl(Kernel.Inline)]
    private ReadOnlySpan<byte> PhraseFrom(int entry, long position) =>
        Dictionary[parse[entry]][(int)(position - entryStarts[entry])..];
}
