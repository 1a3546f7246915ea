namespace RepeatIndex.PowerShell.Arguments;

/// <summary>Refuses a path where a wildcard for a name goes, since it would match nothing.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NameArgumentAttribute : ValidateEnumeratedArgumentsAttribute
{
    protected override void ValidateElement(object element)
    {
        if (element is string pattern && pattern.AsSpan().ContainsAny('/', Path.DirectorySeparatorChar))
        {
            throw new ValidationMetadataException(
                $"'{Display.Text(pattern)}' is a path, and this matches names. Give one such as *.log or bin.");
        }
    }
}
