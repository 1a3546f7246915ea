using RepeatIndex.Documents;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Collections;
using RepeatIndex.PowerShell.Findings;
using RepeatIndex.Search;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Requests;

/// <summary>Asks a shard for patterns, which are normalised for the whole collection.</summary>
internal sealed class PatternRequest(PatternQuestion question, List<Query> patterns) : ShardRequest
{
    public override int Count => patterns.Count;

    protected override int MostPerStep => question.Matching.IsRegex ? 1 : base.MostPerStep;

    public static PatternRequest UnpackFields(Unpacker packed)
    {
        var matching = new MatchOptions
        {
            BothStrands = packed.Flag(),
            IsRna = packed.Flag(),
            IgnoreCase = packed.Flag(),
            Degenerate = packed.Flag(),
            IsRegex = packed.Flag(),
            AreEdits = packed.Flag(),
            OnlyCounts = packed.Flag(),
            Errors = packed.Int(),
        };
        var question = new PatternQuestion(matching, (PatternReport)packed.Int())
        {
            First = packed.Number(),
            Context = packed.Flag() ? packed.Int() : null,
            IncludeLine = packed.Flag(),
            Lines = new Reach(packed.Int(), packed.Int(), InLines: true),
        };
        Func<PatternVariant> variant = () => new PatternVariant(packed.Bytes(), (DocumentForms)packed.Int());
        return new PatternRequest(question, [.. packed.Items(() => Query.FromVariants(packed.Items(variant)))]);
    }

    public override void Pack(Packer packer)
    {
        packer.Number((int)RequestKind.Patterns);
        PackQuestion(packer);
        packer.Number(patterns.Count);
        foreach (Query pattern in patterns)
        {
            packer.Number(pattern.Variants.Length);
            foreach (PatternVariant variant in pattern.Variants)
            {
                packer.Bytes(variant.Bytes);
                packer.Number((int)variant.Forms);
            }
        }
    }

    protected override int SizeOf(int item) => patterns[item].Bytes.Length;

    protected override IEnumerable<int> PackAnswers(
        RlbwtIndex index, bool[]? chosen, Range items, Packer reply, WorkContext work)
    {
        List<Query> batch = patterns[items];
        var alone = new SingleIndex(index);
        MatchList[] matches = alone.Match(question.Matching, batch, work);
        var scope = new SearchScope(index.Parts.Target, chosen);
        var findings = new IndexFindings(alone, scope, question, batch, matches, work);
        return new FindingsPacker(findings, matches, reply).Pack(question.Report);
    }

    private void PackQuestion(Packer packer)
    {
        MatchOptions matching = question.Matching;
        packer.Flag(matching.BothStrands);
        packer.Flag(matching.IsRna == true);
        packer.Flag(matching.IgnoreCase);
        packer.Flag(matching.Degenerate);
        packer.Flag(matching.IsRegex);
        packer.Flag(matching.AreEdits);
        packer.Flag(matching.OnlyCounts);
        packer.Number(matching.Errors);
        packer.Number((int)question.Report);
        packer.Number(question.First);
        packer.Flag(question.Context is not null);
        if (question.Context is int width)
        {
            packer.Number(width);
        }

        packer.Flag(question.IncludeLine);
        packer.Number(question.Lines.Before);
        packer.Number(question.Lines.After);
    }
}
