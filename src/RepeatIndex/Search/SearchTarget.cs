using RepeatIndex.Bwt;
using RepeatIndex.Documents;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>What a search needs of an index, whatever its kind.</summary>
internal sealed record SearchTarget(Rlbwt Bwt, DocumentBounds Bounds, Derived<ILocator> Locator);
