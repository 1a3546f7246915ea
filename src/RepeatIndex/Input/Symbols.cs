namespace RepeatIndex.Input;

/// <summary>Single symbols as the public methods take them.</summary>
internal static class Symbols
{
    /// <summary>
    /// A byte, from a number. The methods take a long, and have overloads for char and byte[], because PowerShell
    /// would otherwise pass 97 as the string "97", a char as a byte, and an array as its items joined by spaces.
    /// </summary>
    public static byte ToByte(long symbol)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(symbol);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(symbol, byte.MaxValue);
        return (byte)symbol;
    }
}
