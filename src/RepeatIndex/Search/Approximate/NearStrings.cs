using System.Runtime.InteropServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>Distinct strings of the text, each with its distance from a pattern.</summary>
internal sealed class NearStrings(WorkContext work)
{
    private readonly Dictionary<byte[], int> distances = new(BytesComparer.Instance);

    public int Count => distances.Count;

    public byte[][] Strings => [.. distances.Keys];

    /// <summary>A string's distance, or −1 if it is not among these.</summary>
    public int this[ReadOnlySpan<byte> text] =>
        distances.GetAlternateLookup<ReadOnlySpan<byte>>().TryGetValue(text, out int distance) ? distance : -1;

    /// <summary>Adds a string, or lowers its distance.</summary>
    public void Add(ReadOnlySpan<byte> text, int distance)
    {
        ref int known = ref CollectionsMarshal.GetValueRefOrAddDefault(
            distances.GetAlternateLookup<ReadOnlySpan<byte>>(), text, out bool exists);
        known = exists ? Math.Min(known, distance) : distance;
        work.Require(exists ? 0 : text.Length + 160L);
    }
}
