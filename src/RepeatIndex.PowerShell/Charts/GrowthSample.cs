using System.Collections;
using System.Globalization;

namespace RepeatIndex.PowerShell.Charts;

/// <summary>The measures of one prefix of a collection.</summary>
/// <param name="Name">The prefix's last document.</param>
/// <param name="DocumentCount">The documents in the prefix.</param>
/// <param name="Length">The symbols in the prefix.</param>
/// <param name="Values">Those of the curves' measures that were computed.</param>
internal sealed record GrowthSample(string Name, long DocumentCount, long Length, Dictionary<Measure, long> Values)
{
    /// <summary>
    /// Reads any object or dictionary with the properties of <see cref="RepetitionMeasures"/>; null if it has nothing
    /// to draw.
    /// </summary>
    public static GrowthSample? From(object? item)
    {
        if (item is null)
        {
            return null;
        }

        var source = PSObject.AsPSObject(item);
        Dictionary<Measure, long> values = [];
        foreach (Curve curve in Curve.All)
        {
            string text = Text(source, curve.Measure.ToString());
            if (Count(text) is { } value)
            {
                values.Add(curve.Measure, value);
            }
            else if (text.Length > 0)
            {
                return null;
            }
        }

        return values.Count > 0 && Count(Text(source, nameof(DocumentCount))) is { } documents
            && Count(Text(source, nameof(Length))) is { } length
            ? new GrowthSample(Text(source, nameof(Name)), documents, length, values)
            : null;
    }

    private static string Text(PSObject source, string property) => Convert.ToString(
        source.BaseObject is IDictionary table
            ? table[property]
            : source.Properties[property]?.Value, CultureInfo.InvariantCulture) ?? "";

    private static long? Count(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long count) ? count : null;
}
