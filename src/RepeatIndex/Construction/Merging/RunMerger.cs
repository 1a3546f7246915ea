using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Documents;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>One of two RLBWTs to be merged.</summary>
internal record MergeSide(Rlbwt Bwt, DocumentBounds Bounds);

/// <summary>The first of them. Where its samples are not known, only the terminators' need be right.</summary>
internal sealed record SampledSide(Rlbwt Bwt, DocumentBounds Bounds, RunSamples Samples) : MergeSide(Bwt, Bounds);

/// <summary>
/// The runs, samples and checkpoints of two collections one after the other, in time that follows the second one's text
/// and the runs of both. The old runs are copied, lengthened by the suffixes that only lengthen them and cut by the
/// insertions.
/// </summary>
internal sealed class RunMerger
{
    private readonly SampledSide old;
    private readonly RunList runs;
    private readonly long[] before; // For each old run's start, the new suffixes of lesser rank.
    private readonly Insertion[] insertions;

    private RunMerger(SampledSide old, RunList runs, long[] before, Insertion[] insertions)
    {
        this.old = old;
        this.runs = runs;
        this.before = before;
        this.insertions = insertions;
    }

    /// <param name="old">The first collection.</param>
    /// <param name="oldRuns">Its runs.</param>
    /// <param name="oldMarks">Its checkpoints.</param>
    /// <param name="added">The second.</param>
    /// <param name="bounds">The documents of both.</param>
    /// <param name="work">The operation.</param>
    /// <returns>The runs, and checkpoints at the old stride.</returns>
    public static (CollectedRuns Runs, Checkpoints Marks) Merge(
        SampledSide old,
        RunList oldRuns,
        Checkpoints oldMarks,
        MergeSide added,
        DocumentBounds bounds,
        WorkContext work)
    {
        long[] markLimits = work.Allocate<long>(oldMarks.Rows.Count);
        for (int i = 0; i < markLimits.Length; i++)
        {
            markLimits[i] = oldMarks.Rows[i] + 1;
            RepeatIndexException.ThrowIfDamaged(markLimits[i] > old.Bwt.Length, "its parts point outside the text");
        }

        int[] markOrder = RadixSort.Order(markLimits, work);
        RankTally byRun = new(oldRuns.Starts, work), byMark = new(RadixSort.Gather(markLimits, markOrder, work), work);
        int markCount = Checkpoints.CountFor(bounds.TextLength, oldMarks.Stride);
        var marks = new Checkpoints(oldMarks.Stride, new PackedVector(markCount, bounds.TextLength, work));
        Insertion[] insertions = FindInsertions(old, added, marks, [byRun, byMark], work);

        long[] beforeMarks = byMark.Finish();
        for (int i = 0; i < markOrder.Length; i++)
        {
            marks.Rows[markOrder[i]] = oldMarks.Rows[markOrder[i]] + beforeMarks[i];
        }

        var merger = new RunMerger(old, oldRuns, byRun.Finish(), insertions);
        return (CollectedRuns.Collect(oldRuns.Count, bounds, work, merger.Collect), marks);
    }

    private static Insertion[] FindInsertions(
        SampledSide old, MergeSide added, Checkpoints marks, RankTally[] tallies, WorkContext work)
    {
        var found = new ChunkedList<(int Run, Insertion Part)>(work);
        int taken = -1;
        long done = 0;
        work.For(Math.Min(work.Threads, added.Bounds.Count), _ =>
        {
            long[] scratch = [];
            var finder = new InsertionFinder(old, added, TakeRanks, marks, work);
            finder.Run(() => Interlocked.Increment(ref taken));
            lock (found)
            {
                finder.AddTo(found);
            }

            void TakeRanks(Span<long> ranks)
            {
                work.Report("Merging", Interlocked.Add(ref done, ranks.Length), added.Bwt.Length);
                work.Grow(ref scratch, ranks.Length);
                RadixSort.Sort(ranks, scratch.AsSpan(0, ranks.Length), old.Bwt.Length + 1, work);
                foreach (RankTally tally in tallies)
                {
                    tally.Add(ranks);
                }
            }
        });
        return Join(found, work);
    }

    /// <summary>The insertions in row order, those that several threads met made whole.</summary>
    [MethodImpl(Kernel.Hot)]
    private static Insertion[] Join(ChunkedList<(int Run, Insertion Part)> found, WorkContext work)
    {
        Insertion[] whole = work.Allocate<Insertion>(found.Count);
        int count = 0, lastRun = -1;
        foreach (int index in RadixSort.Order(found.Column(item => item.Part.FirstRow), work))
        {
            (int run, Insertion part) = found[index];
            bool continues = run == lastRun && part.Rank == whole[count - 1].Rank;
            count += continues ? 0 : 1;
            whole[count - 1] = continues ? InsertionFinder.Join(whole[count - 1], part) : part;
            lastRun = run;
        }

        return whole[..count];
    }

    // What lies between two cuts has the old run's symbol, so only its ends' positions matter, and only where it ends a
    // run.
    [MethodImpl(Kernel.Hot)]
    private void Collect(int from, int to, RunCollector merged)
    {
        long origin = old.Bwt.Length, row = runs.Starts[from] + before[from];
        int next = Bisection.First(
            0,
            insertions.Length,
            (insertions, Rank: runs.Starts[from]),
            static (s, i) => s.insertions[i].Rank < s.Rank);
        for (int run = from; run < to; run++)
        {
            long first = old.Samples.First[run], end = runs.Starts[run + 1];
            for (; next < insertions.Length && insertions[next].Rank < end; next++)
            {
                Fill(run, first, insertions[next].Rank + insertions[next].FirstRow, Old(insertions[next].OldBefore));
                first = insertions[next].Rank > runs.Starts[run] ? Old(insertions[next].OldAfter) : first;
                Insert(insertions[next]);
            }

            Fill(run, first, end + before[run + 1], old.Samples.Last[run]);
        }

        for (; to == runs.Count && next < insertions.Length; next++)
        {
            Insert(insertions[next]);
        }

        // The suffix before the text's first is its last.
        long Old(long position) => position < 0 ? origin + position : position;

        void Fill(int run, long firstPosition, long endRow, long lastPosition)
        {
            if (endRow > row)
            {
                merged.Add(runs.Symbols[run], endRow - row, firstPosition, lastPosition);
                row = endRow;
            }
        }

        void Insert(in Insertion insertion)
        {
            long count = insertion.LastRow - insertion.FirstRow + 1;
            merged.Add(insertion.Symbol, count, origin + insertion.FirstPosition, origin + insertion.LastPosition);
            row += count;
        }
    }
}
