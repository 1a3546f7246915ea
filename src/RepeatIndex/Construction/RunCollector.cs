using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Documents;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>Gathers one slice of the BWT, in row order, into runs.</summary>
internal sealed class RunCollector(WorkContext work)
{
    private const int Slice = 1 << 19;

    private readonly ChunkedList<Run> runs = new(work);
    private int symbol = RunList.Terminator;
    private long length;
    private long first;
    private long last;

    /// <summary>Collects [0, count) in slices over the threads, and joins the slices' runs.</summary>
    public static SampledRuns Collect(
        int count, DocumentBounds documents, WorkContext work, Action<int, int, RunCollector> collect)
    {
        var slices = new RunCollector[((count - 1) / Slice) + 1];
        work.ForSlices(count, Slice, (from, to) =>
        {
            work.Report("Collecting runs", from, count);
            var slice = slices[from / Slice] = new RunCollector(work);
            collect(from, to, slice);
            slice.Close();
        });
        return Join(slices, documents, work);
    }

    /// <summary>Appends rows with one BWT symbol, given the positions of the first and the last.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Add(int rowSymbol, long rows, long firstPosition, long lastPosition)
    {
        if (!Continues(symbol, rowSymbol))
        {
            Close();
            symbol = rowSymbol;
            length = 0;
            first = firstPosition;
        }

        length += rows;
        last = lastPosition;
    }

    private static bool Continues(int symbol, int next) => symbol == next && next != RunList.Terminator;

    [MethodImpl(Kernel.Hot)]
    private static SampledRuns Join(RunCollector[] slices, DocumentBounds documents, WorkContext work)
    {
        // A run that spans slices is merged into its first part, and the others are emptied.
        long count = 0;
        ref Run open = ref Unsafe.NullRef<Run>();
        foreach (RunCollector slice in slices.Where(slice => slice.runs.Count > 0))
        {
            int kept = slice.runs.Count;
            ref Run head = ref slice.runs[0];
            if (count > 0 && Continues(open.Symbol, head.Symbol))
            {
                open = new Run(open.Symbol, open.Length + head.Length, open.First, head.Last);
                head = default;
                kept--;
            }

            open = ref kept > 0 ? ref slice.runs[slice.runs.Count - 1] : ref open;
            count += kept;
        }

        var list = new RunList(
            work.Allocate<ushort>(count), work.Allocate<long>(count + 1), work.Allocate<int>(documents.Count));
        var samples = new RunSamples(
            new(list.Count, documents.TextLength, work), new(list.Count, documents.TextLength, work));
        int index = 0, terminators = 0;
        foreach (RunCollector slice in slices)
        {
            work.ThrowIfCancelled();
            for (int i = 0; i < slice.runs.Count; i++)
            {
                Run run = slice.runs[i];
                if (run.Length == 0)
                {
                    continue;
                }

                if (run.Symbol == RunList.Terminator)
                {
                    list.Terminators[terminators++] = run.First == 0
                        ? documents.Count - 1
                        : documents.DocumentAt(run.First - 1);
                }

                list.Symbols[index] = (ushort)run.Symbol;
                list.Starts[index + 1] = list.Starts[index] + run.Length;
                samples.First[index] = run.First;
                samples.Last[index++] = run.Last;
            }
        }

        return new SampledRuns(list, samples);
    }

    [MethodImpl(Kernel.Inline)]
    private void Close()
    {
        if (length > 0)
        {
            runs.Add(new Run(symbol, length, first, last));
        }
    }

    private readonly struct Run(int symbol, long length, long first, long last)
    {
        private readonly long lengthAndSymbol = (length << 16) | (uint)symbol;

        public int Symbol => (ushort)lengthAndSymbol;

        public long Length => lengthAndSymbol >> 16;

        public long First { get; } = first;

        public long Last { get; } = last;
    }
}
