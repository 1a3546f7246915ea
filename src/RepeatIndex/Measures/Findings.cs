using RepeatIndex.Bwt;
using RepeatIndex.Construction;
using RepeatIndex.Lz77;
using RepeatIndex.Repeats;
using RepeatIndex.Work;

namespace RepeatIndex.Measures;

/// <summary>What was found in one direction of a text; null where it was not looked for.</summary>
internal readonly record struct DirectionFindings(
    long? Runs, long? Factors = null, RepeatCounter? Repeats = null, SubstringComplexity? Delta = null);

/// <summary>The quantities behind the measures of one text.</summary>
internal sealed record Findings(long[] SymbolCounts, DirectionFindings Forward, DirectionFindings Reverse)
{
    /// <summary>Does only the work that the wanted measures need, the two directions side by side.</summary>
    public static Findings Of(ParsedText text, MeasureOptions wanted, WorkContext work)
    {
        (Needs forwardNeeds, Needs reverseNeeds) = NeedsOf(wanted);
        (DirectionFindings forward, DirectionFindings reverse) = work.Both(
            text.Length,
            () => forwardNeeds == default ? default : Examine(text, forwardNeeds, work),
            () => reverseNeeds == default ? default : Examine(text.Reverse(work), reverseNeeds, work));
        return new Findings(text.CountSymbols(), forward, reverse);
    }

    /// <summary>Whether more is wanted than an RLBWT shows by itself.</summary>
    public static bool NeedText(MeasureOptions wanted) =>
        NeedsOf(wanted) is var (forward, reverse) && (forward with { Runs = false } != default || reverse != default);

    private static (Needs Forward, Needs Reverse) NeedsOf(MeasureOptions wanted) => (
        new Needs(
            wanted.Wants(Measure.BwtRuns, Measure.SymbolsPerRun),
            wanted.Wants(Measure.Lz77Factors, Measure.SymbolsPerFactor),
            wanted.Wants(
                Measure.MaximalRepeats, Measure.RightExtensions, Measure.RunsLowerBound, Measure.RunsUpperBound),
            wanted.Wants(Measure.Delta, Measure.DeltaLength)),
        new Needs(
            wanted.Wants(Measure.ReverseBwtRuns),
            wanted.Wants(Measure.ReverseLz77Factors),
            wanted.Wants(Measure.LeftExtensions),
            false));

    private static DirectionFindings Examine(ParsedText text, Needs needs, WorkContext work)
    {
        SampledRuns runs = RunBuilder.Build(text, work);
        if (needs with { Runs = false } == default)
        {
            return new DirectionFindings(runs.Runs.Count);
        }

        var pieces = new LcpPieces(text, runs, work);
        SubstringComplexity? delta = needs.Delta ? SubstringComplexity.Of(pieces, work) : null;
        Factorizer? factorizer = needs.Factors ? new Factorizer(work) : null;
        RepeatCounter? counter = needs.Repeats ? new RepeatCounter() : null;
        IRepeatVisitor[] visitors = [.. new IRepeatVisitor?[] { factorizer, counter }.OfType<IRepeatVisitor>()];
        if (visitors.Length > 0)
        {
            RepeatSweep.Run(pieces, visitors, work);
        }

        return new DirectionFindings(runs.Runs.Count, factorizer?.Finish(text.Length).Count, counter, delta);
    }

    private readonly record struct Needs(bool Runs, bool Factors, bool Repeats, bool Delta);
}
