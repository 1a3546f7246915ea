using RepeatIndex.Search;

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

    /// <summary>Which of its pattern's matches each one is. Null if they are literal, where the strand tells.</summary>
    internal int[]? MatchNumbers { get; init; }

    internal int MatchOf(int hit, ReadOnlySpan<RowMatch> matches) =>
        MatchNumbers?[hit] ?? (Strands[hit] == '+' ? 0 : matches.Length - 1);
}
