using RepeatIndex.Work;

namespace RepeatIndex.Documents;

/// <summary>All that an index knows of its documents, apart from their content.</summary>
internal sealed record DocumentTable(IndexedDocument[] Documents, DocumentBounds Bounds, TextRules Rules)
{
    private const int LookupsByScan = 8;

    private ILookup<string, IndexedDocument>? byName;
    private int lookups;

    /// <summary>Documents that are numbered already.</summary>
    public static DocumentTable Of(IndexedDocument[] documents, TextRules rules, WorkContext work)
    {
        long[] starts = work.Allocate<long>(documents.Length + 1L);
        for (int number = 0; number < documents.Length; number++)
        {
            starts[number + 1] = starts[number] + documents[number].Length + 1;
        }

        return new DocumentTable(documents, new DocumentBounds(starts, work), rules);
    }

    /// <summary>The documents of tables that treat case alike, numbered on from one to the next.</summary>
    public static DocumentTable Join(IReadOnlyList<DocumentTable> tables, WorkContext work)
    {
        IndexedDocument[] all = work.Allocate<IndexedDocument>(tables.Sum(table => table.Documents.LongLength));
        DocumentForms forms = DocumentForms.None;
        int number = 0;
        foreach (DocumentTable table in tables)
        {
            forms |= table.Rules.Forms;
            foreach (IndexedDocument document in table.Documents)
            {
                all[number] = document.Number == number ? document : document.Copy(number, document.PropertyList);
                number++;
            }
        }

        return Of(all, new TextRules(forms, tables[0].Rules.IgnoreCase), work);
    }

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
