using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;

namespace RepeatIndex.Storage;

/// <summary>CRC-32C.</summary>
internal static class Checksum
{
    // A checksum is a polynomial over GF(2), whose highest bit is x⁰.
    private const uint Modulus = 0x82F63B78;
    private const uint XToThe8 = 1u << 23;

    /// <summary>The checksum of some bytes and then these, given that of the former; 0 for none.</summary>
    [MethodImpl(Kernel.Hot)]
    public static uint Append(uint checksum, ReadOnlySpan<byte> bytes)
    {
        checksum = ~checksum;
        for (; bytes.Length >= 8; bytes = bytes[8..])
        {
            checksum = BitOperations.Crc32C(checksum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (byte value in bytes)
        {
            checksum = BitOperations.Crc32C(checksum, value);
        }

        return ~checksum;
    }

    /// <summary>The checksum of two stretches one after the other, from their own and the second's length.</summary>
    public static uint Join(uint first, uint second, long secondLength)
    {
        for (uint power = XToThe8; secondLength > 0; secondLength >>= 1)
        {
            first = (secondLength & 1) == 0 ? first : Multiply(first, power);
            power = Multiply(power, power);
        }

        return first ^ second;
    }

    private static uint Multiply(uint left, uint right)
    {
        uint product = 0;
        for (; left != 0; left <<= 1)
        {
            product ^= (left >> 31) * right;
            right = (right >> 1) ^ ((right & 1) * Modulus);
        }

        return product;
    }
}
