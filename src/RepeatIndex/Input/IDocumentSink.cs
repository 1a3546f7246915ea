namespace RepeatIndex.Input;

/// <summary>How a document was normalised. The values are saved in index files.</summary>
[Flags]
internal enum DocumentForms
{
    None = 0,
    Text = 1,
    Bytes = 2,
    Sequence = 4,
}

/// <summary>Receives documents in order, each as the bytes to index, in pieces of any size.</summary>
internal interface IDocumentSink
{
    void Begin(string name, string description, DocumentForms form);

    void Append(ReadOnlySpan<byte> bytes);

    void End();
}
