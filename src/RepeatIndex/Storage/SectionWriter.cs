using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Storage;

/// <summary>Writes sections: a tag, the payload's length, the payload, and the payload's checksum.</summary>
/// <param name="stream">A stream that can seek.</param>
/// <param name="work">The operation.</param>
internal sealed class SectionWriter(Stream stream, WorkContext work)
{
    private readonly byte[] buffer = new byte[1 << 16];
    private int filled;
    private long length;
    private uint checksum;

    /// <summary>The bytes of all the sections written.</summary>
    public long Size { get; private set; }

    public void Section(ReadOnlySpan<byte> tag, Action<SectionWriter> writePayload)
    {
        Span<byte> field = stackalloc byte[8];
        stream.Write(tag);
        long lengthAt = stream.Position;
        stream.Write(field);
        length = 0;
        checksum = 0;
        writePayload(this);
        Flush();
        BinaryPrimitives.WriteUInt32LittleEndian(field, checksum);
        stream.Write(field[..4]);

        long end = stream.Position;
        stream.Position = lengthAt;
        BinaryPrimitives.WriteInt64LittleEndian(field, length);
        stream.Write(field);
        stream.Position = end;
        Size += length + SectionReader.Overhead;
    }

    [MethodImpl(Kernel.Inline)]
    public void Byte(int value)
    {
        if (filled == buffer.Length)
        {
            Flush();
        }

        buffer[filled++] = (byte)value;
    }

    /// <summary>Seven bits to a byte, low bits first; the high bit says that more follow.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Number(long value)
    {
        for (; value > 127; value >>= 7)
        {
            Byte((int)value | 128);
        }

        Byte((int)value);
    }

    public void Text(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Number(bytes.Length);
        foreach (byte value in bytes)
        {
            Byte(value);
        }
    }

    [MethodImpl(Kernel.Hot)]
    public void Packed(PackedVector vector)
    {
        foreach (ulong word in vector.Words)
        {
            if (filled > buffer.Length - 8)
            {
                Flush();
            }

            BinaryPrimitives.WriteUInt64LittleEndian(buffer.AsSpan(filled), word);
            filled += 8;
        }
    }

    private void Flush()
    {
        work.Report("Saving");
        checksum = Checksum.Append(checksum, buffer.AsSpan(0, filled));
        stream.Write(buffer, 0, filled);
        length += filled;
        filled = 0;
    }
}
