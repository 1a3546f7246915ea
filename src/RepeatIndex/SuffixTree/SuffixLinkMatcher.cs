using RepeatIndex.Cdawg;
using RepeatIndex.Work;

namespace RepeatIndex.SuffixTree;

/// <summary>
/// Matching statistics as the paper's corollary has them: by child, suffixLink and edgeChar, in a number of operations
/// linear in the query. The commands use <see cref="ClimbingMatcher"/>, which measures faster.
/// </summary>
internal static class SuffixLinkMatcher
{
    public static int[] Match(CompactSuffixTree tree, ReadOnlySpan<byte> query, WorkContext work)
    {
        CdawgGraph graph = tree.Shape.Graph;
        int[] lengths = work.Allocate<int>(query.Length);
        BareNode node = TreeShape.Root; // The deepest node that the match reaches.
        EdgeReader reader = default;
        for (int start = 0, length = 0, arc = -1; start < query.Length; start++)
        {
            // A suffix link that lands inside an edge keeps the reader right: one symbol follows all occurrences there.
            while (start + length < query.Length)
            {
                byte symbol = query[start + length];
                bool isAtNode = length == node.Depth;
                arc = isAtNode ? graph.FindArc(node.Class, symbol) : arc;
                if (isAtNode ? arc < 0 : reader.Symbol != symbol)
                {
                    break;
                }

                length++;
                if (isAtNode)
                {
                    reader = tree.ReadEdge(node, symbol, work);
                }
                else
                {
                    reader.Advance();
                }

                node = length == node.Depth + graph.Arcs[arc].Right ? tree.Shape.Follow(node, arc) : node;
            }

            lengths[start] = length;
            length = Math.Max(0, length - 1);
            node = tree.SuffixLink(node, work) ?? node;
            while (length > node.Depth)
            {
                arc = graph.FindArc(node.Class, query[start + 1 + (int)node.Depth]);
                if (node.Depth + graph.Arcs[arc].Right > length)
                {
                    break;
                }

                node = tree.Shape.Follow(node, arc);
            }
        }

        return lengths;
    }
}
