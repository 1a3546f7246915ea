namespace RepeatIndex.Lz77;

/// <summary>The factors, tied to the two RLBWTs: all that an index keeps of LZ77.</summary>
/// <param name="Factors">The factorization.</param>
/// <param name="Rows">The first row that starts with each factor.</param>
/// <param name="ReverseRows">
/// The row, in the reverse BWT, of what precedes each factor in its document: Lemma 3's marks.
/// </param>
internal sealed record FactorRows(Factors Factors, long[] Rows, long[] ReverseRows);
