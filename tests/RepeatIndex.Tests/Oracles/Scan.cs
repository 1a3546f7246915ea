namespace RepeatIndex.Tests.Oracles;

internal readonly record struct Hit(int Document, long Offset, char Strand) : IComparable<Hit>
{
    public int CompareTo(Hit other) => (Document, Offset, Strand).CompareTo((other.Document, other.Offset, other.Strand));
}

/// <summary>The queries, answered by reading the documents.</summary>
internal static class Scan
{
    public static byte[] ReverseComplement(byte[] sequence)
    {
        const string Bases = "ACGTURYKMBVDHacgturykmbvdh", Partners = "TGCAAYRMKVBHDtgcaayrmkvbhd";
        return [.. Enumerable.Reverse(sequence).Select(symbol => Bases.IndexOf((char)symbol) is >= 0 and int at ? (byte)Partners[at] : symbol)];
    }

    public static Hit[] Find(byte[][] documents, byte[] pattern, bool bothStrands = false)
    {
        var hits = new List<Hit>();
        Add(pattern, '+');
        if (bothStrands)
        {
            Add(ReverseComplement(pattern), '-');
            hits.Sort();
        }

        return [.. hits];

        void Add(byte[] needle, char strand)
        {
            for (int document = 0; document < documents.Length; document++)
            {
                for (int from = 0, skipped; (skipped = documents[document].AsSpan(from).IndexOf(needle)) >= 0; from += skipped + 1)
                {
                    hits.Add(new Hit(document, from + skipped, strand));
                }
            }
        }
    }

    public static int[] MatchingStatistics(byte[][] documents, byte[] query, bool bothStrands = false)
    {
        // What is left of a match without its first symbol is a match too.
        int[] lengths = new int[query.Length];
        for (int start = 0, end = 0; start < query.Length; start++)
        {
            for (end = Math.Max(end, start); end < query.Length && Occurs(query[start..(end + 1)]);)
            {
                end++;
            }

            lengths[start] = end - start;
        }

        return lengths;

        bool Occurs(byte[] part) => Contains(part) || (bothStrands && Contains(ReverseComplement(part)));

        bool Contains(byte[] part) => documents.Any(document => document.AsSpan().IndexOf(part) >= 0);
    }

    public static (long Number, long Offset, long Length) Line(byte[] document, int offset)
    {
        ReadOnlySpan<byte> before = document.AsSpan(0, offset);
        int start = before.LastIndexOf((byte)'\n') + 1, end = Array.IndexOf(document, (byte)'\n', offset);
        return (before.Count((byte)'\n') + 1, start, (end < 0 ? document.Length : end) - start);
    }
}
