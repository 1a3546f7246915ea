using System.Runtime.CompilerServices;
using RepeatIndex.Cdawg;
using RepeatIndex.Construction;
using RepeatIndex.Documents;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Duplicates;

/// <summary>
/// Finds what a short text copies from a baseline that holds its CDAWG, by matching statistics, in time that follows
/// the text and not the baseline. It gives what <see cref="BaselineSweep"/> gives.
/// </summary>
internal static class BaselineMatching
{
    // A sweep spends about as long on each of the baseline's runs as matching does on this many symbols.
    private const int SymbolsPerRun = 8;
    private const int LongestText = 1 << 28;

    public static bool Suits(long textLength, RlbwtIndex baseline) =>
        baseline.Parts.Contents.Graph is not null
        && textLength <= Math.Min(LongestText, SymbolsPerRun * baseline.BwtRuns);

    public static Copy[] Find(
        ParsedText text, RlbwtIndex baseline, int minimumLength, bool bothStrands, WorkOptions? options)
    {
        var work = new WorkContext(options);
        DocumentBounds bounds = text.Documents;
        byte[][] documents = work.Allocate<byte[]>(bounds.Count);
        for (int document = 0; document < documents.Length; document++)
        {
            documents[document] = Parses.Extract(text, bounds.Start(document), (int)bounds.Length(document), work);
        }

        MaximalMatch[][] matches = baseline.GetMaximalMatches(documents, minimumLength, bothStrands, options);
        CdawgGraph graph = baseline.Parts.Contents.Graph!.Get(work);
        bool isRna = baseline.Parts.Contents.Forward.Runs.IsRna;
        Copy[] copies = work.Allocate<Copy>(matches.Sum(found => found.LongLength));
        int count = 0;
        for (int document = 0; document < documents.Length; document++)
        {
            byte[] bytes = documents[document];
            byte[] otherStrand = bothStrands ? Strands.ReverseComplement(bytes, isRna) : [];
            foreach (MaximalMatch match in matches[document])
            {
                work.ThrowIfCancelled();
                int offset = (int)match.QueryOffset;
                int length = (int)match.Length;
                bool isReverse = match.Strand == '-';
                ReadOnlySpan<byte> found =
                    isReverse ? otherStrand.AsSpan(^(offset + length)..^offset) : bytes.AsSpan(offset, length);
                long position = bounds.Start(document) + offset;
                copies[count++] = new Copy(position, position + length, FirstOccurrence(graph, found), isReverse);
            }
        }

        return copies;
    }

    // The string is known to occur, so the first symbol of each arc is enough.
    [MethodImpl(Kernel.Hot)]
    private static long FirstOccurrence(CdawgGraph graph, ReadOnlySpan<byte> found)
    {
        int node = CdawgGraph.Root;
        long depth = 0;
        while (depth < found.Length)
        {
            int arc = graph.FindArc(node, found[(int)depth]);
            RepeatIndexException.ThrowIfDamaged(arc < 0, "its CDAWG does not fit its runs");
            node = graph.Arcs[arc].Target;
            depth += graph.Arcs[arc].Right;
        }

        return graph.End(node) - depth;
    }
}
