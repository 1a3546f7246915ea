using RepeatIndex.Documents;
using RepeatIndex.Work;

namespace RepeatIndex.Search;

/// <summary>
/// A line with occurrences [FirstHit, EndHit) of a pattern, and its stretch with the lines around it.
/// </summary>
/// <param name="FirstHit">The first occurrence that starts on it.</param>
/// <param name="EndHit">The one after the last.</param>
/// <param name="Line">The line.</param>
/// <param name="Start">The offset of the first line before it that is wanted and there, or its own.</param>
/// <param name="End">The offset at which the last line after it ends, or its own.</param>
internal readonly record struct HitLine(int FirstHit, int EndHit, LineExtent Line, long Start, long End);

/// <summary>Reports the lines on which a pattern's occurrences start.</summary>
internal static class LineReport
{
    public static IEnumerable<HitLine> Of(SearchTarget target, Occurrences found, Reach reach, WorkContext work)
    {
        for (int first = 0, end; first < found.Count; first = end)
        {
            LineMap lines = target.Lines.Get(work);
            int document = found.DocumentNumbers[first];
            LineExtent line = lines.Find(document, found.Offsets[first]);
            long start = line.Offset, stop = line.Offset + line.Length;
            for (end = first + 1;
                end < found.Count && found.DocumentNumbers[end] == document && found.Offsets[end] <= stop;)
            {
                end++;
            }

            for (int before = 0; before < reach.Before && start > 0; before++)
            {
                start = lines.Find(document, start - 1).Offset;
            }

            // A document's last line feed ends a line, and starts none.
            for (int after = 0; after < reach.After && stop + 1 < target.Bounds.Length(document); after++)
            {
                stop += 1 + lines.Find(document, stop + 1).Length;
            }

            yield return new HitLine(first, end, line, start, stop);
        }
    }
}
