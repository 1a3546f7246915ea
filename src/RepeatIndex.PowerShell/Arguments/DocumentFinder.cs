using RepeatIndex.Documents;

namespace RepeatIndex.PowerShell.Arguments;

/// <summary>Finds an index's documents by number or name, and reports those that are not there.</summary>
internal sealed class DocumentFinder(DocumentTable table)
{
    public IndexedDocument[] ByNumber(long number, Action<ErrorRecord> report)
    {
        if (number >= 0 && number < table.Bounds.Count)
        {
            return [table.Documents[(int)number]];
        }

        report(
            Errors.Record(
                CommandError.DocumentNotFound,
                $"The index has no document number {number}. Its numbers run from 0 to {table.Bounds.Count - 1}.",
                number));
        return [];
    }

    /// <summary>
    /// The documents of exactly this name or, if there are none, those it matches as a path with wildcards.
    /// </summary>
    public IndexedDocument[] ByName(string name, Action<ErrorRecord> report)
    {
        IndexedDocument[] named = table.Named(name);
        IndexedDocument[] documents = named.Length > 0 ? named : Matching(name.Replace('\\', '/'));
        if (documents.Length == 0)
        {
            report(Errors.Record(
                CommandError.DocumentNotFound,
                $"The index has no document named '{name}'. "
                + $"Its Documents property lists the names, such as '{table.Documents[0].Name}'.",
                name));
        }

        return documents;
    }

    private IndexedDocument[] Matching(string path)
    {
        try
        {
            var pattern = new WildcardPattern(
                path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path,
                WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant);
            return [.. table.Documents.Where(document => pattern.IsMatch(document.Name))];
        }
        catch (WildcardPatternException)
        {
            return [];
        }
    }
}
