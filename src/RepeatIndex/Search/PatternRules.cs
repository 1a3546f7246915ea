using RepeatIndex.Bwt;
using RepeatIndex.Documents;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>A pattern as documents of some forms would hold it; None for all.</summary>
internal readonly record struct PatternVariant(byte[] Bytes, DocumentForms Forms);

/// <summary>
/// Normalises a pattern for each document as that document was normalised, so that what else a collection holds changes
/// no hit in it. For nucleotides it also drops the marks 5'- and -3', and writes U as T or T as U where only one
/// occurs.
/// </summary>
internal sealed class PatternRules
{
    private static readonly DocumentForms[] AllForms =
        [DocumentForms.Sequence, DocumentForms.Text, DocumentForms.Bytes];

    private readonly bool ignoreCase;
    private readonly DocumentForms[] forms; // Those that occur, the one with the most symbols first.
    private readonly byte absent;           // T or U if the other takes its place, else 0.

    public PatternRules(SearchTarget target, WorkContext work)
    {
        TextRules rules = target.Table.Rules;
        ignoreCase = rules.IgnoreCase;
        long[] symbols = new long[(int)DocumentForms.Sequence + 1];
        if (int.IsPow2((int)rules.Forms))
        {
            forms = [rules.Forms];
            symbols[(int)rules.Forms] = target.Bounds.Symbols;
        }
        else
        {
            Array.ForEach(target.Table.Documents, document => symbols[(int)FormOf(document)] += document.Length);
            forms = [.. AllForms.Where(form => symbols[(int)form] > 0)
                .OrderByDescending(form => symbols[(int)form])
                .DefaultIfEmpty(DocumentForms.Bytes)];
        }

        StoredRuns runs = target.Bwt.Runs;
        long sequences = symbols[(int)DocumentForms.Sequence];
        HoldsNucleotides = sequences > 0 && sequences < target.Bounds.Symbols
            ? SequencesAreBases(target, work)
            : AreMostlyBases(symbol => runs.Frequency(symbol), target.Bounds.Symbols);
        IsRna = runs.IsRna;
        if (sequences > 0 && HoldsNucleotides)
        {
            long others = target.Bounds.Symbols - sequences;
            bool hasT = SequencesHave(Folded('T'), others, target, work);
            bool hasU = SequencesHave(Folded('U'), others, target, work);
            IsRna = hasU && !hasT;
            absent = hasT == hasU ? (byte)0 : Folded(hasT ? 'U' : 'T');
        }
    }

    /// <summary>Whether the sequences, or without any the documents, are mostly bases.</summary>
    public bool HoldsNucleotides { get; }

    /// <summary>Whether the other strand of A is U.</summary>
    public bool IsRna { get; }

    /// <summary>The form that most symbols have.</summary>
    public DocumentForms MainForm => forms[0];

    public ReadOnlySpan<DocumentForms> Forms => forms;

    /// <summary>
    /// A file of version 1 does not tell the forms in a mixture apart, and patterns are matched there as typed.
    /// </summary>
    public static DocumentForms FormOf(IndexedDocument document) =>
        document.Form == DocumentForms.None ? DocumentForms.Bytes : document.Form;

    /// <summary>
    /// The pattern for each form, the main one first; only one if it is the same for all. One may be empty.
    /// </summary>
    public PatternVariant[] Variants(ReadOnlySpan<byte> pattern)
    {
        List<PatternVariant> variants = [];
        foreach (DocumentForms form in forms)
        {
            byte[] bytes = Normalize(pattern, form);
            int same = variants.FindIndex(variant => variant.Bytes.AsSpan().SequenceEqual(bytes));
            if (same < 0)
            {
                variants.Add(new PatternVariant(bytes, form));
            }
            else
            {
                variants[same] = new PatternVariant(bytes, variants[same].Forms | form);
            }
        }

        return variants.Count == 1 ? [new(variants[0].Bytes, DocumentForms.None)] : [.. variants];
    }

    public byte[] Normalize(ReadOnlySpan<byte> pattern, DocumentForms form)
    {
        byte[] bytes = new TextRules(form, ignoreCase).Normalize(pattern);
        if (form != DocumentForms.Sequence)
        {
            return bytes;
        }

        bytes = bytes is [(byte)'5' or (byte)'3', ..] ? WithoutEndMarks(bytes) : bytes;
        if (absent != 0)
        {
            bytes.AsSpan().Replace(absent, (byte)(absent ^ 'T' ^ 'U'));
        }

        return bytes;
    }

    /// <summary>The bases between 5'- and -3'; reversed if the marks are the other way round.</summary>
    private static byte[] WithoutEndMarks(byte[] sequence)
    {
        // Whatever is not a letter beside the digits is a prime or a dash, in one of their many spellings.
        int first = Array.FindIndex(sequence, symbol => char.IsAsciiLetter((char)symbol));
        int end = Array.FindLastIndex(sequence, symbol => char.IsAsciiLetter((char)symbol)) + 1;
        if (first < 2 || sequence.AsSpan(1, first - 1).ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            return sequence;
        }

        byte[] bases =
            sequence[first..(sequence.AsSpan(end).Contains((byte)('5' + '3' - sequence[0])) ? end : sequence.Length)];
        if (sequence[0] == '3')
        {
            Array.Reverse(bases);
        }

        return bases;
    }

    private static bool AreMostlyBases(Func<byte, long> frequency, long symbols)
    {
        long bases = 0;
        foreach (byte symbol in "ACGTUNacgtun-\n"u8)
        {
            bases += frequency(symbol);
        }

        return 4 * bases >= 3 * symbols;
    }

    // The index's frequencies count the other documents too, so the ends of a few sequences stand for all.
    private static bool SequencesAreBases(SearchTarget target, WorkContext work)
    {
        const int Sampled = 8, EndLength = 128;
        IndexedDocument[] all = Array.FindAll(
            target.Table.Documents, document => document is { Form: DocumentForms.Sequence, Length: > 0 });
        List<byte> sample = [];
        for (int i = 0; i < all.Length; i += (all.Length / Sampled) + 1)
        {
            int length = (int)Math.Min(EndLength, all[i].Length);
            sample.AddRange(target.Extractor.Read(all[i].Number, all[i].Length - length, length, work));
        }

        return AreMostlyBases(symbol => sample.Count(other => other == symbol), sample.Count);
    }

    // A symbol with more occurrences than the other documents have room for is in a sequence; fewer are soon located.
    private static bool SequencesHave(byte symbol, long otherSymbols, SearchTarget target, WorkContext work)
    {
        long count = target.Bwt.Runs.Frequency(symbol);
        bool found = count > otherSymbols;
        if (count > 0 && !found)
        {
            var match = new RowMatch(
                [symbol], target.Bwt.Runs.Search([symbol]), IsReverse: false)
            { OnlyIn = DocumentForms.Sequence };
            new SearchScope(target).Visit([match], work, (_, _, _) =>
            {
                found = true;
                return false;
            });
        }

        return found;
    }

    private byte Folded(char letter) => (byte)(ignoreCase ? char.ToLowerInvariant(letter) : letter);
}
