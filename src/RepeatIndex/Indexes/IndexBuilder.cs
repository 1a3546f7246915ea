using RepeatIndex.Bwt;
using RepeatIndex.Cdawg;
using RepeatIndex.Construction;
using RepeatIndex.Lz77;
using RepeatIndex.Repeats;
using RepeatIndex.SuffixTree;
using RepeatIndex.Work;

namespace RepeatIndex.Indexes;

/// <summary>Builds the parts of each kind from a parsed text.</summary>
internal static class IndexBuilder
{
    public static IndexContents Build(IndexKind kind, ParsedText text, DocumentTable table, Route route, WorkContext work)
    {
        if (kind == IndexKind.Runs)
        {
            SampledRuns runs = RunBuilder.Build(text, work, route);
            return new IndexContents(kind, table, new Rlbwt(runs.Runs, work)) { Samples = runs.Samples };
        }

        RunList? forwardRuns = null;
        Rlbwt? reverse = null;
        Factors? factors = null;
        CdawgGraph? graph = null;
        work.Both(
            text.Length,
            () =>
            {
                if (kind == IndexKind.Lz77)
                {
                    var factorizer = new Factorizer(work);
                    forwardRuns = Sweep(text, factorizer, route, work);
                    factors = factorizer.Finish(text.Length);
                }
                else
                {
                    (forwardRuns, graph) = BuildGraph(text, route, work);
                }
            },
            () => reverse = kind == IndexKind.Cdawg ? null : BuildReverse(text, route, work.Quiet()));

        var forward = new Rlbwt(forwardRuns!, work);
        return new IndexContents(kind, table, forward)
        {
            Reverse = reverse,
            Factors = factors is null ? null : FactorRows.Build(factors, text, forward, reverse!, work),
            Graph = graph,
            Links = kind == IndexKind.SuffixTree ? ClassLinks.Build(new TreeShape(graph!, work), forward, work) : null,
        };
    }

    public static Rlbwt BuildReverse(ParsedText text, Route route, WorkContext work) => new(RunBuilder.Build(text.Reverse(work), work, route).Runs, work);

    public static (RunList Runs, CdawgGraph Graph) BuildGraph(ParsedText text, Route route, WorkContext work)
    {
        var builder = new CdawgBuilder(work);
        return (Sweep(text, builder, route, work), builder.Finish(text));
    }

    // The samples and φ⁻¹ serve only this pass; no composite kind keeps them.
    private static RunList Sweep(ParsedText text, IRepeatVisitor visitor, Route route, WorkContext work)
    {
        SampledRuns runs = RunBuilder.Build(text, work, route);
        RepeatSweep.Run(new LcpPieces(text, runs, work), [visitor], work);
        return runs.Runs;
    }
}
