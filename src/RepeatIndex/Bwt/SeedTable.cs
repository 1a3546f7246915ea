using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Bwt;

/// <summary>
/// A backward search between two steps. Its rows are distances into their blocks, as <see cref="MoveTable.Depart"/>
/// leaves them.
/// </summary>
internal struct Seed
{
    public int FirstBlock; // −1 if the string does not occur.
    public int LastBlock;
    public uint First;
    public uint Last;
    public int AnchorBlock;
    public int AnchorDistance;
}

/// <summary>
/// The result of backward search for every string of one short length over the commonest symbols, in at most 2r
/// entries. The first steps of a search are the dearest, since their rows span many runs; this skips them.
/// </summary>
internal sealed class SeedTable
{
    private const int Rare = 1 << 30;
    private const int MostBits = 20;

    private readonly int[] codes = new int[256];
    private readonly int symbolBits;

    public SeedTable(Rlbwt bwt, WorkContext work)
    {
        // Fewer symbols allow longer seeds, but fewer patterns end in one.
        IEnumerable<byte> bytes = Enumerable.Range(0, 256).Select(symbol => (byte)symbol);
        byte[] symbols = [.. bytes.OrderByDescending(symbol => bwt.Frequency(symbol))];
        int bits = Bits(bwt);
        symbolBits = Enumerable.Range(1, 8).MaxBy(
            width =>
                bits / width * Math.Pow(
                    symbols.Take(1 << width).Sum(symbol => (double)bwt.Frequency(symbol)) / bwt.Length, bits / width));
        Length = bits / symbolBits;
        for (int code = 0; code < symbols.Length; code++)
        {
            codes[symbols[code]] = code < 1 << symbolBits ? code : Rare;
        }

        Seeds = work.Allocate<Seed>(1 << (symbolBits * Length));
        Array.Fill(Seeds, new Seed { FirstBlock = -1 });
        Fill(bwt, symbols[..(1 << symbolBits)], bwt.AllRows, 0, Length, 0, Length);
    }

    public int Length { get; }

    public Seed[] Seeds { get; }

    /// <summary>About the number of searches after which the table has paid for itself.</summary>
    public static int Cost(Rlbwt bwt) => 1 << (Bits(bwt) - 3);

    /// <summary>The entry for the end of a pattern, or −1 if it is too short or has a rare symbol there.</summary>
    [MethodImpl(Kernel.Inline)]
    public int IndexOf(ReadOnlySpan<byte> pattern)
    {
        if (pattern.Length < Length)
        {
            return -1;
        }

        int index = 0, union = 0;
        foreach (byte symbol in pattern[^Length..])
        {
            union |= codes.At(symbol);
            index = (index << symbolBits) | codes.At(symbol);
        }

        return union < Rare ? index : -1;
    }

    /// <summary>The rows of an entry's string. False if it does not occur.</summary>
    [MethodImpl(Kernel.Inline)]
    public bool TryGetRows(Rlbwt bwt, int index, out RowRange rows)
    {
        Seed seed = Seeds[index];
        rows = seed.FirstBlock < 0 ? default : new RowRange(
            bwt.Blocks[seed.FirstBlock].Start + seed.First,
            bwt.Blocks[seed.LastBlock].Start + seed.Last,
            seed.FirstBlock,
            seed.LastBlock);
        return seed.FirstBlock >= 0;
    }

    private static int Bits(Rlbwt bwt) => Math.Clamp(Kernel.BitLength(bwt.RunCount), 8, MostBits);

    [MethodImpl(Kernel.Hot)]
    private void Fill(
        Rlbwt bwt, byte[] symbols, RowRange rows, int index, int remaining, int anchorBlock, int anchorDistance)
    {
        if (remaining == 0)
        {
            Seeds[index] = new Seed
            {
                FirstBlock = rows.FirstBlock,
                LastBlock = rows.LastBlock,
                First = (uint)(rows.First - bwt.Blocks[rows.FirstBlock].Start),
                Last = (uint)(rows.Last - bwt.Blocks[rows.LastBlock].Start),
                AnchorBlock = anchorBlock,
                AnchorDistance = anchorDistance,
            };
            return;
        }

        for (int code = 0; code < symbols.Length; code++)
        {
            RowRange next = rows;
            if (bwt.Narrow(ref next, symbols[code]))
            {
                (int block, int distance) = next.FirstBlock == rows.FirstBlock
                    ? (anchorBlock, anchorDistance)
                    : (next.FirstBlock, remaining);
                bwt.Map(ref next);
                Fill(
                    bwt,
                    symbols,
                    next,
                    index | (code << (symbolBits * (Length - remaining))),
                    remaining - 1,
                    block,
                    distance);
            }
        }
    }
}
