namespace RepeatIndex.Documents;

/// <summary>All that an index knows of its documents, apart from their content.</summary>
internal sealed record DocumentTable(IndexedDocument[] Documents, DocumentBounds Bounds, TextRules Rules)
{
    private const int LookupsByScan = 8;

    private ILookup<string, IndexedDocument>? byName;
    private int lookups;

    /// <summary>The documents of exactly this name. A table is made only once it is asked for several.</summary>
    public IndexedDocument[] Named(string name)
    {
        if (byName is null && Interlocked.Increment(ref lookups) <= LookupsByScan)
        {
            return Array.FindAll(Documents, document => document.Name == name);
        }

        byName ??= Documents.ToLookup(document => document.Name, StringComparer.Ordinal);
        return [.. byName[name]];
    }
}
