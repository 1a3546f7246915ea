using RepeatIndex.Search;
using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Tests.Oracles;

namespace RepeatIndex.Tests.Contract;

/// <summary>What every index of some documents must answer, worked out once by scanning them.</summary>
internal sealed class IndexContract(byte[][] documents, byte[][] patterns)
{
    private readonly Hit[][] forward = [.. patterns.Select(pattern => Scan.Find(documents, pattern))];
    private readonly Hit[][] both = [.. patterns.Select(pattern => Scan.Find(documents, pattern, bothStrands: true))];

    public void Check(RlbwtIndex index)
    {
        Expect.Same(documents.Select((document, number) => (number, document.LongLength)), index.Documents.Select(document => (document.Number, document.Length)));
        Assert.Equal((documents.Length, documents.Sum(document => document.LongLength)), (index.DocumentCount, index.Length));
        CheckSearch(index, forward, bothStrands: false);
        CheckSearch(index, both, bothStrands: true);
        CheckSurroundings(index);
        var random = new Random(2);
        for (int number = documents.Length - 1; number >= 0; number -= 1 + (documents.Length / 100))
        {
            CheckText(index, number, random);
        }
    }

    private void CheckSearch(RlbwtIndex index, Hit[][] expected, bool bothStrands)
    {
        Expect.Same(expected.Select(hits => hits.LongLength), index.CountOccurrences(patterns, bothStrands));
        Occurrences[] batch = [.. index.Find(patterns, bothStrands)];
        Assert.Equal(patterns.Length, batch.Length);
        for (int i = 0; i < patterns.Length; i++)
        {
            Expect.Same(expected[i], batch[i].Hits());
            if (expected[i].Length < 2_000)
            {
                Assert.Equal(expected[i].Length, index.CountOccurrences([patterns[i]], bothStrands).Single());
                Expect.Same(expected[i], index.Find([patterns[i]], bothStrands).Single().Hits());
            }
        }

        foreach (int first in (int[])[0, 1, 2, 5, 300])
        {
            batch = [.. index.Find(patterns, bothStrands, first)];
            for (int i = 0; i < patterns.Length; i++)
            {
                Expect.SomeOf(expected[i], first, batch[i]);
            }
        }
    }

    private void CheckSurroundings(RlbwtIndex index)
    {
        bool isLarge = documents.Sum(document => document.Length) > 100_000;
        for (int i = 0; i < patterns.Length; i += isLarge ? 23 : 5)
        {
            NearHit[] hits = Array.ConvertAll(both[i], hit => new NearHit(hit, patterns[i].Length, 0));
            ReportContract.Check(index, documents, patterns[i], new MatchOptions { BothStrands = true }, hits, i);
        }
    }

    private void CheckText(RlbwtIndex index, int number, Random random)
    {
        byte[] document = documents[number];
        Expect.Same(document, index.Extract(number, 0, document.Length));
        Assert.Empty(index.Extract(number, document.Length, 0));
        IEnumerable<int> offsets = document.Length < 300
            ? Enumerable.Range(0, document.Length)
            : [0, 63, 64, document.Length - 1, .. Enumerable.Range(0, 12).Select(_ => random.Next(document.Length))];
        foreach (int offset in offsets)
        {
            int length = Math.Min(document.Length - offset, 1 + random.Next(1 << random.Next(13)));
            Expect.Same(document[offset..(offset + length)], index.Extract(number, offset, length));
            Assert.Equal(Scan.Line(document, offset), index.Line(number, offset));
        }
    }
}
