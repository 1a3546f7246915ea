using System.Runtime.CompilerServices;
using RepeatIndex.Work;

namespace RepeatIndex.Succinct;

/// <summary>A list that grows a chunk at a time, so that it never holds its items twice.</summary>
internal sealed class ChunkedList<T>(WorkContext work)
    where T : struct
{
    private const int ChunkBits = 13;
    private const int ChunkSize = 1 << ChunkBits;

    private T[][] chunks = [new T[16]];
    private int capacity = 16;

    public int Count { get; private set; }

    public ref T this[int index]
    {
        [MethodImpl(Kernel.Inline)]
        get => ref chunks[index >> ChunkBits][index & (ChunkSize - 1)];
    }

    [MethodImpl(Kernel.Inline)]
    public void Add(in T item)
    {
        if (Count == capacity)
        {
            Expand();
        }

        this[Count++] = item;
    }

    /// <summary>One number from each item, in an array.</summary>
    public long[] Column(Func<T, long> select)
    {
        long[] column = work.Allocate<long>(Count);
        for (int i = 0; i < column.Length; i++)
        {
            column[i] = select(this[i]);
        }

        return column;
    }

    private void Expand()
    {
        if (capacity < ChunkSize)
        {
            Array.Resize(ref chunks[0], capacity *= 2);
            return;
        }

        MemoryBudget.CheckTableSize((long)capacity + ChunkSize);
        int chunk = capacity >> ChunkBits;
        work.Grow(ref chunks, chunk + 1);
        chunks[chunk] = work.Allocate<T>(ChunkSize);
        capacity += ChunkSize;
    }
}
