namespace RepeatIndex.Input;

/// <summary>Reads at a position, and gives how many bytes it has read.</summary>
internal delegate int ReadAt(long position, Span<byte> buffer);

/// <summary>A stretch of something that is read by position. Any number of them may be open side by side.</summary>
/// <param name="read">Reads the whole.</param>
/// <param name="start">Where the stretch starts in the whole.</param>
/// <param name="length">The stretch's length.</param>
/// <param name="canSeek">Whether going back is cheap.</param>
internal sealed class SliceStream(ReadAt read, long start, long length, bool canSeek) : ForwardStream
{
    public override bool CanSeek => canSeek;

    public override long Length => length;

    public override long Position { get; set; }

    public override int Read(Span<byte> buffer)
    {
        int wanted = (int)Math.Clamp(length - Position, 0, buffer.Length);
        int count = wanted == 0 ? 0 : read(start + Position, buffer[..wanted]);
        Position += count;
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        long target = offset + origin switch
        {
            SeekOrigin.Begin => 0,
            SeekOrigin.Current => Position,
            _ => length,
        };
        Position = target >= 0 ? target : throw new IOException("A position lies before the start.");
        return target;
    }
}
