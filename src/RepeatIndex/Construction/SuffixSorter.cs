using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>
/// Suffix sorting by induction (Nong, Zhang and Chan's SA-IS) in linear time; a suffix sorts before its extensions. A
/// suffix is <i>rising</i> if it is smaller than the next, and a <i>valley</i> if it rises and the one before does not.
/// </summary>
internal static class SuffixSorter
{
    private const int Lookahead = 32;
    private const int Stretch = 1 << 20;

    /// <summary>The suffix array of a text whose symbols lie in [0, alphabet).</summary>
    public static int[] Sort<T>(T[] text, int alphabet, WorkContext work)
        where T : unmanaged, IBinaryInteger<T>
    {
        int[] suffixes = work.Allocate<int>(text.Length);
        Sort(text, 0, suffixes, text.Length, alphabet, work);
        return suffixes;
    }

    // The text is source[from..from + length), and the result goes to the start of suffixes, which comes in zeroed.
    [MethodImpl(Kernel.Hot)]
    private static void Sort<T>(T[] source, int from, int[] suffixes, int length, int alphabet, WorkContext work)
        where T : unmanaged, IBinaryInteger<T>
    {
        ReadOnlySpan<T> text = source.AsSpan(from, length);
        Span<int> sorted = suffixes.AsSpan(0, length);
        int[] bounds = work.Allocate<int>(alphabet + 1L), cursors = work.Allocate<int>(alphabet);
        foreach (T symbol in text)
        {
            bounds[int.CreateTruncating(symbol) + 1]++;
        }

        for (int symbol = 0; symbol < alphabet; symbol++)
        {
            bounds[symbol + 1] += bounds[symbol];
        }

        // Inducing from the valleys in any order sorts them by their substrings up to the next valley.
        ulong[] valleys = FindValleys(text, work);
        bounds.AsSpan(1).CopyTo(cursors);
        int count = 0;
        for (int valley = NextValley(valleys, 0); valley < length; valley = NextValley(valleys, valley), count++)
        {
            sorted[--cursors[int.CreateTruncating(text[valley])]] = valley;
        }

        if (count > 1)
        {
            Induce(source, from, sorted, bounds, cursors, work);
            int names = NameValleys(source, from, sorted, valleys, count, work);
            if (names < count)
            {
                sorted[..count].Clear();
                Sort(suffixes, length - count, suffixes, count, names, work);
                Span<int> positions = sorted[^count..];
                for (int i = 0, valley = 0; i < count; i++)
                {
                    positions[i] = valley = NextValley(valleys, valley);
                }

                foreach (ref int rank in sorted[..count])
                {
                    rank = positions[rank];
                }
            }

            sorted[count..].Clear();
            bounds.AsSpan(1).CopyTo(cursors);
            for (int i = count - 1; i >= 0; i--)
            {
                work.Poll(i);
                source.Prefetch(from + sorted[Math.Max(0, i - Lookahead)]);
                int valley = sorted[i];
                sorted[i] = 0;
                sorted[--cursors[int.CreateTruncating(text[valley])]] = valley;
            }
        }

        Induce(source, from, sorted, bounds, cursors, work);
    }

    /// <summary>A bit for each valley, and one at the text's length to end every scan.</summary>
    [MethodImpl(Kernel.Hot)]
    private static ulong[] FindValleys<T>(ReadOnlySpan<T> text, WorkContext work)
        where T : unmanaged, IBinaryInteger<T>
    {
        ulong[] valleys = work.Allocate<ulong>((text.Length >> 6) + 1);
        valleys[^1] = 1UL << text.Length;
        long rises = 0;
        for (int i = text.Length - 1; i > 0; i--)
        {
            long before = (long.CreateTruncating(text[i - 1]) - long.CreateTruncating(text[i]) - rises) >>> 63;
            valleys[i >> 6] |= (ulong)(rises & ~before) << i;
            rises = before;
        }

        return valleys;
    }

    [MethodImpl(Kernel.Inline)]
    private static int NextValley(ulong[] valleys, int after)
    {
        int word = (after + 1) >> 6;
        ulong bits = valleys[word] & (ulong.MaxValue << (after + 1));
        while (bits == 0)
        {
            bits = valleys[++word];
        }

        return (word << 6) + BitOperations.TrailingZeroCount(bits);
    }

    /// <summary>
    /// Leaves the valleys in sorted order at the start, and their substrings' ranks in text order at the end.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private static int NameValleys<T>(
        T[] source, int from, Span<int> sorted, ulong[] valleys, int count, WorkContext work)
        where T : unmanaged, IBinaryInteger<T>
    {
        ReadOnlySpan<T> text = source.AsSpan(from, sorted.Length);
        for (int i = 0, kept = 0; kept < count; i++)
        {
            int suffix = sorted[kept] = sorted[i];
            kept += (int)(valleys[suffix >> 6] >> suffix) & 1;
        }

        // Valleys are never neighbours, so half a position is a place of its own.
        Span<int> names = sorted[count..];
        names.Clear();
        int name = 0;
        ReadOnlySpan<T> previous = default;
        for (int i = 0; i < count; i++)
        {
            work.Poll(i);
            source.Prefetch(from + sorted[Math.Min(count - 1, i + Lookahead)]);
            int valley = sorted[i], next = NextValley(valleys, valley);
            ReadOnlySpan<T> current = next < text.Length ? text[valley..(next + 1)] : default;
            name += current.IsEmpty || !MemoryMarshal.AsBytes(current).SequenceEqual(MemoryMarshal.AsBytes(previous))
                ? 1
                : 0;
            names[valley >> 1] = name;
            previous = current;
        }

        for (int i = names.Length - 1, kept = names.Length - 1; i >= 0; i--)
        {
            int found = names[i];
            names[kept] = found - 1;
            kept -= found > 0 ? 1 : 0;
        }

        return name;
    }

    // A positive entry is a suffix whose predecessor the current pass must place; the others are kept complemented.
    // The unchecked reads are at suffixes of the text, at their symbols' buckets, and at cursors inside those buckets.
    [MethodImpl(Kernel.Hot)]
    private static void Induce<T>(T[] source, int from, Span<int> sorted, int[] bounds, int[] cursors, WorkContext work)
        where T : unmanaged, IBinaryInteger<T>
    {
        ref T text = ref source[from];
        ref int rows = ref sorted[0];
        int last = sorted.Length - 1;
        bounds.AsSpan(0, cursors.Length).CopyTo(cursors);
        PlaceFalling(ref text, ref rows, cursors, last);
        for (int i = 0; i <= last; i++)
        {
            if ((i & (Stretch - 1)) == 0)
            {
                work.Report("Sorting suffixes", i, 2L * last);
            }

            source.Prefetch(from + Unsafe.Add(ref rows, i < last - Lookahead ? i + Lookahead : last));
            int suffix = Unsafe.Add(ref rows, i);
            Unsafe.Add(ref rows, i) = ~suffix;
            if (suffix > 0)
            {
                PlaceFalling(ref text, ref rows, cursors, suffix - 1);
            }
        }

        bounds.AsSpan(1).CopyTo(cursors);
        for (int i = last; i >= 0; i--)
        {
            if ((i & (Stretch - 1)) == 0)
            {
                work.Report("Sorting suffixes", (2L * last) - i, 2L * last);
            }

            source.Prefetch(from + Unsafe.Add(ref rows, i > Lookahead ? i - Lookahead : 0));
            int suffix = Unsafe.Add(ref rows, i);
            Unsafe.Add(ref rows, i) = suffix ^ (suffix >> 31);
            if (suffix-- > 0)
            {
                int symbol = int.CreateTruncating(Unsafe.Add(ref text, suffix));
                int before = suffix > 0 ? int.CreateTruncating(Unsafe.Add(ref text, suffix - 1)) : int.MaxValue;
                Unsafe.Add(ref rows, --cursors.At(symbol)) = suffix ^ ((symbol - before) >> 31);
            }
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static void PlaceFalling<T>(ref T text, ref int rows, int[] cursors, int suffix)
        where T : unmanaged, IBinaryInteger<T>
    {
        int symbol = int.CreateTruncating(Unsafe.Add(ref text, suffix));
        int before = suffix > 0 ? int.CreateTruncating(Unsafe.Add(ref text, suffix - 1)) : symbol;
        Unsafe.Add(ref rows, cursors.At(symbol)++) = suffix ^ ((before - symbol) >> 31);
    }
}
