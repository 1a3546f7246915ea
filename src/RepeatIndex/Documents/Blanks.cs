namespace RepeatIndex.Documents;

/// <summary>
/// What shows as nothing: ASCII white space, the no-break and zero-width spaces that come with pasted text,
/// the byte-order marks that joined files carry, and the Ctrl+Z that ends a DOS file.
/// </summary>
internal static class Blanks
{
    /// <summary>The length of the blank that the text starts with, or 0.</summary>
    public static int LengthAt(ReadOnlySpan<byte> text) => text switch
    {
        [(>= (byte)'\t' and <= (byte)'\r') or (byte)' ' or 0x1A, ..] => 1,
        [0xC2, 0xA0, ..] => 2,
        [0xEF, 0xBB, 0xBF, ..] or [0xE2, 0x80, (>= 0x80 and <= 0x8B) or 0xAF, ..] or [0xE3, 0x80, 0x80, ..] => 3,
        _ => 0,
    };

    public static ReadOnlySpan<byte> TrimStart(ReadOnlySpan<byte> text)
    {
        for (int length; (length = LengthAt(text)) > 0;)
        {
            text = text[length..];
        }

        return text;
    }

    /// <summary>Removes every blank in place and returns the new length.</summary>
    public static int Remove(Span<byte> text)
    {
        int written = 0;
        for (int read = 0; read < text.Length;)
        {
            int length = text[read] is > (byte)' ' and < 0x80 ? 0 : LengthAt(text[read..]);
            if (length == 0)
            {
                text[written++] = text[read++];
            }

            read += length;
        }

        return written;
    }
}
