using RepeatIndex.Documents;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Bwt;

/// <summary>
/// Reads the text back from the RLBWT alone, so every kind extracts alike. The first read from a document walks it once
/// and keeps a checkpoint every n / 2r symbols, 64 at least: O(r) words in all, and no text. A read then costs its
/// own length and at most one such stride.
/// </summary>
internal sealed class TextExtractor(Rlbwt bwt, DocumentBounds documents, WorkContext work)
{
    private const int GroupPositions = 1 << 23;
    private const int GroupDocuments = 32;

    private readonly int stride = (int)Math.Clamp(bwt.Length / (2L * bwt.RunCount), 64, 1 << 20);
    private readonly Checkpoint[]?[] checkpoints = work.Allocate<Checkpoint[]?>(documents.Count);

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

    /// <summary>The line that holds an offset: its number from 1, and its extent without the line feed.</summary>
    public (long Number, long Offset, long Length) FindLine(int document, long offset, WorkContext work)
    {
        Checkpoint[] marks = CheckpointsOf(document, work);
        (int Index, byte[] Bytes) loaded = (-1, []);
        long before = marks[offset / stride].LineFeeds
            + Load((int)(offset / stride)).AsSpan(0, (int)(offset % stride)).Count((byte)'\n');
        long start = before == 0 ? 0 : LineFeed(before - 1) + 1;
        return (before + 1, start, (before < marks[^1].LineFeeds ? LineFeed(before) : documents.Length(document)) - start);

        byte[] Load(int index)
        {
            long from = (long)index * stride;
            return (loaded = loaded.Index == index ? loaded : (index, Read(document, from, (int)Math.Min(stride, documents.Length(document) - from), work))).Bytes;
        }

        long LineFeed(long number)
        {
            int index = Bisection.First(
                0, marks.Length, (marks, number), static (s, i) => s.marks[i].LineFeeds <= s.number) - 1;
            int at = -1;
            byte[] bytes = Load(index);
            for (long seen = marks[index].LineFeeds; seen <= number; seen++)
            {
                at = Array.IndexOf(bytes, (byte)'\n', at + 1);
            }

            return ((long)index * stride) + at;
        }
    }

    /// <summary>Streams all the documents, in order.</summary>
    public void ReadAll(Action<ReadOnlySpan<byte>> append, Action endDocument, WorkContext work)
    {
        byte[] buffer = work.Allocate<byte>(Math.Min(GroupPositions, documents.TextLength));
        for (int first = 0, end; first < documents.Count; first = end)
        {
            long origin = documents.Start(first);
            work.Report("Reading the text back", origin, documents.TextLength);
            end = Math.Max(first + 1, documents.EndOfGroup(first, buffer.Length));
            if (documents.Length(first) > buffer.Length)
            {
                for (long done = 0; done < documents.Length(first); done += buffer.Length)
                {
                    work.Report("Reading the text back", origin + done, documents.TextLength);
                    int length = (int)Math.Min(buffer.Length, documents.Length(first) - done);
                    Read(first, done, buffer, length, work);
                    append(buffer.AsSpan(0, length));
                }

                endDocument();
                continue;
            }

            WalkDocuments(first, end, work, (document, offset, _, passed) =>
            {
                passed.CopyTo(buffer.AsSpan((int)(documents.Start(document) + offset - origin)));
                return 0;
            });
            for (int document = first; document < end; document++)
            {
                append(buffer.AsSpan((int)(documents.Start(document) - origin), (int)documents.Length(document)));
                endDocument();
            }
        }
    }

    // Row d is document d's terminator.
    private void WalkDocuments(
        int first, int end, WorkContext work, BackwardWalk.Observer observer) => BackwardWalk.Run(
        bwt,
        end - first,
        walk => (first + walk, documents.Length(first + walk)),
        (walk, remaining, row, passed) => observer(first + walk, remaining, row, passed),
        work);

    // One walk for each stride that the stretch touches.
    private void Read(int document, long offset, byte[] destination, int length, WorkContext work)
    {
        Checkpoint[] marks = CheckpointsOf(document, work);
        int first = (int)(offset / stride), end = (int)((offset + length - 1) / stride) + 1;
        BackwardWalk.Run(
            bwt,
            end - first,
            walk =>
                (marks[first + walk + 1].Row, Math.Min((first + walk + 1L) * stride, documents.Length(document)) - Floor(walk)),
            (walk, remaining, _, passed) =>
            {
                long at = Floor(walk) + remaining - offset;
                if (at < length)
                {
                    passed[..(int)Math.Min(passed.Length, length - at)].CopyTo(destination.AsSpan((int)at));
                }

                return 0;
            },
            length < 1 << 16 ? work.Share(work.Threads) : work);

        long Floor(int walk) => Math.Max(offset, (long)(first + walk) * stride);
    }

    // Hits come in document order, so the next few documents ride along in the other lanes. Threads that race
    // compute equal arrays, and either may stay.
    private Checkpoint[] CheckpointsOf(int document, WorkContext work)
    {
        if (Volatile.Read(ref checkpoints[document]) is { } known)
        {
            return known;
        }

        int end = document + 1;
        int limit = Math.Min(documents.EndOfGroup(document, GroupPositions), document + GroupDocuments);
        while (end < limit && checkpoints[end] is null)
        {
            end++;
        }

        Checkpoint[][] group = [.. Enumerable.Range(document, end - document).Select(d => work.Allocate<Checkpoint>(((documents.Length(d) + stride - 1) / stride) + 1))];
        WalkDocuments(document, end, work, (walked, offset, row, passed) =>
        {
            Checkpoint[] marks = group[walked - document];
            if (offset % stride == 0 || passed.IsEmpty)
            {
                marks[(offset + stride - 1) / stride].Row = row;
            }

            if (!passed.IsEmpty)
            {
                marks[(offset / stride) + 1].LineFeeds += passed.Count((byte)'\n');
            }

            if (offset % (64L * stride) == 0 && documents.Length(walked) > GroupPositions)
            {
                work.Report(
                    "Preparing a document for reading", documents.Length(walked) - offset, documents.Length(walked));
            }

            return (offset - 1) / stride * stride;
        });
        for (int i = 0; i < group.Length; i++)
        {
            for (int mark = 1; mark < group[i].Length; mark++)
            {
                group[i][mark].LineFeeds += group[i][mark - 1].LineFeeds;
            }

            Volatile.Write(ref checkpoints[document + i], group[i]);
        }

        return group[0];
    }

    /// <summary>
    /// The row of the suffix at a multiple of the stride, or at the document's end, and the line feeds before it.
    /// </summary>
    private struct Checkpoint
    {
        public long Row;
        public long LineFeeds;
    }
}
