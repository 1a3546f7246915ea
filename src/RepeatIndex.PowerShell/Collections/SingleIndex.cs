using RepeatIndex.Documents;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Findings;
using RepeatIndex.PowerShell.Hosting;
using RepeatIndex.Search;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Collections;

/// <summary>One index in memory, which answers as its results are enumerated.</summary>
internal sealed class SingleIndex(RlbwtIndex index) : SearchedCollection
{
    private const int MostInstantOccurrences = 256;

    private readonly SearchTarget target = index.Parts.Target;

    public override DocumentTable Table => target.Table;

    public override Overhead Overhead => Overhead.None;

    public override bool IsSharded => index.Parts.Contents.Shard is not null;

    public override PatternRules Rules(WorkContext work) => target.Rules.Get(work);

    // A literal search takes microseconds, and its count tells whether the rest is worth a worker. Any other runs on
    // one.
    public override Answers Find(
        PatternQuestion question, bool[]? chosen, List<Query> batch, Action<Query> absent, WorkOptions work)
    {
        var scope = new SearchScope(target, chosen);
        var context = new WorkContext(work);
        if (question.Matching.IsRegex)
        {
            return new Answers(batch.SelectMany(AnswerExpression));
        }

        if (!question.Matching.IsLiteral)
        {
            return new Answers(Enumerable.Repeat(batch, 1).SelectMany(_ => Report(batch, MatchBatch())));
        }

        MatchList[] matches = MatchBatch();
        bool isInstant = matches[0].Count(0) <= MostInstantOccurrences
            || (question.Report == PatternReport.Counts && scope.TakesAll(matches[0][0]));
        return new Answers(Report(batch, matches), isInstant && !question.Without);

        MatchList[] MatchBatch()
        {
            MatchList[] lists = Match(question.Matching, batch, context);
            TellOfAbsent(batch, lists, absent);
            return lists;
        }

        IEnumerable<object> AnswerExpression(Query pattern)
        {
            try
            {
                // A failure stops all of an operation's threads for good, so each expression has its own.
                return Report([pattern], Match(question.Matching, [pattern], new WorkContext(work)));
            }
            catch (RepeatIndexException fault) when (fault.Error == RepeatIndexError.InvalidPattern)
            {
                return [Errors.Record(fault, pattern.Text)];
            }
        }

        IEnumerable<object> Report(List<Query> patterns, MatchList[] lists) =>
            new PatternObjects(this, chosen, question)
                .Of(patterns, new IndexFindings(this, scope, question, patterns, lists, context));
    }

    /// <summary>The matches of patterns, which may have been normalised for more forms than this index has.</summary>
    public MatchList[] Match(MatchOptions matching, List<Query> batch, WorkContext work)
    {
        if (batch.TrueForAll(pattern => pattern.Variants.Length == 1))
        {
            return matching.Match(target, Query.BytesOf(batch), work);
        }

        DocumentForms forms = Table.Rules.Forms;
        return matching.Match(target, batch.ConvertAll(pattern => Narrowed(pattern.Variants, forms)), work);
    }

    public override IEnumerable<int[]> MatchingStatistics(List<byte[]> queries, bool bothStrands, WorkOptions work) =>
        index.GetMatchingStatistics(queries, bothStrands, work);

    public override IEnumerable<MaximalMatch[]> MaximalMatches(
        List<byte[]> queries, int minimumLength, bool bothStrands, WorkOptions work) =>
        index.GetMaximalMatches(queries, minimumLength, bothStrands, work);

    public override byte[] Extract(int document, long offset, int length, WorkContext work) =>
        target.Extractor.Read(document, offset, length, work);

    // Where all the documents have one form, counting need not look at each occurrence's.
    private static PatternVariant[] Narrowed(PatternVariant[] variants, DocumentForms forms) =>
        variants.Length == 1 || !int.IsPow2((int)forms)
            ? variants
            : [.. variants.Where(variant => (variant.Forms & forms) != 0)
                .Select(variant => variant with { Forms = DocumentForms.None })];

    private static void TellOfAbsent(List<Query> batch, MatchList[] matches, Action<Query> absent)
    {
        int next = 0;
        foreach (MatchList list in matches)
        {
            for (int pattern = 0; pattern < list.PatternCount; pattern++, next++)
            {
                if (list[pattern].IsEmpty)
                {
                    absent(batch[next]);
                }
            }
        }
    }
}
