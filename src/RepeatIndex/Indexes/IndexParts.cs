using RepeatIndex.Bwt;
using RepeatIndex.Cdawg;
using RepeatIndex.Construction;
using RepeatIndex.Documents;
using RepeatIndex.Lz77;
using RepeatIndex.Search;
using RepeatIndex.SuffixTree;
using RepeatIndex.Work;

namespace RepeatIndex.Indexes;

/// <summary>
/// Every structure that a query may need. Each is laid out from the saved parts on first use; a part that the kind
/// lacks is built from the text, which is read back from the RLBWT for the purpose and dropped again.
/// </summary>
internal sealed class IndexParts
{
    public IndexParts(IndexContents contents)
    {
        (_, DocumentTable table, Rlbwt forward) = Contents = contents;
        Extractor = new(work => new TextExtractor(forward, table.Bounds, work));
        Reverse = new(
            work => new Rlbwt(IndexBuilder.BuildReverse(Recover(work), Route.Automatic, work).Runs, work),
            contents.Reverse);
        var classes = new Derived<ClassTable>(
            work =>
                new ClassTable(
                    contents.Graph ?? IndexBuilder.BuildGraph(Recover(work), Route.Automatic, work).Graph, work));
        var links = new Derived<ClassLinks>(work => ClassLinks.Build(classes.Get(work), forward, work), contents.Links);
        Tree = new(
            work => new CompactSuffixTree(new TreeShape(classes.Get(work), work), forward, Reverse, links, table));
        Matcher = new(work => new ClimbingMatcher(classes.Get(work), forward, work));
        Locator = new(work => contents switch
        {
            { Samples: { } samples } => new SampleLocator(forward, samples, work),
            { Factors: { } factors, Reverse: { } reverse } => new Lz77Locator(forward, reverse, factors, work),
            _ => new CdawgLocator(contents.Graph!),
        });
        Target = new SearchTarget(forward, table.Bounds, Locator);

        ParsedText Recover(WorkContext work) => TextRecovery.Parse(Extractor.Get(work), work);
    }

    public IndexContents Contents { get; }

    public SearchTarget Target { get; }

    public Derived<ILocator> Locator { get; }

    public Derived<TextExtractor> Extractor { get; }

    public Derived<Rlbwt> Reverse { get; }

    public Derived<CompactSuffixTree> Tree { get; }

    public Derived<ClimbingMatcher> Matcher { get; }

    /// <summary>The rows of literal patterns.</summary>
    public MatchList[] Match(IReadOnlyList<byte[]> patterns, bool bothStrands, WorkContext work) =>
        PatternSearch.Run(new ExactMatching(Target.Bwt, patterns, bothStrands, work), patterns, work);
}
