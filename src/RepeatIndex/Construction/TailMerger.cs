using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;

namespace RepeatIndex.Construction;

/// <summary>Lists a tail's occurrences in row order, a stretch of one phrase's at a time.</summary>
internal sealed class TailMerger(PhraseTable table)
{
    private readonly PriorityQueue<(int Phrase, int Occurrence), int> queue = new();

    [MethodImpl(Kernel.Hot)]
    public void Start(in Tail tail)
    {
        for (int phrase = tail.First; phrase < tail.End; phrase++)
        {
            queue.Enqueue((phrase, table.Phrases[phrase].FirstOccurrence), table.Phrases[phrase].LeastKey);
        }
    }

    [MethodImpl(Kernel.Hot)]
    public bool MoveNext(out int phrase, out ReadOnlySpan<int> keys)
    {
        bool any = queue.TryDequeue(out (int Phrase, int Occurrence) head, out _);
        phrase = head.Phrase;
        keys = any ? table.Keys.AsSpan(head.Occurrence..table.Phrases[phrase + 1].FirstOccurrence) : default;
        if (queue.TryPeek(out _, out int rival) && rival < keys[^1])
        {
            int count = ~keys.BinarySearch(rival);
            queue.Enqueue((phrase, head.Occurrence + count), keys[count]);
            keys = keys[..count];
        }

        return any;
    }
}
