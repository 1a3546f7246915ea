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
    private const int Piece = 1 << 16;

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

    public long EntryStart(int entry) => entryStarts[entry];

    /// <summary>The bytes that an entry with this phrase covers.</summary>
    [MethodImpl(Kernel.Inline)]
    public ReadOnlySpan<byte> Covered(int phrase) =>
        Dictionary[phrase][..^(Dictionary.IsFinal(phrase) ? 0 : Triggers.Window)];

    /// <summary>How often each byte occurs.</summary>
    [MethodImpl(Kernel.Hot)]
    public long[] CountSymbols()
    {
        long[] counts = new long[256];
        for (int phrase = 0; phrase < Dictionary.Count; phrase++)
        {
            foreach (byte symbol in Covered(phrase))
            {
                counts[symbol] += Frequencies[phrase];
            }
        }

        return counts;
    }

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

    /// <summary>Copies a stretch of one document.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Read(long position, Span<byte> destination)
    {
        for (int entry = entryStarts.Predecessor(position); !destination.IsEmpty; entry++)
        {
            int count = (int)Math.Min(destination.Length, entryStarts[entry + 1] - position);
            PhraseFrom(entry, position)[..count].CopyTo(destination);
            destination = destination[count..];
            position += count;
        }
    }

    /// <summary>
    /// The length of the common prefix of two different suffixes. Equal phrases are skipped by their numbers.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public long CommonPrefix(long first, long second)
    {
        int a = entryStarts.Predecessor(first), b = entryStarts.Predecessor(second);
        for (long matched = 0; ;)
        {
            ReadOnlySpan<byte> rest = PhraseFrom(a, first + matched);
            int common = rest.CommonPrefixLength(PhraseFrom(b, second + matched));
            if (common < rest.Length || Dictionary.IsFinal(parse[a]))
            {
                return matched + common;
            }

            // Both have just read the same trigger, so both go on at the start of a phrase.
            if (parse[++a] == parse[++b])
            {
                int skipped = Parse[a..finalEntries[Documents.DocumentAt(first)]].CommonPrefixLength(Parse[b..]);
                a += skipped;
                b += skipped;
            }

            matched = entryStarts[a] - first;
        }
    }

    /// <summary>Each document reversed, in the same order.</summary>
    public ParsedText Reverse(WorkContext work) => Copy(Length - 1, reverse: true, work);

    /// <summary>The text before a position, with a terminator there.</summary>
    public ParsedText Prefix(long end, WorkContext work) => end == Length - 1 ? this : Copy(end, reverse: false, work);

    private ParsedText Copy(long end, bool reverse, WorkContext work)
    {
        var parser = new TextParser(Triggers, work);
        byte[] buffer = new byte[Math.Min(Piece, end)];
        for (int document = 0; document < Documents.Count && Documents.Start(document) <= end; document++)
        {
            long start = Documents.Start(document), length = Math.Min(Documents.Length(document), end - start);
            for (long done = 0; done < length; done += Piece)
            {
                work.Report(reverse ? "Reversing the documents" : "Cutting a sample", start + done, end);
                Span<byte> piece = buffer.AsSpan(0, (int)Math.Min(Piece, length - done));
                Read(start + (reverse ? length - done - piece.Length : done), piece);
                if (reverse)
                {
                    piece.Reverse();
                }

                parser.Append(piece);
            }

            parser.EndDocument();
        }

        return parser.Finish();
    }

    [MethodImpl(Kernel.Inline)]
    private ReadOnlySpan<byte> PhraseFrom(int entry, long position) =>
        Dictionary[parse[entry]][(int)(position - entryStarts[entry])..];
}
