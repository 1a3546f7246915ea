using RepeatIndex.Construction;
using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Tests.Oracles;
using RepeatIndex.Work;

namespace RepeatIndex.Tests.Construction;

[Trait("Category", "Portable")]
public sealed class SuffixSorterTests
{
    [Fact]
    public void SortsBytesAsComparisonDoes()
    {
        byte[][] words = [.. Words.Binary(11).Skip(1), Words.Fibonacci(18), Words.ThueMorse(12), Words.DeBruijn(2, 9), Words.Unary(300), Words.Repeat([255, 0], 64)];
        foreach (byte[] word in words)
        {
            var bySuffix = Comparer<int>.Create((first, second) => word.AsSpan(first).SequenceCompareTo(word.AsSpan(second)));
            Expect.Same(Enumerable.Range(0, word.Length).Order(bySuffix), SuffixSorter.Sort(word, 256, new WorkContext()));
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(300)]
    [InlineData(70_000)]
    public void SortsIntegersAsDoublingDoes(int alphabet)
    {
        var random = new Random(alphabet);
        for (int trial = 0; trial < 150; trial++)
        {
            int[] period = [.. Enumerable.Range(0, random.Next(1, 200)).Select(_ => random.Next(alphabet))];
            int[] text = [.. Enumerable.Range(0, random.Next(1, 600)).Select(i => random.Next(80) == 0 ? random.Next(alphabet) : period[i % period.Length])];
            Expect.Same(NaiveText.SortSuffixes(text), SuffixSorter.Sort(text, alphabet, new WorkContext()));
        }
    }
}
