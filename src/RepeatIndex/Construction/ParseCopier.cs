using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>
/// Reverses or cuts a parsed text phrase by phrase, in time that follows the dictionary and the parse.
/// </summary>
internal sealed class ParseCopier
{
    private readonly ParsedText source;
    private readonly bool reverse;
    private readonly WorkContext work;
    private readonly PhraseDictionary dictionary;
    private readonly int[] copies; // Each phrase's number in the copy, plus one.
    private readonly int[] parse;
    private byte[] reversed = [];
    private int count;

    private ParseCopier(ParsedText source, bool reverse, long entries, WorkContext work)
    {
        this.source = source;
        this.reverse = reverse;
        this.work = work;
        dictionary = new PhraseDictionary(work);
        copies = work.Allocate<int>(source.Dictionary.Count);
        parse = work.Allocate<int>(entries);
    }

    /// <summary>
    /// Each document reversed, in the same order. It is cut at the reversed triggers, so it cannot be reversed again.
    /// </summary>
    public static ParsedText Reverse(ParsedText text, WorkContext work)
    {
        var copier = new ParseCopier(text, reverse: true, (long)text.Parse.Length + text.Documents.Count, work);
        int first = 0;
        foreach (int last in text.FinalEntries)
        {
            work.Report("Reversing the documents", first, text.Parse.Length);
            copier.AddReversed(text.Parse[first..(last + 1)]);
            first = last + 1;
        }

        return copier.Finish();
    }

    /// <summary>The text before a position, with a terminator there.</summary>
    public static ParsedText Prefix(ParsedText text, long end, WorkContext work)
    {
        if (end == text.Length - 1)
        {
            return text;
        }

        // The last phrase is the first one that the cut does not leave whole.
        int last = text.EntryAt(end);
        while (last > 0 && !text.Dictionary.IsFinal(text.Parse[last - 1])
            && text.EntryStart(last) + text.Triggers.Window > end)
        {
            last--;
        }

        var copier = new ParseCopier(text, reverse: false, last + 1L, work);
        foreach (int phrase in text.Parse[..last])
        {
            copier.AddCopy(phrase);
        }

        copier.Add(text.Dictionary[text.Parse[last]][..(int)(end - text.EntryStart(last))], isFinal: true);
        return copier.Finish();
    }

    // A trigger at a document's start cuts nothing, and one at its end is a final phrase; so the two ends differ.
    [MethodImpl(Kernel.Hot)]
    private void AddReversed(ReadOnlySpan<int> phrases)
    {
        int window = source.Triggers.Window;
        if (phrases.Length > 1 && source.Dictionary[phrases[^1]].Length == window)
        {
            phrases = phrases[..^1];
        }

        for (int i = phrases.Length - 1; i > 0; i--)
        {
            AddCopy(phrases[i]);
        }

        ReadOnlySpan<byte> first = source.Dictionary[phrases[0]];
        if (first.Length > window && source.Triggers.Start(first))
        {
            Add(first, isFinal: false);
            first = first[..window];
        }

        Add(first, isFinal: true);
    }

    [MethodImpl(Kernel.Inline)]
    private void AddCopy(int phrase)
    {
        if (copies[phrase] > 0)
        {
            parse[count++] = copies[phrase] - 1;
            return;
        }

        Add(source.Dictionary[phrase], isFinal: !reverse && source.Dictionary.IsFinal(phrase));
        copies[phrase] = parse[count - 1] + 1;
    }

    [MethodImpl(Kernel.Hot)]
    private void Add(ReadOnlySpan<byte> phrase, bool isFinal)
    {
        work.ThrowIfCancelled();
        if (reverse)
        {
            work.Grow(ref reversed, phrase.Length);
            phrase.CopyTo(reversed);
            reversed.AsSpan(0, phrase.Length).Reverse();
            phrase = reversed.AsSpan(0, phrase.Length);
        }

        parse[count++] = dictionary.Intern(phrase, isFinal);
    }

    private ParsedText Finish() => new(dictionary, parse, count, source.Triggers, work);
}
