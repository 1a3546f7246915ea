using RepeatIndex.Construction;
using RepeatIndex.Documents;
using RepeatIndex.Work;

namespace RepeatIndex.Duplicates;

/// <summary>Reads, complements and joins parsed texts.</summary>
internal static class Parses
{
    /// <summary>Copies a stretch that lies in one document.</summary>
    public static byte[] Extract(ParsedText text, long position, int length, WorkContext work)
    {
        byte[] bytes = work.Allocate<byte>(length);
        for (int entry = text.EntryAt(position), done = 0; done < length; entry++)
        {
            work.Poll(entry);
            int skipped = (int)(position + done - text.EntryStart(entry));
            ReadOnlySpan<byte> rest = text.Covered(text.Parse[entry])[skipped..];
            int count = Math.Min(rest.Length, length - done);
            rest[..count].CopyTo(bytes.AsSpan(done));
            done += count;
        }

        return bytes;
    }

    /// <summary>The other strand of the whole text: the last document's reverse complement comes first.</summary>
    public static ParsedText ReverseComplement(ParsedText text, bool isRna, WorkContext work)
    {
        TextParser parser = ParserFor(text.Triggers, work);
        for (int entry = text.Parse.Length - 1; entry >= 0; entry--)
        {
            Report(text.Parse.Length - entry, text, work);
            parser.Append(Strands.ReverseComplement(text.Covered(text.Parse[entry]), isRna));
            if (entry == 0 || text.Dictionary.IsFinal(text.Parse[entry - 1]))
            {
                parser.EndDocument();
            }
        }

        return parser.Finish();
    }

    /// <summary>The documents of several texts, in order, cut by the triggers of the longest.</summary>
    public static ParsedText Join(ParsedText[] texts, WorkContext work)
    {
        Triggers triggers = texts.MaxBy(text => text.Length)!.Triggers;
        texts = Array.ConvertAll(texts, text => text.Triggers == triggers ? text : Recut(text, triggers, work));
        var dictionary = new PhraseDictionary(work);
        int[] parse = work.Allocate<int>(texts.Sum(text => (long)text.Parse.Length));
        int count = 0;
        foreach (ParsedText text in texts)
        {
            int[] numbers = work.Allocate<int>(text.Dictionary.Count);
            for (int phrase = 0; phrase < numbers.Length; phrase++)
            {
                work.Poll(phrase);
                numbers[phrase] = dictionary.Intern(text.Dictionary[phrase], text.Dictionary.IsFinal(phrase));
            }

            foreach (int phrase in text.Parse)
            {
                parse[count++] = numbers[phrase];
            }
        }

        return new ParsedText(dictionary, parse, count, triggers, work);
    }

    private static ParsedText Recut(ParsedText text, Triggers triggers, WorkContext work)
    {
        TextParser parser = ParserFor(triggers, work);
        for (int entry = 0; entry < text.Parse.Length; entry++)
        {
            Report(entry, text, work);
            parser.Append(text.Covered(text.Parse[entry]));
            if (text.Dictionary.IsFinal(text.Parse[entry]))
            {
                parser.EndDocument();
            }
        }

        return parser.Finish();
    }

    private static TextParser ParserFor(Triggers triggers, WorkContext work) =>
        new(triggers, work, firstReview: long.MaxValue);

    private static void Report(int entries, ParsedText text, WorkContext work)
    {
        if ((ushort)entries == 0)
        {
            work.Report("Joining the documents to the baseline", entries, text.Parse.Length);
        }
    }
}
