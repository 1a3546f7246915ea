using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;

namespace RepeatIndex.Construction;

/// <summary>
/// What cuts a text into phrases: about one in <paramref name="Spacing"/> of the windows of that many bytes (1 to 8).
/// Eight equal bytes are never one, or a long run would be cut at every symbol.
/// </summary>
internal readonly record struct Triggers(int Window, int Spacing)
{
    public const int WidestSpacing = 1 << 13;

    public static Triggers Default => new(8, 32);

    /// <summary>
    /// A window is a candidate if its product with this reaches <see cref="Threshold"/>. Later bytes are shifted out.
    /// </summary>
    public ulong Factor => 0x9E3779B97F4A7C15 << (64 - (8 * Window));

    public ulong Threshold => ulong.MaxValue - (ulong.MaxValue / (ulong)Spacing);

    /// <summary>The next triggers to try where the parse is too long. They are some of these.</summary>
    public Triggers Coarser => this with { Spacing = 4 * Spacing };

    /// <summary>Whether a window, whose first byte is the lowest, is a trigger.</summary>
    [MethodImpl(Kernel.Inline)]
    public bool Match(ulong window) => window * Factor >= Threshold && Admit(window);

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
