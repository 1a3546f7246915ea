using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Lz77;

/// <summary>
/// Two-sided range reporting over the factors' sources: those that start at or before an occurrence and end at or after
/// it. The sources are sorted by start, and each points to the nearest earlier one that ends later; skew-binary jumps
/// along those pointers bound a report by O(log z), and most take one step. O(z) words.
/// </summary>
internal sealed class SecondaryOccurrences
{
    private readonly SortedValues starts;
    private readonly Source[] sources;

    [MethodImpl(Kernel.Hot)]
    public SecondaryOccurrences(Factors factors, WorkContext work)
    {
        // A literal stands in as a source that starts at its own position and contains nothing.
        long[] keys = work.Allocate<long>(factors.Count);
        for (int factor = 0; factor < factors.Count; factor++)
        {
            keys[factor] = factors.Sources[factor] == Factors.Literal
                ? factors.Starts[factor]
                : factors.Sources[factor];
        }

        int[] order = RadixSort.Order(keys, work), depths = work.Allocate<int>(factors.Count + 1L);
        starts = new SortedValues(RadixSort.Gather(keys, order, work), factors.Starts[^1], work);
        sources = work.Allocate<Source>(factors.Count + 1L);
        sources[0].End = long.MaxValue;
        for (int i = 1; i < sources.Length; i++)
        {
            work.Poll(i);
            int factor = order[i - 1];
            long shift = factors.Starts[factor] - keys[factor], end = shift == 0
                ? 0
                : keys[factor] + factors.Length(factor);
            int parent = LastReaching(i - 1, end + 1), jump = sources[parent].Jump;
            bool doubles = depths[parent] - depths[jump] == depths[jump] - depths[sources[jump].Jump];
            depths[i] = depths[parent] + 1;
            sources[i] = new Source
            {
                End = end,
                Reach = Math.Max(end, sources[i - 1].Reach),
                Shift = shift,
                Parent = parent,
                Jump = doubles ? sources[jump].Jump : parent,
            };
        }
    }

    /// <summary>
    /// Appends the copies of output[from..count), and the copies of those, until there are no more or no room, and
    /// returns the new count. The output is its own queue, so chains of copies may be any depth.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public int AppendCopies(Span<long> output, int from, int count, int patternLength, WorkContext work)
    {
        for (; from < count && count < output.Length; from++)
        {
            work.Poll(from + 1);
            long position = output[from], end = position + patternLength;
            RepeatIndexException.ThrowIfDamaged(position < 0, "its factors do not fit its BWT");
            for (int i = starts.CountBelow(position + 1); sources[i].Reach >= end && count < output.Length; i--)
            {
                i = LastReaching(i, end);
                output[count++] = position + sources[i].Shift;
            }
        }

        return count;
    }

    /// <summary>
    /// Puts an occurrence's copies on a stack, the leftmost lowest. Only that one can lie in the same factor, so a
    /// factor that copies itself over and over does not deepen the stack.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public void PushCopies(long position, int patternLength, ref long[] stack, ref int count, WorkContext work)
    {
        RepeatIndexException.ThrowIfDamaged(position < 0, "its factors do not fit its BWT");
        long end = position + patternLength;
        for (int i = starts.CountBelow(position + 1), bottom = count; sources[i].Reach >= end; i--)
        {
            i = LastReaching(i, end);
            work.Grow(ref stack, count + 1L);
            stack[count] = position + sources[i].Shift;
            if (stack[count] < stack[bottom])
            {
                (stack[count], stack[bottom]) = (stack[bottom], stack[count]);
            }

            count++;
        }
    }

    /// <summary>The last source up to this one that ends at or after a position; 0 if none does.</summary>
    [MethodImpl(Kernel.Inline)]
    private int LastReaching(int i, long end)
    {
        while (sources[i].End < end)
        {
            i = sources[sources[i].Jump].End < end ? sources[i].Jump : sources[i].Parent;
        }

        return i;
    }

    private struct Source
    {
        public long End;
        public long Reach; // The greatest End up to here.
        public long Shift; // From the source to its factor.
        public int Parent;
        public int Jump;
    }
}
