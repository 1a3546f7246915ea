using System.Globalization;
using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Construction;
using RepeatIndex.Input;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Indexes;

/// <summary>Counts and locates batches of patterns over the threads, whatever the kind.</summary>
internal sealed class PatternFinder
{
    private const int PatternsPerSlice = 1024;
    private const int HitsPerSlice = 1 << 15;

    private readonly IndexParts parts;
    private readonly WorkContext work;
    private readonly int strands;
    private readonly byte[][] needles; // Each pattern, followed by its reverse complement if there are two strands.
    private readonly PatternRows[] rows;

    /// <summary>Runs the backward searches.</summary>
    public PatternFinder(IndexParts parts, IReadOnlyList<byte[]> patterns, bool bothStrands, WorkContext work)
    {
        ArgumentNullException.ThrowIfNull(patterns);
        (this.parts, this.work, strands) = (parts, work, bothStrands ? 2 : 1);
        needles = work.Allocate<byte[]>((long)strands * patterns.Count);
        rows = work.Allocate<PatternRows>(needles.Length);
        SeedTable? seeds = parts.Contents.Forward.SeedsFor(needles.Length, work);
        work.ForSlices(patterns.Count, PatternsPerSlice, (from, to) =>
            Search(parts.Contents.Forward, seeds, patterns, from, strands, needles.AsSpan((strands * from)..(strands * to)), rows.AsSpan(strands * from)));
    }

    private int PatternCount => needles.Length / strands;

    /// <summary>Counts alone, keeping nothing else of the searches.</summary>
    public static long[] Count(Rlbwt bwt, IReadOnlyList<byte[]> patterns, bool bothStrands, WorkContext work)
    {
        ArgumentNullException.ThrowIfNull(patterns);
        int strands = bothStrands ? 2 : 1;
        long[] counts = work.Allocate<long>(patterns.Count);
        SeedTable? seeds = bwt.SeedsFor((long)strands * counts.Length, work);
        work.ForSlices(counts.Length, PatternsPerSlice, [MethodImpl(Kernel.Hot)] (from, to) =>
        {
            var rows = new PatternRows[strands * (to - from)];
            Search(bwt, seeds, patterns, from, strands, new byte[rows.Length][], rows);
            for (int i = 0; i < rows.Length; i++)
            {
                counts[from + (i >> (strands - 1))] += rows[i].Count;
            }
        });
        return counts;
    }

    /// <summary>Each pattern's occurrences, a few slices at a time, so that memory follows the largest single answer.</summary>
    public IEnumerable<Occurrences> Find(long first)
    {
        foreach ((int From, int To)[] slices in Slices(first).Chunk(4 * work.Threads))
        {
            int origin = slices[0].From;
            work.Report("Locating", origin, PatternCount);
            var results = new Occurrences[slices[^1].To - origin];
            work.For(slices.Length, i =>
            {
                long[] positions = [];
                Locate(slices[i].From, slices[i].To, first, ref positions);
                for (int pattern = slices[i].From, start = 0; pattern < slices[i].To; start += (int)Wanted(pattern++, first))
                {
                    results[pattern - origin] = Arrange(positions.AsSpan(start, (int)Wanted(pattern, first)), rows[strands * pattern].Count);
                }
            });
            foreach (Occurrences result in results)
            {
                yield return result;
            }
        }
    }

    /// <summary>Every position, as the locator gives them, on this thread.</summary>
    public void VisitPositions(Action<ReadOnlySpan<long>> visit)
    {
        long[] positions = [];
        foreach ((int from, int to) in Slices(long.MaxValue))
        {
            int count = Locate(from, to, long.MaxValue, ref positions);
            visit(positions.AsSpan(0, count));
        }
    }

    [MethodImpl(Kernel.Hot)]
    private static void Search(Rlbwt bwt, SeedTable? seeds, IReadOnlyList<byte[]> patterns, int from, int strands, Span<byte[]> needles, Span<PatternRows> rows)
    {
        for (int i = 0; i < needles.Length; i += strands)
        {
            needles[i] = patterns[from++] is { Length: > 0 } bytes
                ? bytes
                : throw new RepeatIndexException(RepeatIndexError.InvalidPattern, "A pattern is empty. Give at least one byte to search for.");
            if (strands == 2)
            {
                needles[i + 1] = Strands.ReverseComplement(bytes, bwt.IsRna);
            }
        }

        BackwardSearch.Run(bwt, needles, rows, seeds);
    }

    private long Count(int pattern) => strands == 1 ? rows[pattern].Count : rows[2 * pattern].Count + rows[(2 * pattern) + 1].Count;

    private long Wanted(int pattern, long first) => Math.Min(first, Count(pattern));

    private IEnumerable<(int From, int To)> Slices(long first)
    {
        for (int from = 0, to; from < PatternCount; from = to)
        {
            long hits = Wanted(from, first);
            for (to = from + 1; to < Math.Min(PatternCount, (long)from + PatternsPerSlice) && (hits += Wanted(to, first)) <= HitsPerSlice;)
            {
                to++;
            }

            yield return (from, to);
        }
    }

    /// <summary>Writes the patterns' positions one after another, each pattern's forward strand first, and says how many.</summary>
    [MethodImpl(Kernel.Hot)]
    private int Locate(int from, int to, long first, ref long[] positions)
    {
        if (Wanted(from, first) > Array.MaxLength)
        {
            throw new RepeatIndexException(
                RepeatIndexError.SizeLimitExceeded,
                string.Create(CultureInfo.InvariantCulture, $"A pattern occurs {Count(from):N0} times, and at most {Array.MaxLength:N0} can be listed. Use -Count or -First."));
        }

        var requests = new LocateRequest[strands * (to - from)];
        int count = 0, total = 0;
        for (int pattern = from; pattern < to; pattern++)
        {
            for (int needle = strands * pattern, left = (int)Wanted(pattern, first); left > 0; needle++)
            {
                int wanted = (int)Math.Min(left, rows[needle].Count);
                requests[count] = new LocateRequest(needles[needle], rows[needle], total, wanted);
                (count, total, left) = (count + (wanted > 0 ? 1 : 0), total + wanted, left - wanted);
            }
        }

        if (total > 0)
        {
            work.Require(21L * total); // The positions, and the answer made of them.
            work.Grow(ref positions, total);
            parts.Locator.Get(work).Locate(requests.AsSpan(0, count), positions, work);
        }

        return total;
    }

    /// <summary>Sorts positions, of which the first so many are on the forward strand, and turns them into offsets.</summary>
    [MethodImpl(Kernel.Hot)]
    private Occurrences Arrange(Span<long> positions, long forward)
    {
        if (positions.IsEmpty)
        {
            return Occurrences.None;
        }

        DocumentBounds documents = parts.Contents.Table.Bounds;
        for (int i = 0; i < positions.Length; i++)
        {
            positions[i] = (positions[i] << 1) | (i < forward ? 0L : 1L);
        }

        long[] offsets = work.Allocate<long>(positions.Length);
        RadixSort.Sort(positions, offsets, 2 * documents.TextLength, work);
        int[] numbers = work.Allocate<int>(positions.Length);
        char[] signs = work.Allocate<char>(positions.Length);
        for (int i = 0; i < positions.Length; i++)
        {
            numbers[i] = documents.DocumentAt(positions[i] >> 1);
            offsets[i] = (positions[i] >> 1) - documents.Start(numbers[i]);
            signs[i] = (positions[i] & 1) == 0 ? '+' : '-';
        }

        return new Occurrences(numbers, offsets, signs);
    }
}
