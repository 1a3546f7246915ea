using RepeatIndex.Documents;

namespace RepeatIndex.Input;

/// <summary>Receives documents in order, each as the bytes to index, in pieces of any size.</summary>
internal interface IDocumentSink
{
    /// <summary>Where a sink that takes many sources gathers their faults. Null has each source tell its own.</summary>
    FaultLog? Faults => null;

    /// <summary>Tells where the documents from now on come from, and their properties.</summary>
    void SetOrigin(string source, KeyValuePair<string, string>[] properties)
    {
    }

    void Begin(string name, string description, DocumentForms form);

    void Append(ReadOnlySpan<byte> bytes);

    void End();
}
