using RepeatIndex.Indexes;
using RepeatIndex.Input;
using RepeatIndex.Storage;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Arguments;

/// <summary>
/// An output index that is piped or matched among the inputs is left out, so that a folder can be indexed again. This
/// tells that from an attempt to add to it, in which most of its own files are not read.
/// </summary>
internal sealed class ReplacedIndex
{
    private readonly HashSet<string> sources = [];
    private string? amongInputs;

    public void NoteSource(string name) => sources.Add(name);

    /// <summary>Notes the output among the inputs.</summary>
    public void NoteOutput(string path) => amongInputs = path;

    public void WarnOfLoss(FaultLog faults, WorkContext work)
    {
        string[] old = amongInputs is null ? [] : OldSources(amongInputs, work);
        if (old.Length > 0 && 2 * old.Count(IsReadAgain) <= old.Length)
        {
            faults.Add(
                "replaced",
                amongInputs!,
                "is the index being replaced, and its documents are not kept. To add to it, name it in -Path.");
        }

        amongInputs = null;
    }

    // A member of an archive has the archive's name before its own.
    private bool IsReadAgain(string source) => sources.Contains(source)
        || (source.LastIndexOf('/') is > 0 and int cut && IsReadAgain(source[..cut]));

    // The documents that were piped as strings have the empty source. Format version 1 has no other.
    private static string[] OldSources(string path, WorkContext work)
    {
        try
        {
            return IndexContainer.VersionOf(path) == 1
                ? []
                : [.. IndexFile.ReadOutline(path, work).Table.Documents.Select(one => one.Source).Distinct()];
        }
        catch (RepeatIndexException)
        {
            // What cannot be loaded cannot be added to either.
            return [];
        }
    }
}
