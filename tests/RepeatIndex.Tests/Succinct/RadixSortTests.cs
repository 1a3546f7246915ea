using RepeatIndex.Succinct;
using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Work;

namespace RepeatIndex.Tests.Succinct;

[Trait("Category", "Portable")]
public sealed class RadixSortTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(95)]
    [InlineData(600)]
    [InlineData(40_000)]
    public void KeysOfAnyWidthAreOrderedStably(int count)
    {
        var random = new Random(count);
        var work = new WorkContext();
        foreach (int bits in (int[])[0, 1, 7, 12, 33, 44])
        {
            long[] keys = [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(1L << bits))], values = [.. keys];
            int[] backward = [.. Enumerable.Range(0, count).Reverse()];
            Expect.Same(Enumerable.Range(0, count).OrderBy(i => keys[i]), RadixSort.Order(keys, work));
            Expect.Same(backward.OrderBy(i => keys[i]), RadixSort.Order(keys, work, [.. backward]));
            RadixSort.Sort(values, new long[count], 1L << bits, work);
            Expect.Same(keys.Order(), values);
        }
    }
}
