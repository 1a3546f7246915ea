using RepeatIndex.Bwt;
using RepeatIndex.Cdawg;
using RepeatIndex.Construction;
using RepeatIndex.Documents;
using RepeatIndex.Lz77;
using RepeatIndex.Repeats;
using RepeatIndex.SuffixTree;
using RepeatIndex.Work;

namespace RepeatIndex.Indexes;

/// <summary>Builds the parts of each kind from a parsed text.</summary>
internal static class IndexBuilder
{
    public static IndexContents Build(
        IndexKind kind, ParsedText text, DocumentTable table, Route route, WorkContext work) => kind switch
        {
            IndexKind.Runs => BuildRuns(text, table, route, work),
            IndexKind.Lz77 => BuildLz77(text, table, route, work),
            _ => BuildWithGraph(kind, text, table, route, work),
        };

    public static SampledRuns BuildReverse(ParsedText text, Route route, WorkContext work) =>
        RunBuilder.Build(text.Reverse(work), work, route);

    public static (RunList Runs, CdawgGraph Graph) BuildGraph(ParsedText text, Route route, WorkContext work)
    {
        var builder = new CdawgBuilder(work);
        return (Sweep(text, builder, route, work).Runs.Runs, builder.Finish(text));
    }

    private static IndexContents BuildRuns(ParsedText text, DocumentTable table, Route route, WorkContext work)
    {
        SampledRuns runs = RunBuilder.Build(text, work, route);
        return new IndexContents(IndexKind.Runs, table, new Rlbwt(runs.Runs, work)) { Samples = runs.Samples };
    }

    private static IndexContents BuildLz77(ParsedText text, DocumentTable table, Route route, WorkContext work)
    {
        ((RunList runs, Factors factors, long[] rows), (SampledRuns reverse, NextSuffixTable next)) = work.Both(
            text.Length,
            () =>
            {
                var factorizer = new Factorizer(work);
                LcpPieces pieces = Sweep(text, factorizer, route, work);
                Factors found = factorizer.Finish(text.Length);
                return (pieces.Runs.Runs, found, FactorRows.FindRows(found, pieces, work));
            },
            () =>
            {
                SampledRuns built = BuildReverse(text, route, work.Quiet());
                return (built, new NextSuffixTable(built.Samples, text.Length, work.Quiet()));
            });
        var factorRows = new FactorRows(
            factors, rows, FactorRows.FindReverseRows(factors, text.Documents, reverse, next, work));
        (Rlbwt forward, Rlbwt backward) = work.Both(
            text.Length, () => new Rlbwt(runs, work), () => new Rlbwt(reverse.Runs, work));
        return new IndexContents(IndexKind.Lz77, table, forward) { Reverse = backward, Factors = factorRows };
    }

    private static IndexContents BuildWithGraph(
        IndexKind kind, ParsedText text, DocumentTable table, Route route, WorkContext work)
    {
        bool isTree = kind == IndexKind.SuffixTree;
        ((RunList runs, CdawgGraph graph), RunList? reverse) = work.Both(
            text.Length, () =>
                BuildGraph(text, route, work), () => isTree ? BuildReverse(text, route, work.Quiet()).Runs : null);
        var forward = new Rlbwt(runs, work);
        return new IndexContents(kind, table, forward)
        {
            Graph = graph,
            Links = isTree ? ClassLinks.Build(new ClassTable(graph, work), forward, work) : null,
            Reverse = reverse is null ? null : new Rlbwt(reverse, work),
        };
    }

    // The samples and φ⁻¹ serve only construction; no composite kind keeps them.
    private static LcpPieces Sweep(ParsedText text, IRepeatVisitor visitor, Route route, WorkContext work)
    {
        var pieces = new LcpPieces(text, RunBuilder.Build(text, work, route), work);
        RepeatSweep.Run(pieces, [visitor], work);
        return pieces;
    }
}
