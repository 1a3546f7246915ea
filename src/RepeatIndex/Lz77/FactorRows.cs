using RepeatIndex.Bwt;
using RepeatIndex.Construction;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Lz77;

/// <summary>The factors, tied to the two RLBWTs: all that an index keeps of LZ77.</summary>
/// <param name="Factors">The factorization.</param>
/// <param name="Rows">The first row that starts with each factor.</param>
/// <param name="ReverseRows">The row, in the reverse BWT, of what precedes each factor in its document: Lemma 3's marks.</param>
internal sealed record FactorRows(Factors Factors, long[] Rows, long[] ReverseRows)
{
    private const int Piece = 1 << 20;
    private const int FactorsPerBatch = 256;

    public static FactorRows Build(Factors factors, ParsedText text, Rlbwt forward, Rlbwt reverse, WorkContext work)
    {
        long[] rows = work.Allocate<long>(factors.Count);
        work.ForSlices(factors.Count, FactorsPerBatch, (from, to) =>
        {
            work.Report("Searching for the factors", factors.Starts[from], text.Length);
            Search(factors, from, to, text, forward, rows, work);
        });
        return new FactorRows(factors, rows, Mark(factors, text.Documents, reverse, work));
    }

    // Short factors are searched together; one that would make the batch large is searched alone, piece by piece.
    private static void Search(Factors factors, int from, int to, ParsedText text, Rlbwt bwt, long[] rows, WorkContext work)
    {
        var batch = new List<(int Factor, byte[] Bytes)>();
        for (int factor = from; factor < to; factor++)
        {
            long start = factors.Starts[factor], length = factors.Length(factor);
            if (factors.Sources[factor] == Factors.Literal && text.SymbolAt(start) == RunList.Terminator)
            {
                rows[factor] = text.Documents.DocumentAt(start);
            }
            else if (length > Piece / 4)
            {
                rows[factor] = SearchAlone(start, length, text, bwt, work);
            }
            else
            {
                batch.Add((factor, work.Allocate<byte>(length)));
                text.Read(start, batch[^1].Bytes);
            }
        }

        var found = new PatternRows[batch.Count];
        BackwardSearch.Run(bwt, [.. batch.Select(item => item.Bytes)], found);
        for (int i = 0; i < found.Length; i++)
        {
            rows[batch[i].Factor] = found[i].First;
        }
    }

    private static long SearchAlone(long start, long length, ParsedText text, Rlbwt bwt, WorkContext work)
    {
        RowRange rows = bwt.AllRows;
        byte[] buffer = new byte[Math.Min(Piece, length)];
        for (; length > 0; length -= Piece)
        {
            work.ThrowIfCancelled();
            Span<byte> piece = buffer.AsSpan(0, (int)Math.Min(Piece, length));
            text.Read(start + length - piece.Length, piece);
            for (int i = piece.Length - 1; i >= 0; i--)
            {
                bwt.Extend(ref rows, piece[i]);
            }
        }

        return rows.First;
    }

    // Walking the reverse BWT from a document's terminator reads the document from left to right.
    private static long[] Mark(Factors factors, DocumentBounds documents, Rlbwt reverse, WorkContext work)
    {
        long[] rows = work.Allocate<long>(factors.Count);
        var starts = new SortedValues(factors.Starts, documents.TextLength, work);
        long done = 0;
        BackwardWalk.Run(reverse, documents.Count, document => (document, documents.Length(document)), Observe, work);
        return rows;

        long Observe(int document, long remaining, long row, ReadOnlySpan<byte> passed)
        {
            long terminator = documents.Start(document + 1) - 1;
            int factor = starts.Predecessor(terminator - remaining);
            if (starts[factor] == terminator - remaining)
            {
                rows[factor] = row;
            }

            if ((remaining + passed.Length) >> 16 != remaining >> 16)
            {
                work.Report("Marking the factors' boundaries", Interlocked.Add(ref done, 1 << 16), documents.TextLength);
            }

            return terminator - starts[factor + 1];
        }
    }
}
