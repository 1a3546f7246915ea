using RepeatIndex.Succinct;
using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Work;

namespace RepeatIndex.Tests.Succinct;

[Trait("Category", "Portable")]
public sealed class MoveTableTests
{
    // A few long intervals among many short ones crowd the images, and the longest do not fit 32 bits.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(40, 1)]
    [InlineData(500, 60)]
    [InlineData(5_000, 100_000)]
    [InlineData(300, 1L << 34)]
    public void StepsAsTheIntervalsAreShifted(int count, long longest)
    {
        var random = new Random(count);
        long[] starts = new long[count + 1], images = new long[count];
        int[] order = [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())];
        for (int i = 0; i < count; i++)
        {
            starts[i + 1] = starts[i] + 1 + random.NextInt64(i % 20 == 0 ? longest : Math.Min(3, longest));
        }

        for (int i = 1; i < count; i++)
        {
            images[order[i]] = images[order[i - 1]] + starts[order[i - 1] + 1] - starts[order[i - 1]];
        }

        var table = new MoveTable([.. starts], null, ref order, new WorkContext());
        foreach (long origin in Enumerable.Range(0, count).SelectMany(i => new[] { starts[i], starts[i + 1] - 1, random.NextInt64(starts[^1]) }))
        {
            (int block, long value) = (table.BlockOf(origin), origin);
            for (int step = 0; step < 4; step++)
            {
                int interval = Array.BinarySearch(starts, value) is var found && found < 0 ? ~found - 1 : found;
                long image = images[interval] + value - starts[interval];
                Assert.Equal(image, table.Image(block, value));
                MoveTable.Step(table.Blocks, ref block, ref value);
                Assert.Equal((image, table.BlockOf(image)), (value, block));
            }
        }

        Expect.Refusal(RepeatIndexError.IndexDamaged, () => table.BlockOf(-1));
        Expect.Refusal(RepeatIndexError.IndexDamaged, () => table.BlockOf(starts[^1]));
    }
}
