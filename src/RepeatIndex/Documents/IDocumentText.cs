using RepeatIndex.Work;

namespace RepeatIndex.Documents;

/// <summary>Documents whose text can be read back.</summary>
internal interface IDocumentText
{
    DocumentTable Table { get; }

    /// <summary>Copies a stretch of a document.</summary>
    byte[] Extract(int document, long offset, int length, WorkContext work);
}
