namespace RepeatIndex.Input;

/// <summary>
/// One stage of reading. A chunk is valid until the next is asked for, and its reader may change it in place.
/// Only the end is empty, and no chunk but the last ends inside a UTF-8 character.
/// </summary>
internal abstract class ChunkReader : IDisposable
{
    /// <summary>Large enough for most text files to be one chunk, small enough to stay in the cache.</summary>
    public const int ChunkSize = 1 << 19;

    private const int HeadSize = 1 << 16;

    private Memory<byte>? peeked;

    /// <summary>The start of the next chunk, which is what formats are told by.</summary>
    public ReadOnlySpan<byte> Head(out bool isWhole)
    {
        Span<byte> chunk = (peeked ??= Produce()).Span;
        isWhole = chunk.Length <= HeadSize;
        return isWhole ? chunk : chunk[..HeadSize];
    }

    public Memory<byte> Next()
    {
        Memory<byte> chunk = peeked ?? Produce();
        peeked = null;
        return chunk;
    }

    public abstract void Dispose();

    protected abstract Memory<byte> Produce();
}
