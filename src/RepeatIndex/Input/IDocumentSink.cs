using RepeatIndex.Documents;

namespace RepeatIndex.Input;

/// <summary>Receives documents in order, each as the bytes to index, in pieces of any size.</summary>
internal interface IDocumentSink
{
    void Begin(string name, string description, DocumentForms form);

    void Append(ReadOnlySpan<byte> bytes);

    void End();
}
