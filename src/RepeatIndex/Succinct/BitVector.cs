using System.Numerics;
using System.Runtime.CompilerServices;
using RepeatIndex.Work;

namespace RepeatIndex.Succinct;

/// <summary>
/// Bits with rank, at two bits of space each: every 32 bits share a word with the count of ones before them.
/// </summary>
internal readonly struct BitVector(int length, WorkContext work)
{
    private readonly ulong[] words = work.Allocate<ulong>((length >> 5) + 1);

    public void Set(int index) => words[index >> 5] |= 1u << index;

    public bool this[int index] => ((words[index >> 5] >> (index & 31)) & 1) != 0;

    public void Prefetch(int index) => words.Prefetch(index >> 5);

    /// <summary>Makes <see cref="Rank"/> work. Call it once, after the last <see cref="Set"/>.</summary>
    public void Seal()
    {
        ulong ones = 0;
        foreach (ref ulong word in words.AsSpan())
        {
            word |= ones << 32;
            ones += (ulong)BitOperations.PopCount((uint)word);
        }
    }

    /// <summary>The ones before an index.</summary>
    [MethodImpl(Kernel.Inline)]
    public int Rank(int index)
    {
        ulong word = words[index >> 5];
        return (int)(word >> 32) + BitOperations.PopCount((uint)word & ((1u << index) - 1));
    }
}
