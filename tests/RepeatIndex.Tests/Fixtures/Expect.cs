using RepeatIndex.Tests.Oracles;

namespace RepeatIndex.Tests.Fixtures;

/// <summary>Assertions that the suites share.</summary>
internal static class Expect
{
    /// <summary>Assert.Equal, but quick on millions of items.</summary>
    public static void Same<T>(IEnumerable<T> expected, IEnumerable<T> actual)
    {
        T[] left = [.. expected], right = [.. actual];
        if (!left.AsSpan().SequenceEqual(right))
        {
            Assert.Equal(left, right);
        }
    }

    /// <summary>As many as were asked for or as there are, each once, in the order of all.</summary>
    public static void SomeOf(Hit[] all, long first, Occurrences found)
    {
        Same([Math.Min(first, all.Length)], [found.Count]);
        int next = 0;
        foreach (Hit hit in found.Hits())
        {
            next = Array.BinarySearch(all, next, all.Length - next, hit) + 1;
            if (next <= 0)
            {
                Assert.Fail($"{hit} is no occurrence, is repeated or is out of order.");
            }
        }
    }

    public static void Measures(SortedDictionary<Measure, double> expected, RepetitionMeasures actual)
    {
        SortedDictionary<Measure, double> values = actual.Values();
        Same(expected.Keys, values.Keys);
        foreach ((Measure measure, double value) in expected)
        {
            Assert.True(Math.Abs(value - values[measure]) < 1e-9, $"{measure} is {values[measure]}, and should be {value}.");
        }
    }

    public static RepeatIndexException Refusal(RepeatIndexError error, Action action)
    {
        var refusal = Assert.Throws<RepeatIndexException>(action);
        Assert.Equal(error, refusal.Error);
        return refusal;
    }
}
