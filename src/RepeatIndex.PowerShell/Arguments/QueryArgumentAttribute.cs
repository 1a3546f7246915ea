namespace RepeatIndex.PowerShell.Arguments;

/// <summary>Refuses what PowerShell would turn into a string that nobody meant to search for.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class QueryArgumentAttribute(string pathParameter) : ArgumentTransformationAttribute
{
    public string PathParameter => pathParameter;

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) => IndexArgument.Unwrap(inputData) switch
    {
        FileSystemInfo => throw new ArgumentTransformationMetadataException($"To search for what a file holds, give it as -{PathParameter}."),
        byte[] => throw new ArgumentTransformationMetadataException("This takes strings. To search for bytes, use Find-Pattern -BytePattern."),
        RlbwtIndex => throw new ArgumentTransformationMetadataException("This takes strings. Give the index as -Index."),
        _ => inputData,
    };
}
