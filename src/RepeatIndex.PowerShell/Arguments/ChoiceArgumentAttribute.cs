using System.Collections;

namespace RepeatIndex.PowerShell.Arguments;

/// <summary>
/// Keeps PowerShell from joining several names of an enum as if they were flags, which makes SuffixTree of Lz77,Cdawg.
/// Names with commas between them are what a script gets from a command line.
/// </summary>
/// <param name="several">Whether the parameter takes more than one.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ChoiceArgumentAttribute(bool several = false) : ArgumentTransformationAttribute
{
    public bool Several => several;

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        object?[] choices = [.. Split(inputData)];
        return inputData is null || (!several && choices.Length < 2) ? inputData!
            : several ? choices
            : throw new ArgumentTransformationMetadataException("This takes one value, and was given several.");
    }

    private static IEnumerable<object?> Split(object? argument) => IndexArgument.Unwrap(argument) switch
    {
        string names => names.Split(',', StringSplitOptions.TrimEntries),
        IEnumerable items => items.Cast<object?>().SelectMany(Split),
        var choice => [choice],
    };
}
