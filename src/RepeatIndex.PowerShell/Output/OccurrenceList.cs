using RepeatIndex.PowerShell.Hosting;

namespace RepeatIndex.PowerShell;

/// <summary>
/// One pattern's occurrences on their way to the pipeline's thread. Objects made there die young, which makes
/// them cheaper than objects that wait in a queue.
/// </summary>
internal sealed class OccurrenceList(FoundPattern pattern, Occurrences found) : IBulky, ISelfWriting
{
    private const int OccurrencesPerReport = 256;

    public int Count => found.Offsets.Length;

    public long Bytes => BytesOf(found);

    public PatternOccurrence this[int i] => new(pattern, found.DocumentNumbers[i], found.Offsets[i], found.Strands[i]);

    public static long BytesOf(Occurrences found) => found.Count * (sizeof(int) + sizeof(long) + sizeof(char));

    public void WriteTo(PSCmdlet command, Reporter reporter)
    {
        for (int i = 0; i < Count; i++)
        {
            if (i % OccurrencesPerReport == 0)
            {
                reporter.Report(new WorkProgress("Listing occurrences", i, Count));
            }

            command.WriteObject(this[i]);
        }
    }
}
