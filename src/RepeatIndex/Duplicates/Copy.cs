using RepeatIndex.Repeats;
using RepeatIndex.Work;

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

    /// <summary>The copies that <see cref="LongestMatches"/> found.</summary>
    public static Copy[] AllOf(LongestMatch[] matches, WorkContext work)
    {
        Copy[] copies = work.Allocate<Copy>(matches.Length - 1);
        for (int i = 0; i < copies.Length; i++)
        {
            (long position, long end, long source) = matches[i + 1];
            copies[i] = new Copy(position, end, source);
        }

        return copies;
    }
}
