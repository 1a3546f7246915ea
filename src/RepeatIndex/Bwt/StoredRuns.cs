using System.Runtime.CompilerServices;
using RepeatIndex.Documents;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Bwt;

/// <summary>
/// The RLBWT as a file has it, in one to three bytes a run. A run's <i>head</i> is its symbol's code below the place of
/// its length's highest bit; the lower bits of the lengths lie apart. Code 0 is the terminator.
/// <para>
/// One pass checks the runs and notes how often each code occurs before every <i>page</i> of 64 to 1,024 of them. A
/// step then reads part of one page, in up to a microsecond, so a few patterns need nothing more. The unchecked reads
/// go over what that pass has read.
/// </para>
/// </summary>
internal sealed class StoredRuns : IBwtSteps
{
    private const string Mismatch = "its runs do not fit its documents";
    private const int LargestMagnitude = 39;

    private readonly int codeCount;
    private readonly int codeWidth;
    private readonly int headWidth;
    private readonly int pageBits;
    private readonly int[] codes = new int[256];   // 0 for a byte that does not occur.
    private readonly long[] firstRows;             // The first row that starts with each code, and then the length.
    private readonly long[] pageRows;              // Each page's first row.
    private readonly long[] pageRests;             // Where each page starts in Rests.
    private readonly long[] pageCounts;            // For each page, each code's rows before it.

    public StoredRuns(
        byte[] alphabet,
        int magnitudeWidth,
        BitString heads,
        BitString rests,
        PackedVector terminators,
        WorkContext work)
    {
        Alphabet = alphabet;
        MagnitudeWidth = magnitudeWidth;
        Heads = heads;
        Rests = rests;
        Terminators = terminators;
        codeCount = alphabet.Length + 1;
        codeWidth = PackedVector.WidthFor(codeCount);
        headWidth = codeWidth + magnitudeWidth;
        RepeatIndexException.ThrowIfDamaged(heads.Length % headWidth != 0, Mismatch);
        MemoryBudget.CheckTableSize(heads.Length / headWidth);
        RunCount = (int)(heads.Length / headWidth);
        pageBits = Math.Clamp(codeWidth + 2, 6, 10);
        int pages = (RunCount >> pageBits) + 1;
        pageRows = work.Allocate<long>(pages);
        pageRests = work.Allocate<long>(pages);
        pageCounts = work.AllocateUninitialized<long>((long)pages * codeCount);
        long[] totals = CountPages(work);
        firstRows = new long[codeCount + 1];
        for (int code = 0; code < codeCount; code++)
        {
            RepeatIndexException.ThrowIfDamaged(
                totals[code] == 0 || (code > 1 && alphabet[code - 1] <= alphabet[code - 2]), Mismatch);
            firstRows[code + 1] = firstRows[code] + totals[code];
        }

        for (int code = 1; code < codeCount; code++)
        {
            codes[alphabet[code - 1]] = code;
        }

        CheckTerminators(work);
    }

    /// <summary>The bytes that occur, ascending. Their codes count from 1.</summary>
    public byte[] Alphabet { get; }

    public int MagnitudeWidth { get; }

    public BitString Heads { get; }

    public BitString Rests { get; }

    /// <summary>For each terminator in row order, the document that it ends.</summary>
    public PackedVector Terminators { get; }

    public int RunCount { get; }

    public long Length => firstRows[codeCount];

    /// <summary>About what one step takes.</summary>
    public int StepNanoseconds => 60 + (1 << pageBits);

    /// <summary>Whether the text has U and no T, so that the other strand of A is U.</summary>
    public bool IsRna => codes['T'] + codes['t'] == 0 && codes['U'] + codes['u'] > 0;

    public RowRange AllRows => new(0, Length - 1, 0, 0);

    [MethodImpl(Kernel.Hot)]
    public static StoredRuns Of(RunList runs, WorkContext work)
    {
        int[] codes = new int[RunList.Terminator + 1];
        long lengths = 0;
        for (int run = 0; run < runs.Count; run++)
        {
            codes[runs.Symbols[run]] = 1;
            lengths |= runs.Starts[run + 1] - runs.Starts[run];
        }

        List<byte> alphabet = [];
        for (int symbol = 0; symbol < 256; symbol++)
        {
            if (codes[symbol] > 0)
            {
                alphabet.Add((byte)symbol);
                codes[symbol] = alphabet.Count;
            }
        }

        codes[RunList.Terminator] = 0;
        int codeWidth = PackedVector.WidthFor(alphabet.Count + 1);
        int magnitudeWidth = PackedVector.WidthFor(Kernel.BitLength(lengths));
        var heads = new PackedVector(runs.Count, 1L << (codeWidth + magnitudeWidth), work);
        var rests = new BitWriter(work);
        for (int run = 0; run < runs.Count; run++)
        {
            long length = runs.Starts[run + 1] - runs.Starts[run];
            int magnitude = Kernel.BitLength(length) - 1;
            heads[run] = (magnitude << codeWidth) | codes[runs.Symbols[run]];
            rests.Write(length - (1L << magnitude), magnitude);
        }

        var terminators = new PackedVector(runs.Terminators.Length, runs.Terminators.Length, work);
        for (int i = 0; i < terminators.Count; i++)
        {
            terminators[i] = runs.Terminators[i];
        }

        return new StoredRuns([.. alphabet], magnitudeWidth, heads.Bits, rests.Finish(), terminators, work);
    }

    public long Frequency(int symbol) =>
        codes[symbol] == 0 ? 0 : firstRows[codes[symbol] + 1] - firstRows[codes[symbol]];

    /// <summary>The byte that a row's suffix starts with, or <see cref="RunList.Terminator"/>.</summary>
    public int FirstSymbol(long row) =>
        row < Terminators.Count ? RunList.Terminator : Alphabet[LastAtMost(firstRows, 0, 1, codeCount, row) - 1];

    [MethodImpl(Kernel.Hot)]
    public RunList Unpack(WorkContext work)
    {
        var runs = new RunList(
            work.Allocate<ushort>(RunCount), work.Allocate<long>(RunCount + 1L), work.Allocate<int>(Terminators.Count));
        var cursor = new Cursor(this, 0);
        for (int run = 0, previous = 0; run < RunCount; run++)
        {
            long length = cursor.Next(out int code);
            RepeatIndexException.ThrowIfDamaged(code == 0 ? length != 1 : code == previous, Mismatch);
            runs.Symbols[run] = code == 0 ? (ushort)RunList.Terminator : Alphabet[code - 1];
            runs.Starts[run + 1] = runs.Starts[run] + length;
            previous = code;
        }

        for (int i = 0; i < Terminators.Count; i++)
        {
            runs.Terminators[i] = (int)Terminators[i];
        }

        return runs;
    }

    public bool Extend(ref RowRange rows, byte symbol) => Extend(ref rows, symbol, out _);

    public int ExtendByAll(in RowRange rows, Span<byte> found, Span<RowRange> extended)
    {
        long[] before = new long[codeCount], through = new long[codeCount];
        Rank(rows.First, before, out _);
        through[Rank(rows.Last, through, out _)]++;
        int count = 0;
        for (int code = 1; code < codeCount; code++)
        {
            if (through[code] > before[code])
            {
                found[count] = Alphabet[code - 1];
                extended[count++] = new RowRange(
                    firstRows[code] + before[code], firstRows[code] + through[code] - 1, 0, 0);
            }
        }

        return count;
    }

    public PatternRows Search(ReadOnlySpan<byte> pattern)
    {
        RowRange rows = AllRows;
        long anchorImage = -1;
        int anchorDistance = pattern.Length;
        for (int remaining = pattern.Length; remaining > 0; remaining--)
        {
            if (!Extend(ref rows, pattern[remaining - 1], out bool keptFirst))
            {
                return default;
            }

            if (!keptFirst)
            {
                anchorImage = rows.First;
                anchorDistance = remaining;
            }
        }

        int anchorRun = 0;
        if (anchorImage >= 0)
        {
            int code = codes[pattern[anchorDistance - 1]];
            Select(code, anchorImage - firstRows[code], out anchorRun);
        }

        return new PatternRows(rows.First, rows.Count, anchorRun, anchorDistance);
    }

    public void AddBranches(long first, long count, List<Branch> branches)
    {
        long[] before = new long[codeCount];
        int firstCode = Rank(first, before, out long rest);
        if (rest >= count && firstCode != 0)
        {
            branches.Add(new Branch(Alphabet[firstCode - 1], firstRows[firstCode] + before[firstCode], count));
            return;
        }

        long[] through = new long[codeCount];
        through[Rank(first + count - 1, through, out _)]++;
        for (long terminator = before[0]; terminator < through[0]; terminator++)
        {
            int document = (int)((Terminators[(int)terminator] + 1) % Terminators.Count);
            branches.Add(new Branch(RunList.Terminator, Select(0, terminator, out _), 1, document));
        }

        for (int code = 1; code < codeCount; code++)
        {
            if (through[code] > before[code])
            {
                branches.Add(
                    new Branch(Alphabet[code - 1], firstRows[code] + before[code], through[code] - before[code]));
            }
        }
    }

    public int ReadForward(ref long row, Span<byte> destination, bool stopAtLineFeed, WorkContext work)
    {
        int read = 0;
        while (read < destination.Length && row >= Terminators.Count)
        {
            int code = LastAtMost(firstRows, 0, 1, codeCount, row);
            row = Select(code, row - firstRows[code], out _);
            destination[read++] = Alphabet[code - 1];
            if (stopAtLineFeed && destination[read - 1] == '\n')
            {
                break;
            }
        }

        return read;
    }

    /// <summary>
    /// Passes so many symbols before the suffix in a row, and fills the destination with those before them.
    /// </summary>
    public void ReadBackward(long row, long skipped, Span<byte> destination)
    {
        long[] counts = new long[codeCount];
        for (long next = destination.Length + skipped - 1; next >= 0; next--)
        {
            int code = Rank(row, counts, out _);
            RepeatIndexException.ThrowIfDamaged(code == 0, "a document is shorter than it is listed");
            row = firstRows[code] + counts[code];
            if (next < destination.Length)
            {
                destination[(int)next] = Alphabet[code - 1];
            }
        }
    }

    /// <summary>Among so many ascending values a step apart, the last that is at most the one sought.</summary>
    [MethodImpl(Kernel.Hot)]
    private static int LastAtMost(long[] values, int first, int step, int count, long sought)
    {
        int index = 0;
        for (; count > 1; count -= count >> 1)
        {
            int middle = index + (count >> 1);
            index = values[first + (middle * step)] <= sought ? middle : index;
        }

        return index;
    }

    private bool Extend(ref RowRange rows, byte symbol, out bool keptFirst)
    {
        int code = codes[symbol];
        keptFirst = false;
        if (code == 0)
        {
            return false;
        }

        long[] counts = new long[codeCount];
        keptFirst = Rank(rows.First, counts, out long rest) == code;
        long before = counts[code], count = keptFirst ? rows.Count : 0;
        if (rest < rows.Count)
        {
            counts[Rank(rows.Last, counts, out _)]++;
            count = counts[code] - before;
        }

        if (count > 0)
        {
            rows.First = firstRows[code] + before;
            rows.Last = rows.First + count - 1;
        }

        return count > 0;
    }

    /// <summary>The code in a row, each code's count before it, and the rows of its run from it on.</summary>
    [MethodImpl(Kernel.Hot)]
    private int Rank(long row, long[] counts, out long rest)
    {
        RepeatIndexException.ThrowIfDamaged((ulong)row >= (ulong)Length, "its parts point outside the text");
        int page = LastAtMost(pageRows, 0, 1, pageRows.Length, row);
        Array.Copy(pageCounts, page * codeCount, counts, 0, codeCount);
        var cursor = new Cursor(this, page);
        for (long ahead = row - pageRows[page]; ;)
        {
            long length = cursor.Next(out int code);
            if (length > ahead)
            {
                counts[code] += ahead;
                rest = length - ahead;
                return code;
            }

            counts.At(code) += length;
            ahead -= length;
        }
    }

    /// <summary>The row and the run of one of a code's occurrences, counting from 0.</summary>
    [MethodImpl(Kernel.Hot)]
    private long Select(int code, long occurrence, out int run)
    {
        int page = LastAtMost(pageCounts, code, codeCount, pageRows.Length, occurrence);
        var cursor = new Cursor(this, page);
        long row = pageRows[page], ahead = occurrence - pageCounts[(page * codeCount) + code];
        for (int passed = 0; ; passed++)
        {
            long length = cursor.Next(out int found);
            ahead -= length & ((long)(found ^ code) - 1 >> 63);
            row += length;
            if (ahead < 0)
            {
                run = (page << pageBits) + passed;
                return row + ahead;
            }
        }
    }

    /// <summary>Fills the pages' tables, and gives each code's total.</summary>
    [MethodImpl(Kernel.Hot)]
    private long[] CountPages(WorkContext work)
    {
        long[] counts = new long[1 << codeWidth];
        var cursor = new Cursor(this, 0);
        long row = 0, restsLength = Rests.Length;
        for (int page = 0; page < pageRows.Length; page++)
        {
            work.Poll(page);
            pageRows[page] = row;
            pageRests[page] = cursor.Rest;
            Array.Copy(counts, 0, pageCounts, page * codeCount, codeCount);
            ulong lengths = 0;
            for (int left = Math.Min(1 << pageBits, RunCount - (page << pageBits));
                left > 0 && cursor.Rest <= restsLength; left--)
            {
                long length = cursor.Next(out int code);
                counts.At(code) += length;
                row += length;
                lengths |= (ulong)length;
            }

            RepeatIndexException.ThrowIfDamaged(
                lengths >> LargestMagnitude > 1 || row > DocumentBounds.LongestText
                    || cursor.Rest > restsLength, Mismatch);
        }

        for (int code = codeCount; code < counts.Length; code++)
        {
            RepeatIndexException.ThrowIfDamaged(counts[code] > 0, Mismatch);
        }

        return counts;
    }

    private void CheckTerminators(WorkContext work)
    {
        RepeatIndexException.ThrowIfDamaged(firstRows[1] != Terminators.Count, Mismatch);
        bool[] ended = work.Allocate<bool>(Terminators.Count);
        for (int i = 0; i < ended.Length; i++)
        {
            long document = Terminators[i];
            RepeatIndexException.ThrowIfDamaged(document >= ended.Length || ended[document], Mismatch);
            ended[document] = true;
        }
    }

    /// <summary>Reads runs in order from the start of a page.</summary>
    [method: MethodImpl(Kernel.Inline)]
    private ref struct Cursor(StoredRuns runs, int page)
    {
        public long Rest = runs.pageRests[page];

        private readonly ref byte heads = ref runs.Heads.Start;
        private readonly ref byte rests = ref runs.Rests.Start;
        private readonly int codeWidth = runs.codeWidth;
        private readonly int headWidth = runs.headWidth;
        private long head = ((long)page << runs.pageBits) * runs.headWidth;

        [MethodImpl(Kernel.Inline)]
        public long Next(out int code)
        {
            long bits = BitString.Low(BitString.Peek(ref heads, head), headWidth);
            int magnitude = (int)(bits >> codeWidth);
            long length = (1L << magnitude) | BitString.Low(BitString.Peek(ref rests, Rest), magnitude);
            code = (int)BitString.Low((ulong)bits, codeWidth);
            head += headWidth;
            Rest += magnitude;
            return length;
        }
    }
}
