using RepeatIndex.Documents;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Hosting;
using RepeatIndex.Search;

namespace RepeatIndex.PowerShell;

/// <summary>
/// One pattern's occurrences on their way to the pipeline's thread. Objects made there die young, which makes them
/// cheaper than objects that wait in a queue.
/// </summary>
internal sealed class OccurrenceList(Query pattern, RowMatch[] matches, Occurrences found, IDocumentText index)
    : IBulky, ISelfWriting
{
    private const int OccurrencesPerReport = 256;

    private FoundText?[]? texts;

    public Query Pattern => pattern;

    public IDocumentText Index => index;

    public RowMatch[] Matches => matches;

    public Occurrences Found => found;

    public int Count => found.Offsets.Length;

    public long Bytes => BytesOf(found);

    /// <summary>Whether what was found may differ from the pattern, so that the table should show it.</summary>
    public bool ShowsMatch { get; set; }

    public PatternOccurrence this[int hit] => new(TextOf(hit), found.DocumentNumbers[hit], found.Offsets[hit]);

    public static long BytesOf(Occurrences found) => found.Count * (sizeof(int) + sizeof(long) + sizeof(char));

    public FoundText TextOf(int hit)
    {
        int match = found.MatchOf(hit, matches);
        texts ??= new FoundText?[matches.Length];
        return texts[match] ??= new FoundText(pattern, matches[match], index);
    }

    public void WriteTo(PSCmdlet command, Reporter reporter)
    {
        for (int hit = 0; hit < Count; hit++)
        {
            if (hit % OccurrencesPerReport == 0)
            {
                reporter.Report(new WorkProgress("Listing occurrences", hit, Count));
            }

            command.WriteObject(ShowsMatch ? WithMatchView(this[hit]) : this[hit]);
        }
    }

    private static PSObject WithMatchView(PatternOccurrence occurrence)
    {
        var shown = new PSObject(occurrence);
        shown.TypeNames.Insert(0, "RepeatIndex.PowerShell.PatternOccurrence#Match");
        return shown;
    }
}
