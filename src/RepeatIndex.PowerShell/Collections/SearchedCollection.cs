using RepeatIndex.Documents;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Findings;
using RepeatIndex.PowerShell.Hosting;
using RepeatIndex.Search;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Collections;

/// <summary>What a question costs before any answer, which says how many to ask at a time.</summary>
internal enum Overhead
{
    /// <summary>One index in memory.</summary>
    None,

    /// <summary>Several in memory.</summary>
    Shards,

    /// <summary>A call to other machines.</summary>
    Call,

    /// <summary>Reading every shard again.</summary>
    Loading,
}

/// <summary>What -Index stands for in the commands that take one index or several.</summary>
internal abstract class SearchedCollection : IDocumentText
{
    public abstract DocumentTable Table { get; }

    public abstract Overhead Overhead { get; }

    /// <summary>Whether it is several indexes, or one shard of a set.</summary>
    public abstract bool IsSharded { get; }

    public virtual BatchSizes Batches => BatchSizes.OneIndex;

    public abstract PatternRules Rules(WorkContext work);

    /// <param name="question">What is asked of each pattern.</param>
    /// <param name="chosen">For each document whether it counts, or null for all.</param>
    /// <param name="batch">The patterns, normalised.</param>
    /// <param name="absent">Is told of each that occurs nowhere.</param>
    /// <param name="work">The command's limits.</param>
    public abstract Answers Find(
        PatternQuestion question, bool[]? chosen, List<Query> batch, Action<Query> absent, WorkOptions work);

    public abstract IEnumerable<int[]> MatchingStatistics(List<byte[]> queries, bool bothStrands, WorkOptions work);

    public abstract IEnumerable<MaximalMatch[]> MaximalMatches(
        List<byte[]> queries, int minimumLength, bool bothStrands, WorkOptions work);

    public abstract byte[] Extract(int document, long offset, int length, WorkContext work);
}
