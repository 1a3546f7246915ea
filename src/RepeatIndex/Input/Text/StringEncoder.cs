using System.Buffers;
using System.Text.Unicode;
using RepeatIndex.Documents;
using RepeatIndex.Work;

namespace RepeatIndex.Input.Text;

/// <summary>A string as UTF-8: either exactly, or as text, with no byte-order mark and every line end as LF.</summary>
internal sealed class StringEncoder(string text, bool exact, WorkContext work) : ChunkReader
{
    private readonly byte[] buffer = ArrayPool<byte>.Shared.Rent((int)Math.Min(ChunkSize, 3L * text.Length));
    private int position = !exact && text.StartsWith('\uFEFF') ? 1 : 0;

    public override void Dispose() => ArrayPool<byte>.Shared.Return(buffer);

    protected override Memory<byte> Produce()
    {
        work.ThrowIfCancelled();
        Utf8.FromUtf16(text.AsSpan(position), buffer, out int read, out int written);
        position += read;
        if (exact || written == 0)
        {
            return buffer.AsMemory(0, written);
        }

        if (position < text.Length && text[position - 1] == '\r' && text[position] == '\n')
        {
            position++;
        }

        return buffer.AsMemory(0, LineEnds.Normalize(buffer.AsSpan(0, written)));
    }
}
