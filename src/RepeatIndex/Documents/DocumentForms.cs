namespace RepeatIndex.Documents;

/// <summary>How a document was normalised. The values are saved in index files.</summary>
[Flags]
internal enum DocumentForms
{
    None = 0,
    Text = 1,
    Bytes = 2,
    Sequence = 4,
}
