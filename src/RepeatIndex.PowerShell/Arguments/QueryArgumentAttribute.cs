using System.Collections;

namespace RepeatIndex.PowerShell.Arguments;

/// <summary>
/// Takes the text out of an object that has one, and refuses what PowerShell would turn into a string that nobody meant
/// to search for.
/// </summary>
/// <param name="parameter">
/// The parameter's name, which is also that of the property to take. With Path after it, it names the parameter for
/// files.
/// </param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class QueryArgumentAttribute(string parameter) : ArgumentTransformationAttribute
{
    public string Parameter => parameter;

    public override object? Transform(
        EngineIntrinsics engineIntrinsics, object? inputData) => IndexArgument.Unwrap(inputData) switch
        {
            null or string or string[] => inputData,
            byte[] =>
                throw new ArgumentTransformationMetadataException(
                    "This takes strings. To search for bytes, use Find-Pattern -BytePattern."),
            IEnumerable items and not IDictionary => items.Cast<object?>().Select(TextOf).ToArray(),
            _ => new[] { TextOf(inputData) },
        };

    // A type that keeps the default ToString would be searched for by its name.
    private static bool ReadsAsText(object value) =>
        value is not PSCustomObject && value.ToString() != value.GetType().ToString();

    private string? TextOf(object? item) => IndexArgument.Unwrap(item) switch
    {
        null => null,
        string text => text,
        FileSystemInfo or PathInfo =>
            throw new ArgumentTransformationMetadataException(
                $"To search for what a file holds, give it as -{parameter}Path."),
        RlbwtIndex or IndexHandle =>
            throw new ArgumentTransformationMetadataException("This takes strings. Give the index as -Index."),
        SuffixTreeNode node => node.StringDepth < 1 << 20 ? Exactly(node.GetLabelBytes(), null) : node.Label,
        QueryMatch match => Exactly(match.GetBytes(), match.Name),
        DistinctMatch distinct => new QueryOrigin(distinct.PatternName).Attach(distinct.Match),
        _ when FromProperties(item!) is { } text => text,
        var value when ReadsAsText(value) => LanguagePrimitives.ConvertTo<string>(item),
        _ => throw new ArgumentTransformationMetadataException(
            $"This {InputObjects.TypeOf(item!)} has no {parameter}, Sequence or Text to search for. "
            + "Give strings, as ForEach-Object PROPERTY makes them."),
    };

    private static string Exactly(byte[] bytes, string? name) =>
        new QueryOrigin(name, bytes).Attach(IndexedText.Decode(bytes));

    private string? FromProperties(object item)
    {
        foreach (string property in (string[])[parameter, "Text", "Pattern", "Query", "Sequence"])
        {
            if (InputObjects.Member(item, property) is { } member && ReadsAsText(member))
            {
                object? name = InputObjects.Member(item, "Name") ?? InputObjects.Member(item, "PatternName");
                string? given = name is null or "" ? null : LanguagePrimitives.ConvertTo<string>(name);
                return new QueryOrigin(given).Attach(LanguagePrimitives.ConvertTo<string>(member));
            }
        }

        return null;
    }
}
