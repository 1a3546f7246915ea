using System.Buffers;
using System.Text;
using RepeatIndex.Documents;
using RepeatIndex.Work;

namespace RepeatIndex.Input.Text;

/// <summary>
/// Text as UTF-8, with no byte-order mark and every line end as LF. Where no encoding is known, ASCII passes
/// through, since it reads the same either way; at the first other byte the rest of the file is checked, and
/// all of it is then UTF-8 or all of it Windows-1252.
/// </summary>
internal sealed class TextDecoder : ChunkReader
{
    private readonly ContentReader content;
    private readonly DocumentSource source;
    private readonly WorkContext work;
    private Encoding? encoding;
    private Decoder? decoder;
    private char[]? characters;
    private byte[]? transcoded;
    private bool mustCheckUtf8;
    private bool isAtStart = true;
    private bool isAfterCarriageReturn;
    private long bytesRead;

    public TextDecoder(ContentReader content, Encoding? encoding, DocumentSource source, WorkContext work)
    {
        this.content = content;
        this.source = source;
        this.work = work;
        if (encoding is not null)
        {
            Use(encoding);
            mustCheckUtf8 = decoder is null;
        }
    }

    public override void Dispose()
    {
        content.Dispose();
        if (characters is not null && transcoded is not null)
        {
            ArrayPool<char>.Shared.Return(characters);
            ArrayPool<byte>.Shared.Return(transcoded);
            characters = null;
            transcoded = null;
        }
    }

    protected override Memory<byte> Produce()
    {
        for (Memory<byte> raw; !(raw = content.Next()).IsEmpty;)
        {
            Memory<byte> text = ToUtf8(raw);
            bytesRead += raw.Length;
            if (isAtStart && text.Span.StartsWith("\uFEFF"u8))
            {
                text = text[3..];
            }

            if (isAfterCarriageReturn && text.Span is [(byte)'\n', ..])
            {
                text = text[1..];
            }

            isAtStart = false;
            isAfterCarriageReturn = text.Span is [.., (byte)'\r'];
            if (!text.IsEmpty)
            {
                return text[..LineEnds.Normalize(text.Span)];
            }
        }

        return default;
    }

    private void Use(Encoding chosen)
    {
        encoding = chosen;
        if (chosen.CodePage != Encoding.UTF8.CodePage)
        {
            decoder = chosen.GetDecoder();
            decoder.Fallback = DecoderFallback.ExceptionFallback;
        }
    }

    private Memory<byte> ToUtf8(Memory<byte> raw)
    {
        if (encoding is null && !Ascii.IsValid(raw.Span))
        {
            if (IsUtf8FromHere(raw.Span))
            {
                Use(Encoding.UTF8);
            }
            else
            {
                Use(CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
                work.Warn(source.Describe(
                    "is not valid UTF-8 and was read as Windows-1252. "
                    + "If that is wrong, name its encoding with -Encoding; -Encoding utf8 keeps stray bytes as "
                    + "they are."));
            }
        }
        else if (mustCheckUtf8 && !EncodingDetector.IsUtf8(raw.Span, content.IsAtEnd))
        {
            mustCheckUtf8 = false;
            work.Warn(
                source.Describe(
                    "was read as UTF-8 but has bytes that are not; they were kept as they are. Check -Encoding."));
        }

        return decoder is null ? raw : Transcode(raw.Span, decoder);
    }

    private bool IsUtf8FromHere(ReadOnlySpan<byte> chunk)
    {
        if (content.IsAtEnd)
        {
            // One last byte is no evidence of UTF-8: it is how "café" ends in Windows-1252.
            return EncodingDetector.IsUtf8(chunk, mayBeCut: true) && !Ascii.IsValid(chunk[..^1]);
        }

        if (!EncodingDetector.IsUtf8(chunk, mayBeCut: false))
        {
            return false;
        }

        using ContentReader ahead = content.LookAhead();
        for (Memory<byte> later; !(later = ahead.Next()).IsEmpty;)
        {
            if (!EncodingDetector.IsUtf8(later.Span, ahead.IsAtEnd))
            {
                return false;
            }
        }

        return true;
    }

    // The decoder is never flushed, which drops a last character that its writer has not finished.
    private Memory<byte> Transcode(ReadOnlySpan<byte> raw, Decoder from)
    {
        characters ??= ArrayPool<char>.Shared.Rent(encoding!.GetMaxCharCount(ChunkSize));
        transcoded ??= ArrayPool<byte>.Shared.Rent(3 * characters.Length);
        try
        {
            int count = from.GetChars(raw, characters, flush: false);
            return transcoded.AsMemory(0, Encoding.UTF8.GetBytes(characters.AsSpan(0, count), transcoded));
        }
        catch (DecoderFallbackException exception)
        {
            throw source.Error(
                RepeatIndexError.InputDamaged,
                $"is not valid {encoding!.WebName} near byte {Math.Max(0, bytesRead + exception.Index)}. "
                + "Name its encoding with -Encoding, or use -Format Bytes.",
                exception);
        }
    }
}
