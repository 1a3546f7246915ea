using RepeatIndex.Bwt;
using RepeatIndex.Documents;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>What a search needs of an index, whatever its kind.</summary>
internal sealed record SearchTarget(
    LazyBwt Bwt,
    DocumentBounds Bounds,
    TextExtractor Extractor,
    Derived<LineMap> Lines,
    Derived<Amortized<ILocator>> Locators)
{
    /// <summary>What should locate about so many more occurrences.</summary>
    public ILocator Locator(long occurrences, WorkContext work) => Locators.Get(work).For(occurrences, work);
}
