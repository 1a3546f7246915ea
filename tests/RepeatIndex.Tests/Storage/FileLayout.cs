using System.Buffers.Binary;
using System.Text;

namespace RepeatIndex.Tests.Storage;

/// <summary>An index file taken apart as docs/file-format.md describes it, to be put together with right checksums.</summary>
internal sealed class FileLayout
{
    public FileLayout(byte[] file)
    {
        Header = file[..16];
        for (int at = 20; at < file.Length; at += 16 + Sections[^1].Payload.Count)
        {
            int length = (int)BinaryPrimitives.ReadInt64LittleEndian(file.AsSpan(at + 4));
            Sections.Add((Encoding.ASCII.GetString(file, at, 4), [.. file.AsSpan(at + 12, length)]));
        }
    }

    /// <summary>The magic, the version at 8 and the kind at 12.</summary>
    public byte[] Header { get; }

    public List<(string Tag, List<byte> Payload)> Sections { get; } = [];

    public static byte[] Number(long value) => value < 128 ? [(byte)value] : [(byte)(value | 128), .. Number(value >> 7)];

    public static byte[] LittleEndian(UInt128 value, int length) => [.. Enumerable.Range(0, length).Select(i => (byte)(value >> (8 * i)))];

    public byte[] Join() =>
    [
        .. Header, .. Crc32C(Header),
        .. Sections.SelectMany(section => (byte[])[.. Encoding.ASCII.GetBytes(section.Tag), .. LittleEndian((uint)section.Payload.Count, 8), .. section.Payload, .. Crc32C(section.Payload)]),
    ];

    private static byte[] Crc32C(IEnumerable<byte> bytes)
    {
        uint remainder = uint.MaxValue;
        foreach (byte value in bytes)
        {
            remainder ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                remainder = (remainder >> 1) ^ ((remainder & 1) * 0x82F63B78);
            }
        }

        return LittleEndian(~remainder, 4);
    }
}
