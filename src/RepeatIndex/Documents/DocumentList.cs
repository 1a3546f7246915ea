using System.Collections.ObjectModel;
using System.Globalization;

namespace RepeatIndex.Documents;

/// <summary>Documents as users get them. Its text is what Export-Csv writes.</summary>
internal sealed class DocumentList(IndexedDocument[] documents) : ReadOnlyCollection<IndexedDocument>(documents)
{
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Count} {(Count == 1 ? "document" : "documents")}");
}
