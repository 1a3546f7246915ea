using System.Runtime.CompilerServices;
using RepeatIndex.Construction;
using RepeatIndex.Input;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.SuffixTree;

/// <summary>Matches queries on one strand or on both. One thread uses an instance at a time.</summary>
internal sealed class QueryMatcher(ClimbingMatcher matcher, DocumentBounds documents, bool bothStrands, WorkContext work)
{
    private readonly List<StrandMatch> forward = [];
    private readonly List<StrandMatch> backward = [];
    private readonly List<MaximalMatch> merged = [];

    /// <summary>For each offset, the length of the longest prefix of the rest that occurs.</summary>
    [MethodImpl(Kernel.Hot)]
    public int[] Lengths(byte[] query)
    {
        int[] lengths = work.Allocate<int>(query.Length);
        matcher.Match(query, lengths, int.MaxValue, null, work);
        if (bothStrands)
        {
            // The other strand's statistic at each offset is a match that ends there; these starts never move left.
            int[] mirrored = work.Allocate<int>(query.Length);
            matcher.Match(Strands.ReverseComplement(query), mirrored, int.MaxValue, null, work);
            for (int start = 0, end = 0; start < query.Length; start++)
            {
                while (end < query.Length && end + 1 - mirrored[^(end + 1)] <= start)
                {
                    end++;
                }

                lengths[start] = Math.Max(lengths[start], end - start);
            }
        }

        return lengths;
    }

    /// <summary>The matches of at least a length that no other contains, by offset.</summary>
    [MethodImpl(Kernel.Hot)]
    public MaximalMatch[] MaximalMatches(byte[] query, int minimumLength)
    {
        forward.Clear();
        backward.Clear();
        merged.Clear();
        matcher.Match(query, default, minimumLength, forward, work);
        if (bothStrands)
        {
            matcher.Match(Strands.ReverseComplement(query), default, minimumLength, backward, work);
        }

        // Both lists are taken by ascending start. A match counts if it reaches further than all before it.
        var none = new StrandMatch(int.MaxValue, 0, 0, 0);
        for (int f = forward.Count - 1, b = 0, reach = 0; f >= 0 || b < backward.Count;)
        {
            StrandMatch plus = f >= 0 ? forward[f] : none;
            StrandMatch minus = b < backward.Count ? backward[b] with { Offset = query.Length - backward[b].Offset - backward[b].Length } : none;
            int order = plus.Offset != minus.Offset ? plus.Offset.CompareTo(minus.Offset) : minus.Length.CompareTo(plus.Length);
            StrandMatch next = order <= 0 ? plus : minus;
            (f, b) = (f - (order <= 0 ? 1 : 0), b + (order >= 0 ? 1 : 0));
            if (next.Offset + next.Length > reach)
            {
                reach = next.Offset + next.Length;
                int document = documents.DocumentAt(next.Position);
                merged.Add(new MaximalMatch(
                    next.Offset, next.Length, next.Count + (order == 0 ? minus.Count : 0), document, next.Position - documents.Start(document), order <= 0 ? '+' : '-'));
            }
        }

        return [.. merged];
    }
}
