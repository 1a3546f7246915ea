using RepeatIndex.PowerShell.Arguments;

namespace RepeatIndex.PowerShell.Commands;

/// <summary>Reads saved indexes into memory.</summary>
[Cmdlet(VerbsData.Import, "RlbwtIndex", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(RlbwtIndex))]
public sealed class ImportRlbwtIndexCommand : EngineCommand
{
    /// <summary>The files to read.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [PathArgument]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The files to read, with no character taken as a wildcard.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    private protected override void Process()
    {
        List<string> files = LiteralPath is null
            ? Paths.ExistingFiles(Path)
            : [.. LiteralPath.Select(path => PathResolver.RequireFile(Paths.Literal(path)))];
        foreach (string file in files)
        {
            WriteObject(Indexes.Load(file));
        }
    }
}
