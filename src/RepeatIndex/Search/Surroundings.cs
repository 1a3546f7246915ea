using RepeatIndex.Documents;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>
/// Reports the lines of one pattern's occurrences, or the text on each side of them, at the cost of what it gives.
/// </summary>
internal sealed class Surroundings(SearchTarget target, RowMatch[] matches, Occurrences found, WorkContext work)
{
    private const int SampledLines = 16;

    private Excerpt?[]? sharedLines;
    private Excerpt?[]? sharedContexts;

    /// <summary>The line on which an occurrence starts.</summary>
    public LineExtent FindLine(int hit) =>
        target.Lines.Get(work).Find(found.DocumentNumbers[hit], found.Offsets[hit]);

    /// <summary>An excerpt with all of that line. Occurrences on equal lines mostly get the same one.</summary>
    public Excerpt ReadLine(int hit, LineExtent line)
    {
        sharedLines ??= HasShortLines()
            ? SharedExcerpts.Read(target, matches, found, SharedExcerpts.WholeLine, work)
            : [];
        return Read(sharedLines, hit, line.Offset, (int)line.Length);
    }

    /// <summary>An occurrence and up to so many bytes on each side. The width must be the same for all.</summary>
    public Excerpt ReadAround(int hit, int length, int width)
    {
        sharedContexts ??= width <= SharedExcerpts.LongestFor(target)
            ? SharedExcerpts.Read(target, matches, found, width, work)
            : [];
        long offset = found.Offsets[hit];
        long following = target.Bounds.Length(found.DocumentNumbers[hit]) - offset - length;
        RepeatIndexException.ThrowIfDamaged(following < 0, "its parts point outside a document");
        long before = Math.Min(width, offset);
        return Read(sharedContexts, hit, offset - before, (int)(before + length + Math.Min(width, following)));
    }

    private bool HasShortLines()
    {
        for (int sample = 0; sample < SampledLines; sample++)
        {
            if (FindLine((int)(sample * found.Count / SampledLines)).Length < SharedExcerpts.LongestFor(target))
            {
                return true;
            }
        }

        return false;
    }

    private Excerpt Read(Excerpt?[] shared, int hit, long offset, int length)
    {
        int before = (int)(found.Offsets[hit] - offset);
        if (hit >= shared.Length || shared[hit] is not { } excerpt)
        {
            return new Excerpt(target.Extractor.Read(found.DocumentNumbers[hit], offset, length, work), before);
        }

        bool fits = excerpt.HitOffset >= before && excerpt.Bytes.Length - excerpt.HitOffset >= length - before;
        RepeatIndexException.ThrowIfDamaged(!fits, "its parts do not fit its text");
        return excerpt;
    }
}
