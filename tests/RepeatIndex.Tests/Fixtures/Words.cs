using System.Text;

namespace RepeatIndex.Tests.Fixtures;

/// <summary>The classic words, and seeded ones.</summary>
internal static class Words
{
    public static readonly byte[] Dna = Of("ACGT");
    public static readonly byte[] AllBytes = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];

    public static byte[] Of(string text) => Encoding.Latin1.GetBytes(text);

    public static byte[] Repeat(byte[] word, int times) => [.. Enumerable.Repeat(word, times).SelectMany(copy => copy)];

    public static byte[] Unary(int length) => Of(new string('a', length));

    /// <summary>Every word over A and T, which are each other's complement, up to a length.</summary>
    public static IEnumerable<byte[]> Binary(int longest) =>
        Enumerable.Range(1, (2 << longest) - 1).Select(bits => Of(Convert.ToString(bits, 2)[1..].Replace('0', 'A').Replace('1', 'T')));

    public static byte[] Fibonacci(int order) => order < 2 ? Of(order == 0 ? "b" : "a") : [.. Fibonacci(order - 1), .. Fibonacci(order - 2)];

    public static byte[] ThueMorse(int order) => [.. Enumerable.Range(0, 1 << order).Select(i => (byte)('a' + (int.PopCount(i) & 1)))];

    /// <summary>Holds every word of a length once: always the greatest symbol that makes a new one.</summary>
    public static byte[] DeBruijn(int symbols, int order)
    {
        string word = new('a', order);
        while (Enumerable.Range('a', symbols).Select(symbol => word[^(order - 1)..] + (char)symbol).LastOrDefault(end => !word.Contains(end)) is { } next)
        {
            word += next[^1];
        }

        return Of(word);
    }

    /// <summary>0¹1 0²1 … 0ˣ1.</summary>
    public static byte[] Staircase(int steps) => Of(string.Concat(Enumerable.Range(1, steps).Select(zeros => new string('0', zeros) + "1")));

    public static byte[] Word(this Random random, byte[] alphabet, int length) =>
        [.. Enumerable.Range(0, length).Select(_ => alphabet[random.Next(alphabet.Length)])];

    public static byte[] Part(this Random random, byte[] word, int longest)
    {
        int start = random.Next(word.Length);
        return word[start..Math.Min(word.Length, start + 1 + random.Next(longest))];
    }

    /// <summary>A word with symbols replaced, added or removed.</summary>
    public static byte[] Edit(this Random random, byte[] word, byte[] alphabet, int edits)
    {
        var edited = word.ToList();
        for (; edits > 0; edits--)
        {
            int at = random.Next(edited.Count + 1);
            edited.RemoveRange(at, Math.Min(random.Next(2), edited.Count - at));
            edited.InsertRange(at, random.Word(alphabet, random.Next(3)));
        }

        return [.. edited];
    }

    /// <summary>Versions of a word, each edited from the one before.</summary>
    public static byte[][] Versions(this Random random, byte[] alphabet, int length, int count, int edits)
    {
        byte[] word = random.Word(alphabet, length);
        return [.. Enumerable.Range(0, count).Select(_ => word = random.Edit(word, alphabet, edits))];
    }
}
