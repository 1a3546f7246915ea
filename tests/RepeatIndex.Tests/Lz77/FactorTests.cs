using RepeatIndex.Indexes;
using RepeatIndex.Lz77;
using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Tests.Oracles;
using RepeatIndex.Work;

namespace RepeatIndex.Tests.Lz77;

/// <summary>Section 3: what the index keeps of the factorization.</summary>
public sealed class FactorTests
{
    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void FactorsAreGreedyAndCopyWhatTheyCover(string family) => Texts.ForEach(family, documents =>
    {
        var text = new NaiveText(documents);
        Factors factors = Indexer.Build(documents, IndexKind.Lz77).Parts.Contents.Factors.Value().Factors;
        Expect.Same(text.FactorStarts().Append(text.Length), factors.Starts);
        for (int factor = 0; factor < factors.Count; factor++)
        {
            (int start, int source) = ((int)factors.Starts[factor], (int)factors.Sources[factor]);
            Assert.Equal(Array.IndexOf(text.Symbols, text.Symbols[start]) == start, source == Factors.Literal);
            Assert.True(source == Factors.Literal || (source < start && text.CommonPrefix(source, start) == factors.Length(factor)));
        }
    });

    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void Lemma2MapsAStringsRowsToTheFactorsThatStartWithIt(string family) => Texts.ForEach(family, documents =>
    {
        var text = new NaiveText(documents);
        IndexContents contents = Indexer.Build(documents, IndexKind.Lz77).Parts.Contents;
        var primary = new PrimaryOccurrences(contents.Factors.Value(), contents.Forward.Runs, new WorkContext());
        List<long> starts = [.. text.FactorStarts(), text.Length];
        int[][] factors = [.. starts.Zip(starts.Skip(1), (start, end) => text.Symbols[(int)start..(int)end])];
        NaiveNode root = NaiveNode.RootOf(documents);
        foreach (int[] pattern in Texts.Patterns(documents, 60).Select(bytes => Array.ConvertAll(bytes, symbol => (int)symbol)))
        {
            if (root.Locus(pattern) is { } locus)
            {
                int smaller = factors.Count(factor => factor.AsSpan().SequenceCompareTo(pattern) < 0);
                Assert.Equal(
                    (smaller, smaller + factors.Count(factor => factor.AsSpan().StartsWith(pattern))),
                    primary.FactorsStartingWith(locus.Row, locus.Row + locus.Facts.Count - 1, pattern.Length));
            }
        }
    });

    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void Lemma3MarksTheReversedPrefixBeforeEachFactor(string family) => Texts.ForEach(family, documents =>
    {
        NaiveText text = new(documents), reverse = text.Reverse();
        int[] suffixes = NaiveText.SortSuffixes(reverse.Symbols);
        Expect.Same(
            text.FactorStarts().Select(start => text.Places[start]).Select(place => (place.Document, documents[place.Document].Length - place.Offset)),
            Indexer.Build(documents, IndexKind.Lz77).Parts.Contents.Factors.Value().ReverseRows.Select(row => reverse.Places[suffixes[row]]));
    });
}
