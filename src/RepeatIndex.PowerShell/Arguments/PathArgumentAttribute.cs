namespace RepeatIndex.PowerShell.Arguments;

/// <summary>
/// Refuses an index or a byte[] where paths go, of which PowerShell would make names that lead nowhere.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PathArgumentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        object? given = IndexArgument.Unwrap(inputData);
        if ((given as object?[] ?? [given]).Any(
            item => IndexArgument.Unwrap(item) is RlbwtIndex or IndexHandle { Remote: not null }))
        {
            throw new ArgumentTransformationMetadataException(
                "This takes paths, and was given an index. Commands that use an index take it as -Index. "
                + "To add to one, name its file, or pipe it with the documents.");
        }

        return given is byte[]? throw new ArgumentTransformationMetadataException(
            "This takes paths. Give bytes to read as -InputObject.")
            : inputData;
    }
}
