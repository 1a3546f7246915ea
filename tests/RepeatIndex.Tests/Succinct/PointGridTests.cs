using RepeatIndex.Succinct;
using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Work;

namespace RepeatIndex.Tests.Succinct;

[Trait("Category", "Portable")]
public sealed class PointGridTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(65)]
    [InlineData(256)]
    [InlineData(3_000)]
    public void FourSidedRangesReportEachPointOnceAndStopWhenFull(int count)
    {
        var random = new Random(count);
        int[] points = [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())];
        var grid = new PointGrid([.. points], new WorkContext());
        for (int trial = 0; trial < 400; trial++)
        {
            ((int left, int right), (int bottom, int top)) = trial == 0 ? ((0, count), (0, count)) : (Side(), Side());
            long[] expected = [.. points[left..right].Where(y => y >= bottom && y < top).Order().Select(y => (long)y)];
            long[] all = new long[count + 1], half = new long[expected.Length / 2];
            Expect.Same(expected, all.Take(grid.Report(left, right, bottom, top, all)).Order());
            Assert.Equal(half.Length, grid.Report(left, right, bottom, top, half));
            Assert.Equal(half.Length, half.Intersect(expected).Count());
        }

        (int From, int To) Side()
        {
            int from = random.Next(count + 1);
            return (from, Math.Min(count, from + random.Next(random.Next(2) == 0 ? 70 : count)));
        }
    }
}
