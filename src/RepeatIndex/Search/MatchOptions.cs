using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>How patterns match. This is the one place that chooses among the ways.</summary>
internal sealed record MatchOptions
{
    /// <summary>The most mismatches or edits.</summary>
    public const int MostErrors = 16;

    public bool BothStrands { get; init; }

    /// <summary>Whether the other strand of A is U; null to go by the index alone.</summary>
    public bool? IsRna { get; init; }

    public bool IgnoreCase { get; init; }

    public bool Degenerate { get; init; }

    public bool IsRegex { get; init; }

    public int Errors { get; init; }

    /// <summary>Whether the errors may be insertions and deletions too.</summary>
    public bool AreEdits { get; init; }

    /// <summary>Whether only totals will be asked for, so that matches need not be told apart.</summary>
    public bool OnlyCounts { get; init; }

    public bool IsLiteral => !(IgnoreCase || Degenerate || IsRegex || Errors > 0);

    /// <summary>The matches of patterns that every document would hold alike.</summary>
    public MatchList[] Match(SearchTarget target, IReadOnlyList<byte[]> patterns, WorkContext work)
    {
        bool isRna = BothStrands && (IsRna ?? target.Rules.Get(work).IsRna);
        IMatching matching = this switch
        {
            { IsRegex: true } => new RegexMatching(target, this, work),
            { IsLiteral: true } => new ExactMatching(target.Bwt, patterns, BothStrands, isRna, work),
            _ => new ApproximateMatching(target, this, isRna, work),
        };
        return PatternSearch.Run(matching, patterns, work);
    }

    /// <summary>The matches of patterns that differ with the documents' forms.</summary>
    public MatchList[] Match(SearchTarget target, IReadOnlyList<PatternVariant[]> patterns, WorkContext work)
    {
        byte[][] flat = [.. patterns.SelectMany(variants => variants)
            .Select(variant => variant.Bytes)
            .Where(bytes => bytes.Length > 0)];
        using IEnumerator<RowMatch[]> found = MatchList.Each(Match(target, flat, work)).GetEnumerator();
        return [.. patterns.Chunk(256).Select(slice => new MatchList(slice.Select(Gather)))];

        List<RowMatch> Gather(PatternVariant[] variants)
        {
            List<RowMatch> matches = [];
            foreach (PatternVariant variant in variants)
            {
                if (variant.Bytes.Length > 0 && found.MoveNext())
                {
                    matches.AddRange(found.Current.Select(match => match with { OnlyIn = variant.Forms }));
                }
            }

            return matches;
        }
    }
}
