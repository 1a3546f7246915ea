using RepeatIndex.PowerShell.Arguments;

namespace RepeatIndex.PowerShell.Commands;

/// <summary>Reads saved indexes into memory.</summary>
[Cmdlet(VerbsData.Import, "RlbwtIndex", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(RlbwtIndex))]
public sealed class ImportRlbwtIndexCommand : EngineCommand
{
    /// <summary>The files to read. Of those that are piped, one that fails does not stop the others.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [PathArgument]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The files to read, with no character taken as a wildcard.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    private protected override void Process()
    {
        foreach (string file in Attempt(Files) ?? [])
        {
            if (Attempt(() => Indexes.Load(file)) is { } index)
            {
                WriteObject(index);
            }
        }
    }

    private List<string> Files() => ParameterSetName == nameof(LiteralPath)
        ? [.. LiteralPath!.Select(path => PathResolver.RequireFile(Paths.Literal(path)))]
        : Paths.ExistingFiles(Path);

    // A path given as an argument is needed by what comes next, so its failure ends the command.
    private T? Attempt<T>(Func<T> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (RepeatIndexException exception) when (MyInvocation.ExpectingInput)
        {
            WriteError(Errors.Record(exception));
        }
        catch (CommandException exception) when (MyInvocation.ExpectingInput)
        {
            WriteError(exception.Record);
        }

        return null;
    }
}
