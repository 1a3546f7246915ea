using RepeatIndex.Succinct;

namespace RepeatIndex.Bwt;

/// <summary>The BWT as its maximal runs. Each terminator is a run of its own.</summary>
/// <param name="Symbols">Each run's byte, or <see cref="Terminator"/>.</param>
/// <param name="Starts">Each run's first row, and then the number of rows.</param>
/// <param name="Terminators">For each terminator run in row order, the document that it ends.</param>
internal sealed record RunList(ushort[] Symbols, long[] Starts, int[] Terminators)
{
    /// <summary>Stands for every terminator, although they all sort before the bytes.</summary>
    public const int Terminator = 256;

    public int Count => Symbols.Length;
}

/// <summary>The suffix array's values in the first and the last row of each run.</summary>
internal sealed record RunSamples(PackedVector First, PackedVector Last);
