using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Storage;

/// <summary>
/// Reads what <see cref="SectionWriter"/> wrote, trusting none of it: a section's checksum is verified before its first
/// field is read, every number has a range, and no count may promise more than the section's bytes could hold.
/// </summary>
internal sealed class SectionReader(Stream stream, WorkContext work)
{
    /// <summary>A section's bytes beside its payload.</summary>
    public const int Overhead = 16;

    private readonly byte[] buffer = new byte[1 << 16];
    private string name = "";
    private int next;
    private int filled;
    private long unbuffered;

    private long Remaining => unbuffered + filled - next;

    /// <summary>Starts on the next section, which must have this tag.</summary>
    public SectionReader Open(ReadOnlySpan<byte> tag)
    {
        Finish();
        name = Encoding.ASCII.GetString(tag);
        long room = stream.Length - stream.Position - Overhead;
        Check(room >= 0, "is missing: the file is cut short");
        stream.ReadExactly(buffer, 0, 12);
        Check(buffer.AsSpan(0, 4).SequenceEqual(tag), "is not where it should be");
        long length = unbuffered = BinaryPrimitives.ReadInt64LittleEndian(buffer.AsSpan(4)), start = stream.Position;
        Check((ulong)length <= (ulong)room, "is cut short");
        uint checksum = 0;
        while (unbuffered > 0)
        {
            Refill();
            checksum = Checksum.Append(checksum, buffer.AsSpan(0, filled));
        }

        stream.ReadExactly(buffer, 0, 4);
        Check(checksum == BinaryPrimitives.ReadUInt32LittleEndian(buffer), "fails its checksum");
        stream.Position = start;
        unbuffered = length;
        next = 0;
        filled = 0;
        return this;
    }

    /// <summary>Checks that the last section was the end of the file.</summary>
    public void Close()
    {
        Finish();
        Check(stream.Position == stream.Length, "is followed by something else");
    }

    [MethodImpl(Kernel.Inline)]
    public void Check(bool holds, string otherwise = "holds an impossible value")
    {
        if (!holds)
        {
            Fail(otherwise);
        }
    }

    [MethodImpl(Kernel.Inline)]
    public byte Byte()
    {
        if (next == filled)
        {
            Refill();
        }

        return buffer[next++];
    }

    /// <summary>A number in [0, greatest].</summary>
    [MethodImpl(Kernel.Hot)]
    public long Number(long greatest)
    {
        long value = 0;
        ulong word = filled - next >= 8 ? BinaryPrimitives.ReadUInt64LittleEndian(buffer.AsSpan(next)) : ulong.MaxValue;
        ulong ends = ~word & 0x8080808080808080;
        if (ends != 0)
        {
            // The whole number is in this word, so its groups of seven bits are closed up without a branch on its
            // length.
            next += ((int)ulong.TrailingZeroCount(ends) >> 3) + 1;
            word &= ends ^ (ends - 1);
            word = (word & 0x007F007F007F007F) | ((word & 0x7F007F007F007F00) >> 1);
            word = (word & 0x00003FFF00003FFF) | ((word & 0x3FFF00003FFF0000) >> 2);
            value = (long)((word & 0xFFFFFFF) | (word >> 32 << 28));
        }

        for (int shift = 0, part = ends == 0 ? 128 : 0; part > 127; shift += 7)
        {
            Check(shift < 63);
            value |= (long)((part = Byte()) & 127) << shift;
        }

        Check(value <= greatest);
        return value;
    }

    /// <summary>The number of items that follow, each of at least so many bytes.</summary>
    public int Count(int itemBytes) => (int)Number(Math.Min(Remaining / itemBytes, Array.MaxLength - 8));

    public string Text()
    {
        int length = (int)Number(Math.Min(Remaining, 1_000_000_000));
        Span<byte> bytes = length <= 256 ? stackalloc byte[length] : work.Allocate<byte>(length);
        foreach (ref byte value in bytes)
        {
            value = Byte();
        }

        return Encoding.UTF8.GetString(bytes);
    }

    /// <summary>So many values, packed for a bound. Whether they are below it is for their user to check.</summary>
    [MethodImpl(Kernel.Hot)]
    public PackedVector Packed(int count, long bound)
    {
        Check(8 * PackedVector.WordCount(count, bound) <= Remaining, "ends too soon");
        var vector = new PackedVector(count, bound, work);
        foreach (ref ulong word in vector.Words)
        {
            for (int shift = 0; shift < 64; shift += 8)
            {
                word |= (ulong)Byte() << shift;
            }
        }

        return vector;
    }

    private void Finish()
    {
        Check(Remaining == 0, "is longer than its content");
        stream.Position += name.Length == 0 ? 0 : 4;
    }

    private void Refill()
    {
        work.Report("Loading", stream.Position, stream.Length);
        Check(unbuffered > 0, "ends too soon");
        next = 0;
        filled = (int)Math.Min(buffer.Length, unbuffered);
        stream.ReadExactly(buffer, 0, filled);
        unbuffered -= filled;
    }

    private void Fail(string finding) => throw RepeatIndexException.Damaged($"section {name} {finding}");
}
