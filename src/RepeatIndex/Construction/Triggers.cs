using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RepeatIndex.Succinct;

namespace RepeatIndex.Construction;

/// <summary>
/// What cuts a text into phrases: about one in <paramref name="Spacing"/> of the windows of that many bytes (1 to 8).
/// Eight equal bytes are never one, or a long run would be cut at every symbol.
/// </summary>
internal readonly record struct Triggers(int Window, int Spacing)
{
    public const int WidestSpacing = 1 << 13;

    /// <summary>How many windows <see cref="Candidates"/> looks at.</summary>
    public const int Together = 32;

    // A window's hash is the sum of its two halves' products with these.
    private const uint LowFactor = 0x9E3779B1;
    private const uint HighFactor = 0x85EBCA77;

    public static Triggers Default => new(8, 32);

    /// <summary>The next triggers to try where the parse is too long. They are some of these.</summary>
    public Triggers Coarser => new(Window, 4 * Spacing);

    /// <summary>A window is a candidate if its hash reaches this.</summary>
    private uint Threshold { get; } = uint.MaxValue - (uint.MaxValue / (uint)Spacing);

    // Each shifts out the bytes past the window.
    private uint Low => (uint)((ulong)LowFactor << (8 * Math.Max(0, 4 - Window)));

    private uint High => (uint)((ulong)HighFactor << (8 * Math.Min(4, 8 - Window)));

    /// <summary>Whether a window, whose first byte is the lowest, is a trigger.</summary>
    [MethodImpl(Kernel.Inline)]
    public bool Match(ulong window) =>
        ((uint)window * Low) + ((uint)(window >> 32) * High) >= Threshold && Admit(window);

    /// <summary>A bit for each of the first 32 windows that is a candidate. It reads 39 bytes.</summary>
    [MethodImpl(Kernel.Inline)]
    public uint Candidates(ref byte bytes)
    {
        Vector256<uint> low =
            Vector256.Create(Low), high = Vector256.Create(High), threshold = Vector256.Create(Threshold);
        Vector256<uint> found = Reach(ref bytes, 0) | Reach(ref bytes, 1) | Reach(ref bytes, 2) | Reach(ref bytes, 3);
        return found.AsByte().ExtractMostSignificantBits();

        // Every fourth window from an offset, each answered in its own first byte.
        [MethodImpl(Kernel.Inline)]
        Vector256<uint> Reach(ref byte start, nuint offset)
        {
            Vector256<uint> hashes = (Vector256.LoadUnsafe(ref start, offset).AsUInt32() * low)
                + (Vector256.LoadUnsafe(ref start, offset + 4).AsUInt32() * high);
            return Vector256.GreaterThanOrEqual(hashes, threshold) & Vector256.Create(0xFFu << (8 * (int)offset));
        }
    }

    /// <summary>Whether a candidate is a trigger.</summary>
    [MethodImpl(Kernel.Inline)]
    public bool Admit(ulong window) => Window < sizeof(ulong) || window != BitOperations.RotateLeft(window, 8);

    /// <summary>Whether a phrase of at least a window's length starts with a trigger.</summary>
    public bool Start(ReadOnlySpan<byte> phrase)
    {
        Span<byte> window = stackalloc byte[sizeof(ulong)];
        phrase[..Window].CopyTo(window);
        return Match(BinaryPrimitives.ReadUInt64LittleEndian(window));
    }
}
