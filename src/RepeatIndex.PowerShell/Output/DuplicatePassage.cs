using RepeatIndex.Duplicates;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell;

/// <summary>A passage that is, as a whole, a copy of another place.</summary>
public sealed class DuplicatePassage : TextPassage
{
    internal DuplicatePassage(Duplication found, Passage passage, WorkContext work)
        : base(found.Corpus, passage.Own, work)
    {
        OtherDocument = found.Scope.Table.Documents[passage.Other.Document].Name;
        OtherDocumentNumber = passage.Other.Document;
        OtherOffset = passage.Other.Offset;
        OtherLineNumber = found.Scope.Lines(work).Find(OtherDocumentNumber, OtherOffset).Number;
        Strand = passage.IsReverse ? '-' : '+';
    }

    /// <summary>The name of the document where the scope first has the same text.</summary>
    public string OtherDocument { get; }

    /// <summary>That document's number, from 0; in the baseline, if there is one.</summary>
    public int OtherDocumentNumber { get; }

    /// <summary>Where the text starts there.</summary>
    public long OtherOffset { get; }

    /// <summary>The line where it starts there, from 1.</summary>
    public long OtherLineNumber { get; }

    /// <summary>+, or - where the baseline has only the reverse complement.</summary>
    public char Strand { get; }
}
