using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Repeats;

/// <summary>
/// A position, the end of the longest string there that also occurs in some scope, and where it first does.
/// </summary>
internal readonly record struct LongestMatch(long Position, long End, long Source);

/// <summary>
/// Collects the longest matches of positions, in any order. The matches' ends never move left, so only the first match
/// with each end is kept: those after it, up to the next, are the same one shortened.
/// </summary>
internal sealed class LongestMatches
{
    private readonly WorkContext work;
    private readonly ChunkedList<LongestMatch> matches;

    // By a hash of the end, the last match noted. All the matches inside a run of one symbol have the same end.
    private readonly (long End, int Index)[] recent;

    public LongestMatches(long textLength, WorkContext work)
    {
        this.work = work;
        recent = new (long, int)[1 << Math.Min(12, Kernel.BitLength(textLength))];
        matches = new ChunkedList<LongestMatch>(work);
        matches.Add(default);
    }

    [MethodImpl(Kernel.Inline)]
    public void Note(in LongestMatch match)
    {
        ref (long End, int Index) slot =
            ref recent[(int)((ulong)match.End * 0x9E3779B97F4A7C15 >> 52) & (recent.Length - 1)];
        if (slot.End != match.End)
        {
            slot = (match.End, matches.Count);
            matches.Add(match);
        }
        else if (match.Position < matches[slot.Index].Position)
        {
            matches[slot.Index] = match;
        }
    }

    /// <summary>The matches by position, with ascending ends. The first is an empty one at 0.</summary>
    [MethodImpl(Kernel.Hot)]
    public LongestMatch[] Finish()
    {
        int[] order = RadixSort.Order(matches.Column(match => match.Position), work);
        int count = 0;
        long reached = -1;
        foreach (int index in order)
        {
            order[count] = index;
            count += matches[index].End > reached ? 1 : 0;
            reached = matches[index].End;
        }

        LongestMatch[] kept = work.Allocate<LongestMatch>(count);
        for (int i = 0; i < count; i++)
        {
            kept[i] = matches[order[i]];
        }

        return kept;
    }
}
