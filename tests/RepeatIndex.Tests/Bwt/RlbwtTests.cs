using RepeatIndex.Bwt;
using RepeatIndex.Indexes;
using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Tests.Oracles;
using RepeatIndex.Work;

namespace RepeatIndex.Tests.Bwt;

/// <summary>Section 2.2: the run-length BWT against the BWT written out.</summary>
public sealed class RlbwtTests
{
    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void AccessRankSelectAndBothMappingsAreThoseOfThePlainBwt(string family) => Texts.ForEach(family, documents => CheckBothDirections(documents, 1));

    [Fact]
    [Trait("Category", "Portable")]
    public void RankFindsRareSymbolsThousandsOfRunsAway() => CheckBothDirections(Texts.Large("rare symbols"), 97);

    private static void CheckBothDirections(byte[][] documents, int rankSpacing)
    {
        IndexContents contents = Indexer.Build(documents, IndexKind.Lz77).Parts.Contents;
        var text = new NaiveText(documents);
        Check(text, contents.Forward.Table(new WorkContext()), rankSpacing);
        Check(text.Reverse(), contents.Reverse.Value().Table(new WorkContext()), rankSpacing);
    }

    private static void Check(NaiveText text, Rlbwt bwt, int rankSpacing)
    {
        var work = new WorkContext();
        int[] suffixes = NaiveText.SortSuffixes(text.Symbols), rows = [.. Enumerable.Range(0, text.Length).OrderBy(row => suffixes[row])];
        byte[] symbols = [.. text.Symbols.Where(symbol => symbol >= 0).Append(0).Append(255).Distinct().Select(symbol => (byte)symbol)];
        long[] seen = new long[256];
        for (int row = 0; row < text.Length; row++)
        {
            if (row % rankSpacing == 0)
            {
                Expect.Same(symbols.Select(symbol => seen[symbol]), symbols.Select(symbol => bwt.Rank(symbol, row)));
            }

            int before = text.Before(suffixes[row]);
            Assert.Equal(before < 0 ? RunList.Terminator : before, bwt.Access(row));
            Assert.Equal(rows[(suffixes[row] + text.Length - 1) % text.Length], bwt.LastToFirst(row));
            Assert.Equal(rows[(suffixes[row] + 1) % text.Length], bwt.FirstToLast(row, work));
            if (before >= 0)
            {
                Assert.Equal(row, bwt.Select((byte)before, seen[before]++, work));
            }
        }

        Expect.Same(symbols.Select(symbol => seen[symbol]), symbols.Select(symbol => bwt.Rank(symbol, text.Length)));
        Assert.Throws<ArgumentOutOfRangeException>(() => bwt.Select(symbols[0], seen[symbols[0]], work));
    }
}
