namespace RepeatIndex.Tests.Oracles;

/// <summary>The indexed text written out. Bytes are 0 to 255, and document d of k ends in d − k.</summary>
internal sealed class NaiveText(byte[][] documents)
{
    public int[] Symbols { get; } = [.. documents.SelectMany((document, d) => document.Select(symbol => (int)symbol).Append(d - documents.Length))];

    public (int Document, long Offset)[] Places { get; } =
        [.. documents.SelectMany((document, d) => Enumerable.Range(0, document.Length + 1).Select(offset => (d, (long)offset)))];

    public int Length => Symbols.Length;

    /// <summary>Sorts suffixes by their first 1, 2, 4, … symbols until all differ.</summary>
    public static int[] SortSuffixes(int[] text)
    {
        int[] order = [.. Enumerable.Range(0, text.Length)];
        int least = text.Min();
        long[] ranks = [.. text.Select(symbol => symbol - least + 1L)];
        for (int known = 1; ; known *= 2)
        {
            long[] keys = [.. order.Select(i => (ranks[i] << 32) + (i + known < text.Length ? ranks[i + known] : 0))];
            Array.Sort(keys, order);
            for (int row = 0; row < order.Length; row++)
            {
                ranks[order[row]] = row > 0 && keys[row] == keys[row - 1] ? ranks[order[row - 1]] : row + 1;
            }

            if (keys.Zip(keys.Skip(1)).All(pair => pair.First != pair.Second))
            {
                return order;
            }
        }
    }

    public NaiveText Reverse() => new([.. documents.Select(document => Enumerable.Reverse(document).ToArray())]);

    /// <summary>The symbol before a position in the circular text.</summary>
    public int Before(int position) => Symbols[(position + Length - 1) % Length];

    public int[] Bwt() => [.. SortSuffixes(Symbols).Select(Before)];

    public int Runs()
    {
        int[] bwt = Bwt();
        return 1 + bwt.Zip(bwt.Skip(1)).Count(pair => pair.First != pair.Second);
    }

    public int CommonPrefix(int first, int second) => Symbols.AsSpan(first).CommonPrefixLength(Symbols.AsSpan(second));

    /// <summary>Where each factor of the greedy LZ77 factorization with self-overlap starts.</summary>
    public List<long> FactorStarts()
    {
        var starts = new List<long>();
        for (int start = 0; start < Length; start += Enumerable.Range(0, start).Select(source => CommonPrefix(start, source)).Append(1).Max())
        {
            starts.Add(start);
        }

        return starts;
    }
}
