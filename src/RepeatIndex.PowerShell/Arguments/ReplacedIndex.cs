using RepeatIndex.Input;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Arguments;

/// <summary>
/// An output index that is piped or matched among the inputs is left out, so that a folder can be indexed again. This
/// tells that from an attempt to add to it, in which its own files are not read.
/// </summary>
internal sealed class ReplacedIndex(string? path)
{
    private readonly HashSet<string> sources = [];

    public bool IsAmongInputs { get; set; }

    public void NoteSource(string name) => sources.Add(name);

    public void WarnOfLoss(FaultLog faults, WorkContext work)
    {
        if (IsAmongInputs && OldSources(work) is { Length: > 0 } old && !old.Any(IsReadAgain))
        {
            faults.Add(
                "replaced",
                path!,
                "is the index being replaced, and its documents are not kept. To add to it, name it in -Path.");
        }

        IsAmongInputs = false;
    }

    // A member of an archive has the archive's name before its own.
    private bool IsReadAgain(string source) => sources.Contains(source)
        || (source.LastIndexOf('/') is > 0 and int cut && IsReadAgain(source[..cut]));

    private string[] OldSources(WorkContext work)
    {
        try
        {
            IEnumerable<string> all = RlbwtIndex.Read(path!, work).Documents.Select(document => document.Source);
            return [.. all.Where(source => source.Length > 0).Distinct()];
        }
        catch (RepeatIndexException)
        {
            // What cannot be loaded cannot be added to either.
            return [];
        }
    }
}
