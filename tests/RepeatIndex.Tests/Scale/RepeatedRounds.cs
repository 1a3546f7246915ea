using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Tests.Oracles;

namespace RepeatIndex.Tests.Scale;

/// <summary>
/// A collection of any size whose answers are known: one round of lines many times, and then lines with new content.
/// Each line is a document, or all are one. No pattern holds a line feed, so scanning each distinct line finds every hit.
/// </summary>
internal sealed record RepeatedRounds(byte[][] Round, int Rounds, byte[][] Tail, bool OneDocument)
{
    public IEnumerable<byte[]> Lines => Enumerable.Repeat(Round, Rounds).SelectMany(round => round).Concat(Tail);

    /// <summary>Genomes that differ in a few places, in rounds that hold more than so many symbols.</summary>
    public static RepeatedRounds Genomes(long symbols, bool oneDocument)
    {
        var random = new Random(18);
        byte[][] round = random.Versions(Words.Dna, (int)(symbols / 2_048), 16, 40);
        return Of(round, (int)(symbols / round.Sum(genome => genome.LongLength)) + 1, oneDocument, random);
    }

    public static RepeatedRounds Reads(int count)
    {
        var random = new Random(19);
        byte[] genome = random.Word(Words.Dna, 20_000);
        return Of([.. Enumerable.Range(0, 1_000).Select(_ => (byte[])[.. random.Part(genome, 60), .. random.Word(Words.Dna, 10)])], count / 1_000, false, random);
    }

    /// <summary>Every line with its number and where it starts.</summary>
    public IEnumerable<(byte[] Line, int Number, int Document, long Offset)> Places()
    {
        long offset = 0;
        foreach ((int number, byte[] line) in Lines.Index())
        {
            yield return (line, number, OneDocument ? 0 : number, offset);
            offset += OneDocument ? line.Length : 0;
        }
    }

    public Hit[] Find(byte[] pattern)
    {
        Dictionary<byte[], Hit[]> hits = Round.Concat(Tail).ToDictionary(line => line, line => Scan.Find([line], pattern, bothStrands: true));
        return [.. Places().SelectMany(place => hits[place.Line].Select(hit => new Hit(place.Document, place.Offset + hit.Offset, hit.Strand)))];
    }

    /// <summary>The lines as they are asked for; or, since one document must come from a file, that file.</summary>
    public IEnumerable<DocumentSource> Sources(string path)
    {
        if (!OneDocument)
        {
            return Indexer.Sources(Lines);
        }

        using FileStream file = File.Create(path);
        Array.ForEach([.. Lines], line => file.Write(line));
        return [DocumentSource.FromFile(path)];
    }

    private static RepeatedRounds Of(byte[][] round, int rounds, bool oneDocument, Random random)
    {
        byte[] novel = random.Word(Words.Of("acgt"), 500);
        byte[][] tail = [[.. round[0], .. novel], [.. novel, .. round[^1]], random.Edit(novel, Words.Dna, 5)];
        return new RepeatedRounds([.. round.Select(Ended)], rounds, [.. tail.Select(Ended)], oneDocument);

        static byte[] Ended(byte[] line) => [.. line, (byte)'\n'];
    }
}
