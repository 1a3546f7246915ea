using System.Buffers;
using System.Text;
using RepeatIndex.Documents;
using RepeatIndex.Input.Text;
using RepeatIndex.Work;

namespace RepeatIndex.Input.Sequences;

/// <summary>Reads FASTA or FASTQ a record at a time, holding no more of it than the header.</summary>
internal sealed class RecordParser(ChunkReader text, InputFormat format, DocumentSource source, WorkContext work)
    : IDisposable
{
    public const int MaximumHeaderLength = 1 << 24;

    private readonly LineCursor cursor = new(text);
    private readonly bool isFastq = format == InputFormat.Fastq;

    // Lines are gathered, so that the sink gets long pieces.
    private readonly byte[] gathered = ArrayPool<byte>.Shared.Rent(1 << 16);
    private int gatheredLength;
    private byte[] header = [];
    private string? name;
    private bool hasWarned;

    /// <summary>The line of the last record's header.</summary>
    public long HeaderLine { get; private set; }

    private char Marker => isFastq ? '@' : '>';

    private string FormatName => isFastq ? "FASTQ" : "FASTA";

    public static bool StartsComment(int symbol) => symbol is ';' or '#';

    /// <summary>Sends the next record to the sink; false at the end.</summary>
    public bool Read(IDocumentSink sink, bool ignoreCase)
    {
        int first = SkipComments();
        if (first < 0)
        {
            if (name is null)
            {
                work.Warn(source.Describe($"has no {FormatName} record."));
            }

            return false;
        }

        if (first != Marker)
        {
            throw Damaged(cursor.Line, $"a header that starts with '{Marker}' was expected", "after record");
        }

        HeaderLine = cursor.Line;
        ReadOnlySpan<char> words = Encoding.UTF8.GetString(ReadHeader()[1..]).AsSpan().Trim();
        int nameLength = 0;
        while (nameLength < words.Length && !char.IsWhiteSpace(words[nameLength]))
        {
            nameLength++;
        }

        name = words[..nameLength].ToString();
        sink.Begin(name, words[nameLength..].TrimStart().ToString(), DocumentForms.Sequence);
        long length = ReadResidues(sink, ignoreCase);
        if (isFastq)
        {
            SkipQualities(length);
        }

        sink.End();
        return true;
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(gathered);

    private int SkipComments()
    {
        int first;
        while (StartsComment(first = cursor.SkipBlanks()))
        {
            cursor.SkipLine();
        }

        return first;
    }

    private ReadOnlySpan<byte> ReadHeader()
    {
        Span<byte> piece = cursor.ReadPiece(out bool endsLine);
        if (endsLine)
        {
            return piece;
        }

        for (int length = 0; ; piece = cursor.ReadPiece(out endsLine))
        {
            if (length + piece.Length > MaximumHeaderLength)
            {
                throw source.Error(
                    RepeatIndexError.SizeLimitExceeded,
                    $"has a header of over {MaximumHeaderLength >> 20} MB at line {HeaderLine}. "
                    + "Put the sequence on a line of its own, or use -Format Text.");
            }

            work.Grow(ref header, length + piece.Length);
            piece.CopyTo(header.AsSpan(length));
            length += piece.Length;
            if (endsLine)
            {
                return header.AsSpan(0, length);
            }
        }
    }

    private long ReadResidues(IDocumentSink sink, bool ignoreCase)
    {
        long length = 0;
        for (int first; (first = SkipComments()) >= 0 && first != Marker && !(isFastq && first == '+');)
        {
            long line = cursor.Line;
            for (bool endsLine = false; !endsLine;)
            {
                Span<byte> piece = cursor.ReadPiece(out endsLine);
                piece = piece[..Residues.Normalize(piece, out bool isAllLetters)];
                if (!isAllLetters)
                {
                    CheckSymbols(piece, line);
                }

                if (ignoreCase)
                {
                    CaseFolding.Fold(piece);
                }

                Gather(piece, sink);
                length += piece.Length;
            }
        }

        Flush(sink);
        return length;
    }

    private void CheckSymbols(ReadOnlySpan<byte> residues, long line)
    {
        foreach (byte symbol in residues)
        {
            if (symbol is < (byte)' ' or > (byte)'~')
            {
                throw Damaged(line, $"the sequence holds the byte 0x{symbol:X2}, which is not a residue");
            }

            if (symbol == '>' || symbol == Marker)
            {
                throw Damaged(
                    line,
                    $"the sequence holds '{(char)symbol}', as when files are joined without a line end between them");
            }

            if (!hasWarned && !Residues.IsResidue(symbol))
            {
                hasWarned = true;
                work.Warn(
                    source.Describe(
                        $"has '{(char)symbol}' in the sequence at line {line}. "
                        + "It is not a residue; it and any like it were kept as symbols."));
            }
        }
    }

    private void Gather(ReadOnlySpan<byte> piece, IDocumentSink sink)
    {
        if (piece.Length > gathered.Length - gatheredLength)
        {
            Flush(sink);
            sink.Append(piece);
        }
        else
        {
            piece.CopyTo(gathered.AsSpan(gatheredLength));
            gatheredLength += piece.Length;
        }
    }

    private void Flush(IDocumentSink sink)
    {
        if (gatheredLength > 0)
        {
            sink.Append(gathered.AsSpan(0, gatheredLength));
            gatheredLength = 0;
        }
    }

    // A quality may be any printable character, '@' too, so only their number tells where they end.
    private void SkipQualities(long residues)
    {
        if (cursor.Peek() != '+')
        {
            throw Damaged(HeaderLine, "the record has no '+' line and no qualities");
        }

        cursor.SkipLine();
        long qualities = 0;
        while (qualities < residues && cursor.SkipBlanks() >= 0)
        {
            for (bool endsLine = false; !endsLine;)
            {
                Span<byte> piece = cursor.ReadPiece(out endsLine);
                qualities += piece is [.., <= (byte)' ' or >= 0x80] || qualities + piece.Length > residues
                    ? Blanks.Remove(piece)
                    : piece.Length;
            }
        }

        if (qualities != residues)
        {
            throw Damaged(HeaderLine, $"the record has {residues} residues but not as many qualities");
        }
    }

    private RepeatIndexException Damaged(long line, string finding, string relation = "record")
    {
        string record = string.IsNullOrEmpty(name) ? "" : $" ({relation} '{Printable(name)}')";
        return source.Error(
            RepeatIndexError.InputDamaged,
            $"is not valid {FormatName} at line {line}{record}: {finding}. "
            + "Repair the file, or read it with another -Format.");
    }

    private static string Printable(string text) =>
        string.Concat(text.Take(80).Select(symbol => char.IsControl(symbol) ? '?' : symbol));
}
