using RepeatIndex.Documents;
using RepeatIndex.Duplicates;
using RepeatIndex.PowerShell.Collections;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Hosting;

/// <summary>
/// Reads stretches of text and writes them in order: at once, or in batches where each request to a shard takes long.
/// </summary>
internal sealed class TextRunner(Runner runner, bool asBytes)
{
    private const int MostInstantLength = 1 << 14;

    private readonly List<Stretch> held = [];
    private ShardedCollection? holder;
    private BatchPacer? pacer;
    private long read;

    public void Read(IDocumentText corpus, Stretch stretch)
    {
        if (corpus != holder)
        {
            ReadHeld();
        }

        if (corpus is ShardedCollection { Overhead: >= Overhead.Call } shards)
        {
            Hold(shards, stretch);
        }
        else
        {
            Write(stretch.Length <= MostInstantLength ? Extract() : runner.Compute(Extract));
        }

        object Extract() =>
            Shown(corpus.Extract(stretch.Document, stretch.Offset, (int)stretch.Length, new WorkContext(runner.Work)));
    }

    /// <summary>Reads the stretches that are waiting for a batch to fill.</summary>
    public void ReadHeld()
    {
        if (held.Count > 0)
        {
            var work = new WorkContext(runner.Work);
            Array.ForEach(runner.Compute(() => Array.ConvertAll(holder!.Extract(held, work), Shown)), Write);
            held.Clear();
            pacer!.Answered();
        }
    }

    private void Hold(ShardedCollection shards, Stretch stretch)
    {
        pacer = shards == holder ? pacer! : new BatchPacer(shards);
        holder = shards;
        held.Add(stretch);
        if (pacer.Arrived(stretch.Length))
        {
            ReadHeld();
        }
    }

    private object Shown(byte[] bytes) => asBytes ? bytes : IndexedText.Decode(bytes);

    private void Write(object text)
    {
        runner.Write(text);
        runner.Reporter.Tally("Texts read", ++read);
    }
}
