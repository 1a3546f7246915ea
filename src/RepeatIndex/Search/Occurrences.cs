namespace RepeatIndex;

/// <summary>A pattern's occurrences as parallel arrays, by document, offset and strand.</summary>
public sealed class Occurrences
{
    internal static readonly Occurrences None = new([], [], []);

    internal Occurrences(int[] documentNumbers, long[] offsets, char[] strands)
    {
        DocumentNumbers = documentNumbers;
        Offsets = offsets;
        Strands = strands;
    }

    /// <summary>How many there are in the arrays.</summary>
    public long Count => Offsets.Length;

    /// <summary>Each one's document.</summary>
    public int[] DocumentNumbers { get; }

    /// <summary>Each one's leftmost offset on the forward strand.</summary>
    public long[] Offsets { get; }

    /// <summary>Each one's strand: + for the pattern, - for its reverse complement.</summary>
    public char[] Strands { get; }
}
