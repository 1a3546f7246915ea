using RepeatIndex.Construction;
using RepeatIndex.Repeats;
using RepeatIndex.Work;

namespace RepeatIndex.Duplicates;

/// <summary>
/// Finds the duplicated bytes of a collection in each of the three scopes. A byte is duplicated if it lies in a string
/// of the least length that also occurs in the scope.
/// </summary>
internal sealed class DuplicateFinder(int minimumLength, WorkOptions? options = null, Route route = Route.Automatic)
{
    private readonly WorkContext work = new(options);

    /// <summary>What also starts earlier in the collection.</summary>
    public Duplication Earlier(DocumentSet corpus)
    {
        var matches = new EarlierMatches(corpus.Bounds.TextLength, work, minimumLength);
        Sweep(corpus, matches);
        ReadOnlySpan<EarlierMatch> found = matches.Finish().AsSpan(1); // The first is the empty one at position 0.
        Copy[] copies = work.Allocate<Copy>(found.Length);
        for (int i = 0; i < copies.Length; i++)
        {
            copies[i] = new Copy(found[i].Position, found[i].End, found[i].Source);
        }

        return new Duplication(corpus, corpus, copies, work);
    }

    /// <summary>What is also in another document.</summary>
    public Duplication AcrossDocuments(DocumentSet corpus)
    {
        var graph = LongRepeatGraph.Of(corpus.Parse(work), minimumLength, route, work);
        return new Duplication(corpus, corpus, ForeignMatches.Find(graph, corpus.Bounds, 0, work), work);
    }

    /// <summary>What is also in an index.</summary>
    public Duplication InBaseline(DocumentSet corpus, RlbwtIndex baseline, bool bothStrands)
    {
        ParsedText text = corpus.Parse(work);
        Copy[] copies = BaselineMatching.Suits(text.Length, baseline)
            ? BaselineMatching.Find(text, baseline, minimumLength, bothStrands, options)
            : BaselineSweep.Find(text, baseline, minimumLength, bothStrands, route, work);
        return new Duplication(corpus, DocumentSet.Of(baseline), copies, work);
    }

    // A method of its own, so that the sorted suffixes are gone when it returns.
    private void Sweep(DocumentSet corpus, EarlierMatches matches) =>
        RepeatSweep.Run(SortedText.Of(corpus.Parse(work), work, route), matches, work);
}
