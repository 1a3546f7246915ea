namespace RepeatIndex.Search;

/// <summary>How often something occurs, and in which documents.</summary>
internal sealed class GroupTally
{
    public long Count { get; private set; }

    public int DocumentCount { get; private set; }

    public int FirstDocument { get; private set; } = int.MaxValue;

    public int LastDocument { get; private set; } = -1;

    /// <summary>
    /// Adds occurrences in a document. Those in one document must come together, or say whether it is new.
    /// </summary>
    public void Add(int document, long count, bool? isNewDocument = null)
    {
        Count += count;
        DocumentCount += isNewDocument ?? document != LastDocument ? 1 : 0;
        FirstDocument = Math.Min(FirstDocument, document);
        LastDocument = Math.Max(LastDocument, document);
    }

    /// <summary>Adds occurrences in so many other documents, from the first to the last.</summary>
    public void AddOthers(long count, int documents, int first, int last)
    {
        Count += count;
        DocumentCount += documents;
        FirstDocument = Math.Min(FirstDocument, first);
        LastDocument = Math.Max(LastDocument, last);
    }
}
