using RepeatIndex.Documents;

namespace RepeatIndex.Search;

/// <summary>Reports a pattern's counts by the files that the documents came from, in the order of those.</summary>
internal static class SourceReport
{
    public static OrderedDictionary<string, GroupTally> Of(DocumentTable table, List<DocumentTally> tallies)
    {
        OrderedDictionary<string, GroupTally> sources = [];
        foreach ((int document, long count) in tallies)
        {
            string source = table.Documents[document].Source;
            sources.TryAdd(source, new GroupTally());
            sources[source].Add(document, count);
        }

        return sources;
    }

    /// <summary>
    /// The sources of which no chosen document has an occurrence, each with those documents and a count of 0.
    /// </summary>
    public static IEnumerable<KeyValuePair<string, GroupTally>> Without(
        DocumentTable table, bool[]? chosen, List<DocumentTally> tallies)
    {
        OrderedDictionary<string, GroupTally> hit = Of(table, tallies);
        return Of(table, [.. DocumentReport.Without(table, chosen, tallies)])
            .Where(source => !hit.ContainsKey(source.Key));
    }
}
