using RepeatIndex.PowerShell.Hosting;

namespace RepeatIndex.PowerShell;

/// <summary>
/// One pattern's occurrences on their way to the pipeline's thread. Objects made there die young, which makes
/// them cheaper than objects that wait in a queue.
/// </summary>
internal sealed class OccurrenceList(FoundPattern pattern, Occurrences found) : IBulky
{
    public int Count => found.Offsets.Length;

    public long Bytes => BytesOf(found);

    public PatternOccurrence this[int i] => new(pattern, found.DocumentNumbers[i], found.Offsets[i], found.Strands[i]);

    public static long BytesOf(Occurrences found) => found.Count * (sizeof(int) + sizeof(long) + sizeof(char));
}
