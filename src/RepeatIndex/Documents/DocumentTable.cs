namespace RepeatIndex.Documents;

/// <summary>All that an index knows of its documents, apart from their content.</summary>
internal sealed record DocumentTable(IndexedDocument[] Documents, DocumentBounds Bounds, TextRules Rules);
