using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace RepeatIndex.Input;

/// <summary>The checksum of zip and xz, eight bytes at a step. ZipArchive reads it but does not check it.</summary>
internal static class Crc32
{
    private const uint Polynomial = 0xEDB88320;

    // Entry 256 k + b is the remainder of the byte b followed by k zero bytes.
    private static readonly uint[] Table = MakeTable();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Append(uint checksum, ReadOnlySpan<byte> bytes)
    {
        uint[] table = Table;
        uint state = ~checksum;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(bytes) ^ state;
            state = table[(7 * 256) + (byte)word] ^ table[(6 * 256) + (byte)(word >> 8)]
                ^ table[(5 * 256) + (byte)(word >> 16)] ^ table[(4 * 256) + (byte)(word >> 24)]
                ^ table[(3 * 256) + (byte)(word >> 32)] ^ table[(2 * 256) + (byte)(word >> 40)]
                ^ table[256 + (byte)(word >> 48)] ^ table[(byte)(word >> 56)];
        }

        foreach (byte value in bytes)
        {
            state = table[(byte)(state ^ value)] ^ (state >> 8);
        }

        return ~state;
    }

    private static uint[] MakeTable()
    {
        var table = new uint[8 * 256];
        for (int entry = 0; entry < table.Length; entry++)
        {
            uint remainder = entry < 256 ? (uint)entry : table[entry - 256];
            for (int bit = 0; bit < 8; bit++)
            {
                remainder = (remainder >> 1) ^ ((remainder & 1) * Polynomial);
            }

            table[entry] = remainder;
        }

        return table;
    }
}
