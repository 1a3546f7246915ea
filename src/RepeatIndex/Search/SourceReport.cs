namespace RepeatIndex.Search;

/// <summary>Reports a pattern's counts by the files that the documents came from, in the order of those.</summary>
internal static class SourceReport
{
    public static OrderedDictionary<string, GroupTally> Of(SearchScope scope, List<DocumentTally> tallies)
    {
        OrderedDictionary<string, GroupTally> sources = [];
        foreach ((int document, long count) in tallies)
        {
            string source = scope.Target.Table.Documents[document].Source;
            sources.TryAdd(source, new GroupTally());
            sources[source].Add(document, count);
        }

        return sources;
    }

    /// <summary>
    /// The sources of which no chosen document has an occurrence, each with those documents and a count of 0.
    /// </summary>
    public static IEnumerable<KeyValuePair<string, GroupTally>> Without(SearchScope scope, List<DocumentTally> tallies)
    {
        OrderedDictionary<string, GroupTally> hit = Of(scope, tallies);
        return Of(scope, [.. DocumentReport.Without(scope, tallies)]).Where(source => !hit.ContainsKey(source.Key));
    }
}
