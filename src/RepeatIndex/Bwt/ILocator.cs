using RepeatIndex.Work;

namespace RepeatIndex.Bwt;

/// <summary>A pattern that occurs, its rows, and the stretch of the output that its positions are to fill.</summary>
internal readonly record struct LocateRequest(byte[] Pattern, PatternRows Rows, int Start, int Wanted);

/// <summary>One way from patterns to their positions. Each kind of index has its own.</summary>
internal interface ILocator
{
    /// <summary>How many positions <see cref="Stream"/> should show at a time.</summary>
    const int Portion = 1 << 15;

    /// <summary>
    /// Fills each request's stretch with distinct occurrences, in any order, at a cost that follows its size.
    /// </summary>
    void Locate(ReadOnlySpan<LocateRequest> requests, long[] positions, WorkContext work);

    /// <summary>
    /// Shows all of a pattern's positions, some at a time and in any order, in memory that does not follow their
    /// number. It stops once the visitor returns false.
    /// </summary>
    void Stream(byte[] pattern, PatternRows rows, Func<ReadOnlySpan<long>, bool> visit, WorkContext work);
}
