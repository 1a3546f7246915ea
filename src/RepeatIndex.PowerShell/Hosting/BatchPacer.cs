using System.Diagnostics;

namespace RepeatIndex.PowerShell.Hosting;

/// <summary>
/// Decides when piped queries are answered. A command can write only while it is being given an object, so whatever
/// it holds back waits for the producer's next one. It therefore holds nothing back until the producer has shown,
/// by a long unbroken burst, that it is fast; a pause ends the burst.
/// </summary>
internal sealed class BatchPacer
{
    private const int PromptItems = 256;
    private const int LargestBatch = 8192;
    private const int LargestBatchLength = 1 << 20;

    private static readonly long Hesitation = Stopwatch.Frequency / 1000;
    private static readonly long Pause = Stopwatch.Frequency / 20;

    private long idleSince = Stopwatch.GetTimestamp();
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
        return burst <= PromptItems || held >= Math.Min(burst / 4, LargestBatch) || heldLength >= LargestBatchLength
            || now - heldSince >= Pause;
    }

    /// <summary>Notes that all were answered. The time that took is not the producer's.</summary>
    public void Answered()
    {
        held = 0;
        heldLength = 0;
        idleSince = Stopwatch.GetTimestamp();
    }
}
