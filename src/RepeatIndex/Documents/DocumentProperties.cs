using System.Collections.ObjectModel;

namespace RepeatIndex.Documents;

/// <summary>A document's named strings, in the order given. Its text is what a cell of a CSV file gets.</summary>
internal sealed class DocumentProperties(KeyValuePair<string, string>[] properties)
    : ReadOnlyDictionary<string, string>(ByName(properties))
{
    public override string ToString() => string.Join("; ", this.Select(entry => $"{entry.Key}={entry.Value}"));

    private static OrderedDictionary<string, string> ByName(KeyValuePair<string, string>[] properties)
    {
        var byName = new OrderedDictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, string value) in properties)
        {
            byName[name] = value;
        }

        return byName;
    }
}
