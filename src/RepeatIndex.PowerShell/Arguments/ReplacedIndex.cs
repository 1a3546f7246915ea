using RepeatIndex.Indexes;
using RepeatIndex.Input;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Arguments;

/// <summary>
/// An output index that is piped or matched among the inputs is left out, so that a folder can be indexed again. This
/// tells that from an attempt to add to it, in which its own files are not read.
/// </summary>
internal sealed class ReplacedIndex
{
    private readonly HashSet<string> sources = [];
    private readonly List<string> amongInputs = [];

    public void NoteSource(string name) => sources.Add(name);

    /// <summary>Notes the output, or one of its shards, among the inputs.</summary>
    public void NoteOutput(string path) => amongInputs.Add(path);

    public void WarnOfLoss(FaultLog faults, WorkContext work)
    {
        string[] old = [.. amongInputs.SelectMany(path => OldSources(path, work))];
        if (old.Length > 0 && !old.Any(IsReadAgain))
        {
            faults.Add(
                "replaced",
                amongInputs[0],
                "is the index being replaced, and its documents are not kept. To add to it, name it in -Path.");
        }

        amongInputs.Clear();
    }

    // A member of an archive has the archive's name before its own.
    private bool IsReadAgain(string source) => sources.Contains(source)
        || (source.LastIndexOf('/') is > 0 and int cut && IsReadAgain(source[..cut]));

    private static string[] OldSources(string path, WorkContext work)
    {
        try
        {
            IEnumerable<string> all = IndexFile.ReadOutline(path, work).Table.Documents.Select(one => one.Source);
            return [.. all.Where(source => source.Length > 0).Distinct()];
        }
        catch (RepeatIndexException)
        {
            // What cannot be loaded cannot be added to either.
            return [];
        }
    }
}
