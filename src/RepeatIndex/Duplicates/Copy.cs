namespace RepeatIndex.Duplicates;

/// <summary>
/// The text from Position to End, which also occurs in the scope and lies in no longer stretch that does.
/// </summary>
/// <param name="Position">Where it starts.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Source">Its first occurrence in the scope.</param>
/// <param name="IsReverse">Whether only its reverse complement occurs, which is then what Source points to.</param>
internal readonly record struct Copy(long Position, long End, long Source, bool IsReverse = false)
{
    public long Length => End - Position;
}
