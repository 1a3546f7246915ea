namespace RepeatIndex.PowerShell.Hosting;

/// <summary>
/// A bounded queue from one thread to one other. Items cross in lists, so that a thread is woken once for hundreds
/// of them. No call waits longer than a moment, which leaves both sides free to report and to stop.
/// </summary>
internal sealed class Handoff
{
    private const int MomentMilliseconds = 15;
    private const int BytesPerItem = 256;
    private const long Capacity = 2048 * BytesPerItem;
    private const long WorthWaking = Capacity / 4;

    private readonly object gate = new();
    private List<object> waiting = [];
    private List<object> taken = [];
    private long waitingBytes;
    private bool complete;

    /// <summary>Adds an item that holds about this many bytes beside itself, unless the queue stays full.</summary>
    public bool TryAdd(object item, long bytes)
    {
        lock (gate)
        {
            if (waitingBytes >= Capacity)
            {
                Monitor.Wait(gate, MomentMilliseconds);
                return false;
            }

            bool wasLow = waitingBytes < WorthWaking;
            waiting.Add(item);
            waitingBytes += BytesPerItem + bytes;
            if (wasLow && waitingBytes >= WorthWaking)
            {
                Monitor.PulseAll(gate);
            }

            return true;
        }
    }

    /// <summary>Whether the consumer has dealt with every item and has come back for more.</summary>
    public bool WaitUntilConsumed()
    {
        lock (gate)
        {
            if (waiting.Count + taken.Count > 0)
            {
                Monitor.PulseAll(gate);
                Monitor.Wait(gate, MomentMilliseconds);
            }

            return waiting.Count + taken.Count == 0;
        }
    }

    public void Complete()
    {
        lock (gate)
        {
            complete = true;
            Monitor.PulseAll(gate);
        }
    }

    /// <summary>The items so far, which may be none, valid until the next call; null after the last.</summary>
    public List<object>? Take(bool wait)
    {
        lock (gate)
        {
            if (taken.Count > 0)
            {
                taken.Clear();
                Monitor.PulseAll(gate);
            }

            if (wait && waiting.Count == 0 && !complete)
            {
                Monitor.Wait(gate, MomentMilliseconds);
            }

            if (waitingBytes >= Capacity)
            {
                Monitor.PulseAll(gate);
            }

            (waiting, taken, waitingBytes) = (taken, waiting, 0);
            return complete && taken.Count == 0 ? null : taken;
        }
    }
}
