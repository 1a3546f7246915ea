using System.Runtime.CompilerServices;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>
/// Of all the strings within k edits of a pattern, keeps the occurrences that count. One is the best at its offset: by
/// least distance, then the length nearest the pattern's, then the shorter. And no offset at most k away has a better
/// distance, or the same and a nearer length.
/// <para>
/// That depends only on the text nearby, so it is settled without locating anything: mostly from the strings
/// themselves, and otherwise for each different way in which the text goes on around one.
/// </para>
/// </summary>
internal sealed class EditFilter(SearchTarget target, NearStrings near, int patternLength, int edits, WorkContext work)
{
    // With more strings than this, comparing each with each costs more than looking at the text.
    private const int MostCompared = 256;

    private enum Verdict
    {
        Always,
        Never,
        Sometimes,
    }

    public void Keep(RowMatch[] candidates, List<RowMatch> kept)
    {
        Array.Sort(candidates, (first, second) => Rank(first).CompareTo(Rank(second)));
        for (int i = 0; i < candidates.Length; i++)
        {
            RowMatch match = candidates[i];
            Verdict verdict = i <= MostCompared ? Compare(match, candidates.AsSpan(0, i)) : Verdict.Sometimes;
            if (verdict == Verdict.Always)
            {
                kept.Add(match);
            }
            else if (verdict == Verdict.Sometimes && !IsBeaten(match))
            {
                var reach = new Reach(edits, patternLength + (2 * edits) - match.Length, InLines: false);
                new Widener(target, reach, work).Widen(match, wider => kept.AddRange(IsBeaten(wider) ? [] : [wider]));
            }
        }
    }

    private int Rank(in RowMatch match) => Rank(match.Distance, match.Length);

    /// <summary>Less is better. The last bit, which prefers the shorter, counts only at one offset.</summary>
    private int Rank(int distance, int length) =>
        (distance << 8) | (Math.Abs(length - patternLength) << 1) | (length > patternLength ? 1 : 0);

    private static bool Beats(int rank, int other, int shift) => shift == 0 ? rank < other : rank >> 1 < other >> 1;

    /// <summary>Whether a string is kept, as far as the ways in which better ones can overlap it tell.</summary>
    [MethodImpl(Kernel.Hot)]
    private Verdict Compare(in RowMatch match, ReadOnlySpan<RowMatch> better)
    {
        Verdict verdict = Verdict.Always;
        int rank = Rank(match);
        foreach (ref readonly RowMatch rival in better)
        {
            int rivalRank = Rank(rival);
            for (int shift = -edits; shift <= edits && rivalRank < rank; shift++)
            {
                int from = Math.Max(0, shift), to = Math.Min(match.Length, shift + rival.Length);
                bool agrees = to <= from
                    || match.Text.AsSpan(from..to).SequenceEqual(rival.Text.AsSpan(from - shift, to - from));
                if (!agrees || !Beats(rivalRank, rank, shift))
                {
                    continue;
                }

                bool isInside = to - from == rival.Length, surrounds = to - from == match.Length;
                if (isInside || (surrounds && rival.Rows.Count == match.Rows.Count))
                {
                    return Verdict.Never;
                }

                verdict = Verdict.Sometimes;
            }
        }

        return verdict;
    }

    /// <summary>Whether a better string lies in the text that a match has around its occurrence.</summary>
    [MethodImpl(Kernel.Hot)]
    private bool IsBeaten(in RowMatch match)
    {
        for (int start = Math.Max(0, match.Skip - edits); start <= match.Skip + edits; start++)
        {
            int longest = Math.Min(patternLength + match.Distance, match.Text.Length - start);
            for (int length = Math.Max(1, patternLength - match.Distance); length <= longest; length++)
            {
                int distance = near[match.Text.AsSpan(start, length)];
                if (distance >= 0 && Beats(Rank(distance, length), Rank(match), start - match.Skip))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
