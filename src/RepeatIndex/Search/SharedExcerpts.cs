using RepeatIndex.Bwt;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>Some text of a document, and how far into it an occurrence starts.</summary>
internal sealed class Excerpt(byte[] bytes, int hitOffset)
{
    public byte[] Bytes => bytes;

    public int HitOffset => hitOffset;

    /// <summary>For whoever shows it, to keep what they make of it for the next occurrence that shares it.</summary>
    public string? Decoded { get; set; }
}

/// <summary>
/// The text around a pattern's occurrences, each different excerpt read once. The pattern's rows are extended to the
/// left, and part where the text does; the rows that share a left side are read to the right, each different ending
/// once. Every excerpt is then located like a pattern, which tells whose it is, on any kind.
/// <para>
/// It only spares reading from the checkpoints. So it leaves out what that reads as cheaply, which is anything longer
/// than their stride, and stops once it has cost as much as that would.
/// </para>
/// </summary>
internal sealed class SharedExcerpts
{
    /// <summary>The width that stands for "to the ends of the line".</summary>
    public const int WholeLine = -1;

    private readonly SearchTarget target;
    private readonly Occurrences found;
    private readonly int width;
    private readonly WorkContext work;
    private readonly int longest;
    private readonly Excerpt?[] excerpts;
    private readonly long[] positions;
    private byte[] buffer = [];
    private long stepsLeft;

    private SharedExcerpts(SearchTarget target, Occurrences found, int width, WorkContext work)
    {
        this.target = target;
        this.found = found;
        this.width = width;
        this.work = work;
        longest = LongestFor(target);
        stepsLeft = found.Count * target.Extractor.Stride / 2;
        excerpts = work.Allocate<Excerpt?>(found.Count);
        positions = work.Allocate<long>(found.Count);
        for (int i = 0; i < positions.Length; i++)
        {
            positions[i] = target.Bounds.Start(found.DocumentNumbers[i]) + found.Offsets[i];
        }
    }

    /// <summary>The longest side of an excerpt that is worth sharing.</summary>
    public static int LongestFor(SearchTarget target) => (int)Math.Min(target.Extractor.Stride, 1 << 20);

    /// <summary>For each occurrence, its excerpt or null. Of several in one line, only the first has it.</summary>
    public static Excerpt?[] Read(
        SearchTarget target, RowMatch[] matches, Occurrences found, int width, WorkContext work)
    {
        var reader = new SharedExcerpts(target, found, width, work);
        foreach (RowMatch match in matches)
        {
            reader.ExtendLeft(match);
        }

        return reader.excerpts;
    }

    private IBwtSteps Steps(int count)
    {
        stepsLeft -= count;
        return target.Bwt.For(count, work);
    }

    private void ExtendLeft(RowMatch match)
    {
        Stack<(long First, long Count, int Left)> pending = new([(match.Rows.First, match.Rows.Count, 0)]);
        List<Branch> branches = [];
        while (stepsLeft > 0 && pending.TryPop(out (long First, long Count, int Left) rows))
        {
            work.Poll(stepsLeft);
            if (rows.Left == width)
            {
                ExtendRight(match, rows.First, rows.Count, rows.Left);
                continue;
            }

            branches.Clear();
            Steps(1).AddBranches(rows.First, rows.Count, branches);
            foreach (Branch branch in branches)
            {
                bool isAnotherHit = (ulong)(branch.First - match.Rows.First) < (ulong)match.Rows.Count;
                if (branch.Symbol == RunList.Terminator)
                {
                    long row = branch.First;
                    Assign(target.Bounds.Start(branch.Document), ReadRight(match, ref row, rows.Left, out _));
                }
                else if (width == WholeLine && branch.Symbol == '\n')
                {
                    ExtendRight(match, branch.First, branch.Count, rows.Left + 1);
                }
                else if (rows.Left < longest && !(width == WholeLine && isAnotherHit))
                {
                    pending.Push((branch.First, branch.Count, rows.Left + 1));
                }
            }
        }
    }

    private void ExtendRight(RowMatch match, long first, long count, int left)
    {
        for (long end = first + count; first < end && stepsLeft > 0;)
        {
            work.Report("Reading the text around occurrences");
            long after = first;
            Excerpt? excerpt = ReadRight(match, ref after, left, out bool endsDocument);
            if (excerpt is null || endsDocument)
            {
                Assign(endsDocument ? target.Bounds.Start((int)after + 1) - 1 - excerpt!.Bytes.Length : 0, excerpt);
                first++;
                continue;
            }

            PatternRows rows = Steps(excerpt.Bytes.Length).Search(excerpt.Bytes);
            RepeatIndexException.ThrowIfDamaged(rows.First != first || rows.Count == 0, "its runs do not fit together");
            first += rows.Count;
            stepsLeft -= rows.Count;
            if (stepsLeft > 0)
            {
                target.Locator(rows.Count, work).Stream(excerpt.Bytes, rows, starts => Assign(starts, excerpt), work);
            }
        }
    }

    /// <summary>The excerpt that starts in a row, which becomes the row after it; null if it is too long.</summary>
    private Excerpt? ReadRight(RowMatch match, ref long row, int left, out bool endsDocument)
    {
        int known = left + match.Text.Length;
        bool seeksLineFeed = width == WholeLine && Array.IndexOf(match.Text, (byte)'\n') < 0;
        int right = seeksLineFeed ? longest : Math.Max(0, width);
        work.Grow(ref buffer, (long)known + right);
        int length = Steps(known).ReadForward(ref row, buffer.AsSpan(0, known), stopAtLineFeed: false, work);
        RepeatIndexException.ThrowIfDamaged(length < known, "its runs do not fit together");
        length += Steps(0).ReadForward(ref row, buffer.AsSpan(known, right), seeksLineFeed, work);
        Steps(length - known);

        bool isWhole = seeksLineFeed ? buffer[length - 1] == '\n' : length == known + right;
        endsDocument = !isWhole && row < target.Bounds.Count;
        work.Require(length);
        return isWhole || endsDocument ? new Excerpt(buffer[..length], left) : null;
    }

    private void Assign(ReadOnlySpan<long> starts, Excerpt excerpt)
    {
        foreach (long start in starts)
        {
            Assign(start, excerpt);
        }
    }

    // A palindrome's two occurrences have one position.
    private void Assign(long start, Excerpt? excerpt)
    {
        if (excerpt is null)
        {
            return;
        }

        long position = start + excerpt.HitOffset;
        int hit = Array.BinarySearch(positions, position);
        for (int i = Math.Max(0, hit - 1); hit >= 0 && i < Math.Min(found.Count, hit + 2); i++)
        {
            excerpts[i] = positions[i] == position ? excerpt : excerpts[i];
        }
    }
}
