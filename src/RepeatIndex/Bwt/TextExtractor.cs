using RepeatIndex.Documents;
using RepeatIndex.Work;

namespace RepeatIndex.Bwt;

/// <summary>
/// Reads the text back from the RLBWT alone, so every kind extracts alike. A read walks backward from the next of the
/// <see cref="Checkpoints"/>, or from its document's end, and so costs its own length and at most one stride.
/// </summary>
internal sealed class TextExtractor
{
    private const int GroupPositions = 1 << 23;

    private readonly LazyBwt bwt;
    private readonly DocumentBounds documents;
    private readonly Amortized<Checkpoints?> checkpoints;

    /// <param name="bwt">The RLBWT.</param>
    /// <param name="documents">Its documents.</param>
    /// <param name="saved">
    /// Its checkpoints. Without them, reads start at the documents' ends until finding them pays.
    /// </param>
    public TextExtractor(LazyBwt bwt, DocumentBounds documents, Checkpoints? saved)
    {
        this.bwt = bwt;
        this.documents = documents;
        Stride = Checkpoints.StrideFor(documents.TextLength, bwt.Runs.RunCount);
        var derived = new Derived<Checkpoints>(work => Checkpoints.ByWalking(bwt.Table(work), documents, work), saved);
        checkpoints = new Amortized<Checkpoints?>(null, derived.Get, saved is null ? documents.TextLength / 8 : 0);
    }

    public long Stride { get; }

    public Checkpoints GetCheckpoints(WorkContext work) => checkpoints.Fast(work)!;

    /// <summary>Copies a stretch of a document.</summary>
    public byte[] Read(int document, long offset, int length, WorkContext work)
    {
        byte[] bytes = work.Allocate<byte>(length);
        if (length > 0)
        {
            Read(document, offset, bytes, length, work);
        }

        return bytes;
    }

    /// <summary>Streams all the documents, in order.</summary>
    public void ReadAll(Action<ReadOnlySpan<byte>> append, Action endDocument, WorkContext work)
    {
        byte[] buffer = work.Allocate<byte>(Math.Min(GroupPositions, documents.TextLength));
        for (int first = 0, end; first < documents.Count; first = end)
        {
            end = documents.EndOfGroup(first, buffer.Length);
            if (end > first + 1)
            {
                ReadGroup(first, end, buffer, append, endDocument, work);
                continue;
            }

            end = first + 1;
            for (long done = 0; done < documents.Length(first); done += buffer.Length)
            {
                work.Report("Reading the text back", documents.Start(first) + done, documents.TextLength);
                int length = (int)Math.Min(buffer.Length, documents.Length(first) - done);
                Read(first, done, buffer, length, work);
                append(buffer.AsSpan(0, length));
            }

            endDocument();
        }
    }

    // Row d is document d's terminator.
    private void ReadGroup(
        int first, int end, byte[] buffer, Action<ReadOnlySpan<byte>> append, Action endDocument, WorkContext work)
    {
        long origin = documents.Start(first);
        work.Report("Reading the text back", origin, documents.TextLength);
        BackwardWalk.Run(
            bwt.Table(work), end - first, walk => (first + walk, documents.Length(first + walk)), Keep, work);
        for (int document = first; document < end; document++)
        {
            append(buffer.AsSpan((int)(documents.Start(document) - origin), (int)documents.Length(document)));
            endDocument();
        }

        long Keep(int walk, long offset, long row, ReadOnlySpan<byte> passed)
        {
            passed.CopyTo(buffer.AsSpan((int)(documents.Start(first + walk) + offset - origin)));
            return 0;
        }
    }

    // One walk for each stride that the stretch touches.
    private void Read(int document, long offset, byte[] destination, int length, WorkContext work)
    {
        long from = documents.Start(document) + offset, documentEnd = documents.Start(document + 1) - 1;
        Checkpoints? marks = checkpoints.For(documentEnd - from - length, work);
        long stride = marks?.Stride ?? documents.TextLength;
        int first = (int)(from / stride), walks = (int)((from + length - 1) / stride) + 1 - first;
        if (bwt.For(Ceiling(walks - 1) - from, work) is Rlbwt table)
        {
            WorkContext threads = length < 1 << 16 ? work.Share(work.Threads) : work;
            BackwardWalk.Run(table, walks, walk => (RowAtCeiling(walk), Ceiling(walk) - Floor(walk)), Keep, threads);
            return;
        }

        long skipped = Ceiling(walks - 1) - from - length;
        bwt.Runs.ReadBackward(RowAtCeiling(walks - 1), skipped, destination.AsSpan(0, length));

        long Floor(int walk) => Math.Max(from, (first + walk) * stride);

        long Ceiling(int walk) => Math.Min(documentEnd, (first + walk + 1) * stride);

        long RowAtCeiling(int walk) => Ceiling(walk) == documentEnd ? document : marks!.Rows[first + walk + 1];

        long Keep(int walk, long remaining, long row, ReadOnlySpan<byte> passed)
        {
            long at = Floor(walk) + remaining - from;
            if (at < length)
            {
                passed[..(int)Math.Min(passed.Length, length - at)].CopyTo(destination.AsSpan((int)at));
            }

            return 0;
        }
    }
}
