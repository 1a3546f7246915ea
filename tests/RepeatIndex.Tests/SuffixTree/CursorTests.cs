using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Tests.Oracles;

namespace RepeatIndex.Tests.SuffixTree;

/// <summary>The bidirectional index of section 4's closing remark.</summary>
public sealed class CursorTests
{
    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void BidirectionalCursorGrowsInAnyOrderAsAScanFinds(string family) => Texts.ForEach(family, documents => Check(documents, Texts.Patterns(documents, 20, 6)));

    [Fact]
    [Trait("Category", "Portable")]
    public void BidirectionalCursorCountsSmallerSymbolsOverThousandsOfRuns()
    {
        byte[][] documents = Texts.Large("rare symbols");
        Check(documents, [.. Texts.Patterns(documents, 8).Where(pattern => pattern.Length < 100)]);
    }

    [Fact]
    public void TextIsNormalisedAndTheOldCursorStays()
    {
        var index = RlbwtIndex.Build([DocumentSource.FromText("Über den Fluß, über den Berg", "verse")], input: new() { IgnoreCase = true });
        SearchCursor middle = index.CreateCursor().ExtendRight(" DEN"), wide = middle.ExtendLeft("ÜBER").ExtendRight(" b");
        Assert.Equal((4, 2), (middle.Length, middle.Count));
        Assert.Equal((11, 17), (wide.Length, wide.GetOccurrences().Offsets.Single()));
    }

    private static void Check(byte[][] documents, byte[][] patterns)
    {
        var random = new Random(10);
        foreach (RlbwtIndex index in Indexer.EveryKind(documents))
        {
            Assert.Equal(documents.Sum(document => document.Length + 1), index.CreateCursor().Count);
            foreach (byte[] pattern in patterns)
            {
                SearchCursor cursor = index.CreateCursor();
                for (int start = random.Next(pattern.Length), end = start; end - start < Math.Min(30, pattern.Length);)
                {
                    cursor = end == pattern.Length || (start > 0 && random.Next(2) == 0) ? cursor.ExtendLeft(pattern[--start]) : cursor.ExtendRight(pattern[end++]);
                    Hit[] hits = Scan.Find(documents, pattern[start..end]);
                    Expect.Same([end - start, hits.Length], [cursor.Length, cursor.Count]);
                    Expect.Same(hits, cursor.GetOccurrences().Hits());
                    Expect.SomeOf(hits, 2, cursor.GetOccurrences(2));
                }
            }
        }
    }
}
