using RepeatIndex.Bwt;
using RepeatIndex.Cdawg;
using RepeatIndex.Documents;
using RepeatIndex.Lz77;
using RepeatIndex.SuffixTree;

namespace RepeatIndex.Indexes;

/// <summary>The parts that an index is built with and saved with. Those that its kind lacks are null.</summary>
internal sealed record IndexContents(IndexKind Kind, DocumentTable Table, Rlbwt Forward)
{
    public RunSamples? Samples { get; init; }

    public Rlbwt? Reverse { get; init; }

    public FactorRows? Factors { get; init; }

    public CdawgGraph? Graph { get; init; }

    public ClassLinks? Links { get; init; }
}
