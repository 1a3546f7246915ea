using System.Numerics;
using System.Text;
using RepeatIndex.Documents;

namespace RepeatIndex.Benchmarks.Inputs;

/// <summary>Seeded patterns of one length, drawn from the documents, and a scan's answers for the first few.</summary>
internal sealed class Patterns
{
    private const int Number = 200_000;
    private const int PreferredLength = 32;
    private const int SampleSize = 16;

    private readonly Corpus corpus;

    public Patterns(Corpus corpus)
    {
        this.corpus = corpus;

        // Short or very regular documents may have no usable pattern of the preferred length.
        for (Length = PreferredLength; (All = Draw()).Length == 0; Length /= 2)
        {
            if (Length == 1)
            {
                throw new BenchmarkException($"No pattern can be drawn from '{corpus.Path}': it holds only line feeds or N.");
            }
        }

        Sample = [.. All.Take(SampleSize).Select(Scan)];
    }

    public int Length { get; }

    public byte[][] All { get; }

    public (byte[] Pattern, long Count, long PositionSum)[] Sample { get; }

    /// <summary>How many of the first patterns have no more than this many occurrences together; at least one.</summary>
    public static int Within(IEnumerable<long> counts, long occurrences) => Math.Max(1, counts.TakeWhile(count => (occurrences -= count) >= 0).Count());

    /// <summary>Writes the first patterns in the Pizza&amp;Chili format, which the peers read, and gives the file's name.</summary>
    public string Write(int number)
    {
        string name = $"patterns-{number}";
        using FileStream file = File.Create(corpus.Beside(name));
        file.Write(Encoding.ASCII.GetBytes($"# number={number} length={Length} file={Corpus.TextName} forbidden=\n"));
        Array.ForEach(All[..number], pattern => file.Write(pattern));
        return name;
    }

    private static uint Hash(ReadOnlySpan<byte> bytes)
    {
        uint hash = 0;
        foreach (byte symbol in bytes)
        {
            hash = BitOperations.Crc32C(hash, symbol);
        }

        return hash;
    }

    private (byte[], long, long) Scan(byte[] pattern)
    {
        (long count, long positionSum) = corpus.Scan(pattern);
        return (pattern, count, positionSum);
    }

    private byte[][] Draw()
    {
        HashSet<uint> spanning = SpanningHashes();
        var random = new Random(1);
        List<byte[]> drawn = [];
        for (int attempt = 0; attempt < 20 * Number && drawn.Count < Number; attempt++)
        {
            long position = random.NextInt64(corpus.JoinedLength);
            if (corpus.IsInsideDocument(position, Length) && corpus.Bytes(position, Length) is var pattern
                && !(corpus.Rules.Forms == DocumentForms.Sequence && pattern.Contains((byte)'N'))
                && !(pattern.Contains((byte)'\n') && spanning.Contains(Hash(pattern))))
            {
                drawn.Add(pattern);
            }
        }

        return [.. drawn];
    }

    // A string that also occurs across the join of two documents has more occurrences in the peers' text than in the index.
    private HashSet<uint> SpanningHashes()
    {
        HashSet<uint> hashes = [];
        foreach (long end in corpus.Ends.SkipLast(1))
        {
            long start = Math.Max(0, end - Length + 1);
            byte[] around = corpus.Bytes(start, (int)(end + Length - start));
            for (int i = 0; i + Length <= around.Length; i++)
            {
                hashes.Add(Hash(around.AsSpan(i, Length)));
            }
        }

        return hashes;
    }
}
