namespace RepeatIndex.Tests.Oracles;

/// <summary>A passage of a document, and the first place in the scope that has it.</summary>
internal sealed record NaivePassage(int Document, int Offset, int Length, int Other, int OtherOffset, bool IsReverse);

/// <summary>Duplicated bytes and their passages, by searching the documents for each string.</summary>
internal sealed class NaiveDuplicates(
    byte[][] documents, int minimum, bool across = false, byte[][] baseline = null, bool bothStrands = false)
{
    /// <summary>For each byte of a document, whether a window that holds it occurs in the scope.</summary>
    public bool[] Duplicated(int document)
    {
        bool[] duplicated = new bool[documents[document].Length];
        for (int offset = 0; offset + minimum <= duplicated.Length; offset++)
        {
            if (Search(document, offset, minimum) is not null)
            {
                Array.Fill(duplicated, true, offset, minimum);
            }
        }

        return duplicated;
    }

    /// <summary>For each duplicated byte not yet covered, the longest of the copies that reach furthest.</summary>
    public List<NaivePassage> Passages(int document)
    {
        List<NaivePassage> longest = [];
        for (int offset = 0; offset < documents[document].Length; offset++)
        {
            NaivePassage copy = Enumerable.Range(minimum, documents[document].Length)
                .Select(length => Search(document, offset, length))
                .TakeWhile(found => found is not null)
                .LastOrDefault();
            longest.AddRange(copy is null ? [] : [copy]);
        }

        bool[] duplicated = Duplicated(document);
        List<NaivePassage> passages = [];
        for (int offset = 0; offset < duplicated.Length; offset++)
        {
            if (duplicated[offset] && passages.TrueForAll(passage => passage.Offset + passage.Length <= offset))
            {
                passages.Add(longest.Where(copy => copy.Offset <= offset).MaxBy(copy => copy.Offset + copy.Length));
            }
        }

        return passages;
    }

    /// <summary>The document that most bytes point to, each by the first passage that holds it; or −1.</summary>
    public static int Closest(List<NaivePassage> passages) => passages
        .SelectMany(passage => Enumerable.Range(passage.Offset, passage.Length).Select(at => (at, passage.Other)))
        .DistinctBy(pointer => pointer.at)
        .CountBy(pointer => pointer.Other)
        .OrderByDescending(count => count.Value)
        .ThenBy(count => count.Key)
        .Select(count => count.Key)
        .FirstOrDefault(-1);

    private NaivePassage Search(int document, int offset, int length)
    {
        if (offset + length > documents[document].Length)
        {
            return null;
        }

        byte[] piece = documents[document][offset..(offset + length)];
        return First(piece, false) ?? (bothStrands ? First(Scan.ReverseComplement(piece), true) : null);

        NaivePassage First(byte[] sought, bool isReverse)
        {
            byte[][] scope = baseline ?? documents;
            for (int other = 0; other < scope.Length; other++)
            {
                int at = scope[other].AsSpan().IndexOf(sought);
                bool isEarlier = other < document || (other == document && at < offset);
                if (at >= 0 && (baseline is not null || (across ? other != document : isEarlier)))
                {
                    return new NaivePassage(document, offset, length, other, at, isReverse);
                }
            }

            return null;
        }
    }
}
