using RepeatIndex.Documents;
using RepeatIndex.Duplicates;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell;

/// <summary>A stretch of a document.</summary>
public class TextPassage
{
    private readonly Stretch stretch;

    internal TextPassage(DocumentSet corpus, Stretch stretch, WorkContext work)
    {
        Corpus = corpus;
        this.stretch = stretch;
        LineMap lines = corpus.Lines(work);
        LineNumber = lines.Find(stretch.Document, stretch.Offset).Number;
        EndLineNumber = lines.Find(stretch.Document, stretch.Offset + stretch.Length - 1).Number;
    }

    /// <summary>The name of its document.</summary>
    public string Document => Corpus.Table.Documents[DocumentNumber].Name;

    /// <summary>That document's number, from 0.</summary>
    public int DocumentNumber => stretch.Document;

    /// <summary>The file that the document came from, or empty.</summary>
    public string Source => Corpus.Table.Documents[DocumentNumber].Source;

    /// <summary>Where it starts in the document, in bytes from 0.</summary>
    public long Offset => stretch.Offset;

    /// <summary>Its length in bytes.</summary>
    public long Length => stretch.Length;

    /// <summary>The line of its first byte, from 1.</summary>
    public long LineNumber { get; }

    /// <summary>The line of its last byte.</summary>
    public long EndLineNumber { get; }

    /// <summary>
    /// Its text as indexed, without a character that either end cuts through. It is read when asked for.
    /// </summary>
    public string Text
    {
        get
        {
            if (Length > IndexedText.LongestString)
            {
                throw new RepeatIndexException(
                    RepeatIndexError.SizeLimitExceeded,
                    "The passage is too long for one string. Read it in parts with Get-IndexedText -Offset -Length.");
            }

            byte[] bytes = Corpus.Extract(DocumentNumber, Offset, (int)Length, new WorkContext());
            return IndexedText.Decode(IndexedText.TrimCutEnd(IndexedText.TrimCutStart(bytes)));
        }
    }

    internal DocumentSet Corpus { get; }

    /// <summary>The document and the lines, as a linter gives them.</summary>
    public override string ToString() =>
        EndLineNumber > LineNumber ? $"{Document}:{LineNumber}-{EndLineNumber}" : $"{Document}:{LineNumber}";
}
