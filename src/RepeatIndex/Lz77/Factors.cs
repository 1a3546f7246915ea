namespace RepeatIndex.Lz77;

/// <summary>
/// The greedy LZ77 factorization with self-overlap. A new symbol, and so each terminator, is a factor.
/// </summary>
/// <param name="Starts">Each factor's position, and then the text's length.</param>
/// <param name="Sources">Where each factor was copied from, or <see cref="Literal"/>.</param>
internal sealed record Factors(long[] Starts, long[] Sources)
{
    public const long Literal = -1;

    public int Count => Sources.Length;

    public long Length(int factor) => Starts[factor + 1] - Starts[factor];
}
