using RepeatIndex.Tests.Fixtures;

namespace RepeatIndex.Tests.Measures;

/// <summary>Section 2.1 of the paper: how maximal repeats, runs and factors relate.</summary>
public sealed class Section21Tests
{
    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void Theorem1BoundsTheRuns(string family) => Texts.ForEach(family, documents =>
    {
        RepetitionMeasures found = Indexer.MeasureWhole(documents);
        Assert.InRange(found.BwtRuns.Value, found.RunsLowerBound.Value, found.RunsUpperBound.Value);
    });

    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void Theorem2BoundsTheFactorsByTheExtensions(string family) => Texts.ForEach(family, documents =>
    {
        RepetitionMeasures found = Indexer.MeasureWhole(documents);
        Assert.InRange(found.Lz77Factors.Value, found.Delta.Value, found.RightExtensions.Value);
        Assert.InRange(found.ReverseLz77Factors.Value, found.Delta.Value, found.LeftExtensions.Value);
    });

    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void Lemma4GivesAtLeastLogarithmicallyManyArcs(string family) => Texts.ForEach(family, documents =>
        Assert.True(Indexer.MeasureWhole(documents).RightExtensions >= Math.Log2(documents.Sum(document => document.Length + 1))));

    [Fact]
    public void TheStaircaseGrowsAlikeInAllThree() => Assert.All(Enumerable.Range(2, 30).Append(600), x =>
    {
        RepetitionMeasures found = Indexer.MeasureWhole(Words.Staircase(x));
        Assert.Equal((x * (x + 3) / 2, (3 * x) - 4, x + 3, 2 * x), (found.Length, found.MaximalRepeats, found.Lz77Factors, found.BwtRuns));
    });

    [Theory]
    [InlineData(2)]
    [InlineData(300_000)]
    public void OneSymbolRepeatedHasTwoRunsThreeFactorsAndLinearlyManyRepeats(int length)
    {
        RepetitionMeasures found = Indexer.MeasureWhole(Words.Unary(length));
        Assert.Equal((2, 3, length - 1, 2 * length, 1, 0), (found.BwtRuns, found.Lz77Factors, found.MaximalRepeats, found.RightExtensions, found.Delta, found.Entropy));
    }

    [Fact]
    public void DistinctSymbolsHaveNoRepeatAndARunEach()
    {
        RepetitionMeasures found = Indexer.MeasureWhole(Words.AllBytes);
        Assert.Equal((257, 257, 0, 257, 256, 8), (found.BwtRuns, found.Lz77Factors, found.MaximalRepeats, found.RightExtensions, found.Delta, found.Entropy));
    }

    [Theory]
    [InlineData(2, 6)]
    [InlineData(2, 12)]
    [InlineData(4, 5)]
    public void DeBruijnStringsHaveLinearlyManyRunsAndFewerFactors(int symbols, int order)
    {
        RepetitionMeasures found = Indexer.MeasureWhole(Words.DeBruijn(symbols, order));
        long words = (long)Math.Pow(symbols, order);
        Assert.Equal((words + order - 1, (double)words / order, order), (found.Length, found.Delta, found.DeltaLength));
        Assert.InRange(found.BwtRuns.Value, words / symbols * (symbols - 1), found.Length + 1);
        Assert.InRange(found.Lz77Factors.Value, words / order, 2 * words / order);
    }

    // Two more orders multiply the length, and add the same number of arcs each time.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void FibonacciAndThueMorseWordsHaveLogarithmicallyManyArcs(bool thueMorse)
    {
        long[] arcs = [.. Enumerable.Range(4, 6).Select(half => Indexer.MeasureWhole(thueMorse ? Words.ThueMorse(2 * half) : Words.Fibonacci(2 * half)).RightExtensions.Value)];
        Assert.InRange(Assert.Single(arcs.Zip(arcs.Skip(1), (fewer, more) => more - fewer).Distinct()), 1, 24);
    }
}
