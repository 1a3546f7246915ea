using System.Diagnostics;
using RepeatIndex.PowerShell.Collections;

namespace RepeatIndex.PowerShell.Hosting;

/// <summary>
/// Decides when piped queries are answered. A command can write only while it is being given an object, so whatever
/// it holds back waits for the producer's next one. It therefore holds nothing back until the producer has shown,
/// by a long unbroken burst, that it is fast; a pause ends the burst.
/// <para>
/// Where any answer takes long, as on other machines, it holds them until as much time has passed as the last took.
/// </para>
/// </summary>
internal sealed class BatchPacer(SearchedCollection collection)
{
    private const int PromptItems = 256;
    private const int LargestBatch = 8192;
    private const int LargestBatchLength = 1 << 20;

    private static readonly long Hesitation = Stopwatch.Frequency / 1000;
    private static readonly long Pause = Stopwatch.Frequency / 20;

    private readonly BatchSizes sizes = collection.Batches;
    private long idleSince = Stopwatch.GetTimestamp();
    private long answeredAt = Stopwatch.GetTimestamp();
    private long patience = collection.Overhead == Overhead.Loading ? Stopwatch.Frequency : 0;
    private long heldSince;
    private long heldLength;
    private int held;
    private long burst;

    /// <summary>Notes the arrival of a query of this length, and tells whether to answer all that are held.</summary>
    public bool Arrived(long length)
    {
        long now = Stopwatch.GetTimestamp();
        long gap = now - idleSince;
        burst = gap >= Pause ? 0 : gap >= Hesitation ? burst / 2 : burst + 1;
        if (held++ == 0)
        {
            heldSince = now;
        }

        idleSince = now;
        heldLength += length;
        if (collection.Overhead >= Overhead.Call)
        {
            return now - answeredAt >= patience || held >= sizes.Most || heldLength >= sizes.MostBytes;
        }

        return burst <= PromptItems || held >= Math.Min(burst / 4, LargestBatch) || heldLength >= LargestBatchLength
            || now - heldSince >= Pause;
    }

    /// <summary>Notes that all were answered. The time that took is not the producer's.</summary>
    public void Answered()
    {
        held = 0;
        heldLength = 0;
        answeredAt = Stopwatch.GetTimestamp();
        patience = answeredAt - idleSince;
        idleSince = answeredAt;
    }
}
