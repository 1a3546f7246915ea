namespace RepeatIndex.Documents;

/// <summary>
/// Exact bytes as the public methods take them: as a long or an Array, beside overloads for char and string. With
/// narrower types PowerShell would pass 97 as the string "97", a char as a byte, and a slice of an array as its items
/// joined by spaces.
/// </summary>
internal static class Symbols
{
    public static byte[] ToBytes(Array bytes) => bytes as byte[] ?? [.. bytes.Cast<object>().Select(item => item switch
    {
        byte value => value,
        int value => ToByte(value),
        long value => ToByte(value),
        _ => throw new ArgumentException("Give a byte[], or an array of numbers from 0 to 255.", nameof(bytes)),
    })];

    public static byte ToByte(long symbol)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(symbol);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(symbol, byte.MaxValue);
        return (byte)symbol;
    }
}
