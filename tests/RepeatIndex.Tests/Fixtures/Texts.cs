using System.Collections.Concurrent;
using System.Text;
using Xunit.Sdk;
using static RepeatIndex.Tests.Fixtures.Words;

namespace RepeatIndex.Tests.Fixtures;

/// <summary>The collections that every suite runs on. Small ones come in families; large ones cross the engine's batch sizes.</summary>
public static class Texts
{
    private static readonly Dictionary<string, Func<IEnumerable<byte[][]>>> SmallFamilies = new()
    {
        ["every short binary string"] = () => Alone(Binary(8)),
        ["every pair of short binary strings"] = () => Binary(3).SelectMany(first => Binary(3).Select(second => new[] { first, second })),
        ["seeded repetitive collections"] = () => Enumerable.Range(0, 40).Select(Seeded),
        ["Fibonacci words"] = () => Alone(Enumerable.Range(1, 12).Select(Fibonacci)),
        ["Thue-Morse words"] = () => Alone(Enumerable.Range(1, 8).Select(ThueMorse)),
        ["de Bruijn strings"] = () => Alone([DeBruijn(2, 3), DeBruijn(2, 7), DeBruijn(3, 4), DeBruijn(4, 3)]),
        ["one symbol repeated"] = () => [[Unary(1)], [Unary(64)], [Unary(129)], [Unary(9), Unary(40), Unary(8)], [new byte[70]], [Repeat([255], 70)]],
        ["all 256 bytes"] = () => [[AllBytes], [AllBytes, [.. Enumerable.Reverse(AllBytes)]], [AllBytes[1..], [255, 1, 2]], [AllBytes, [0, 0, 255, 255], AllBytes[250..]]],
        ["empty and identical documents"] = () =>
            [Split("||"), Split("|abab"), Split("abab|"), Split("ab||ab|||ab"), Split("banana|banana|banana"), [.. Enumerable.Repeat(Of("ab"), 70)], Split(new('|', 300))],
        ["hits at the first and last byte"] = () => [Split("xabcx"), Split("abc|cab|bca"), Split("ab|ba|a|b"), Split("GAATTC|TTCGAA|GAA"), Split("abcabcab|cabc")],
        ["lines and gaps"] = () =>
            [Split("\n|\n\n|a\n|\na"), [Repeat(Of("one\ntwo\n\n"), 20)], [[.. Unary(63), 10, .. Unary(64), 10, 10, .. Unary(70)]], [Staircase(12)], Split($"AC{new('N', 70)}GT|{new('N', 50)}AC")],
    };

    private static readonly Dictionary<string, Func<Random, byte[][]>> LargeTexts = new()
    {
        ["versions"] = random => random.Versions(Of("AACCGGTT\n"), 8_000, 70, 12),
        ["no repetition"] = random => [random.Word(Dna, 530_000)],
        ["a factor of over a megabyte"] = random => [Repeat([.. random.Versions(Dna, 3_000, 360, 1).SelectMany(version => version), (byte)'!'], 2)[..^1]],
        ["70,000 documents"] = random => [.. Enumerable.Range(0, 70_000).Select(_ => random.Word(Dna, random.Next(5)))],
        ["rare symbols"] = random => [.. Enumerable.Range(0, 3).Select(_ => random.Edit(random.Word(Dna, 15_000), AllBytes, 300))],
        ["long gaps"] = random => [.. Enumerable.Range(1, 4).Select(i => (byte[])[.. random.Word(Dna, 500), .. Of(new('N', 25_000 * i)), .. random.Word(Dna, i % 2)])],
    };

    private static readonly ConcurrentDictionary<string, byte[][]> Made = new();

    public static TheoryData<string> Families => [.. SmallFamilies.Keys];

    public static TheoryData<string> LargeNames => [.. LargeTexts.Keys];

    public static TheoryData<IndexKind> Kinds => [.. Enum.GetValues<IndexKind>()];

    internal static byte[][] Large(string name) => Made.GetOrAdd(name, _ => LargeTexts[name](new Random(name.Length)));

    /// <summary>Documents written with a bar between them.</summary>
    internal static byte[][] Split(string documents) => [.. documents.Split('|').Select(Of)];

    /// <summary>Runs a check on each collection of a family, and names the one that fails.</summary>
    internal static void ForEach(string family, Action<byte[][]> check)
    {
        foreach (byte[][] documents in SmallFamilies[family]())
        {
            if (Record.Exception(() => check(documents)) is { } failure)
            {
                throw new XunitException($"On \"{string.Join('|', documents.Select(document => Uri.EscapeDataString(Encoding.Latin1.GetString(document))))}\"", failure);
            }
        }
    }

    /// <summary>Whole documents, their ends and middles, what spans two of them, parts, near misses and absent symbols.</summary>
    internal static byte[][] Patterns(byte[][] documents, int parts, int longest = 12)
    {
        var random = new Random(1);
        List<byte[]> patterns = [[0], [255], Of("?")];
        byte[] all = [.. documents.SelectMany(document => document)];
        foreach (byte[] document in documents.Take(2).Append(documents[^1]))
        {
            patterns.AddRange([document, [.. document, .. all.Take(1)], [.. document.Take(1)], [.. document.Take(9)], [.. document.TakeLast(1)], [.. document.TakeLast(9)]]);
            patterns.Add([.. document.Skip((document.Length / 2) - 4).Take(9)]);
        }

        for (int i = 0; i < parts && all.Length > 0; i++)
        {
            byte[] part = random.Part(all, i % 5 == 0 ? 10 * longest : longest);
            patterns.Add(i % 4 == 3 ? random.Edit(part, part, 1) : part);
        }

        return [.. patterns.Where(pattern => pattern.Length > 0).DistinctBy(Convert.ToBase64String)];
    }

    private static IEnumerable<byte[][]> Alone(IEnumerable<byte[]> words) => words.Select(word => new[] { word });

    private static byte[][] Seeded(int seed)
    {
        var random = new Random(seed);
        return random.Versions(Of("ATCGN\n")[..(2 + (seed % 5))], random.Next(5, 70), random.Next(1, 7), random.Next(4));
    }
}
