using System.Runtime.CompilerServices;

namespace RepeatIndex.Documents;

/// <summary>Turns CRLF and CR into LF.</summary>
internal static class LineEnds
{
    /// <summary>Rewrites the text in place and returns its new length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Normalize(Span<byte> text)
    {
        int read = text.IndexOf((byte)'\r');
        if (read < 0)
        {
            return text.Length;
        }

        // Each round starts at a CR and copies the line that follows it.
        int written = read;
        while (read < text.Length)
        {
            read += read + 1 < text.Length && text[read + 1] == '\n' ? 2 : 1;
            text[written++] = (byte)'\n';
            int found = text[read..].IndexOf((byte)'\r');
            int length = found < 0 ? text.Length - read : found;
            text.Slice(read, length).CopyTo(text[written..]);
            read += length;
            written += length;
        }

        return written;
    }
}
