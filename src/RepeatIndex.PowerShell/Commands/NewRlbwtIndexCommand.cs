using RepeatIndex.PowerShell.Arguments;

namespace RepeatIndex.PowerShell.Commands;

/// <summary>Builds an index of a collection.</summary>
[Cmdlet(VerbsCommon.New, "RlbwtIndex", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(RlbwtIndex))]
public sealed class NewRlbwtIndexCommand : DocumentCommand
{
    private bool save;

    /// <summary>The structures to build and save. The default is Runs. Every command gives the same answer on every kind.</summary>
    [Parameter]
    [ChoiceArgument]
    public IndexKind Kind { get; set; }

    /// <summary>A file to save the index in. It is checked before the build starts.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? OutFile { get; set; }

    /// <summary>Replaces the output file if it exists, once the new one is complete.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override void Begin()
    {
        if (OutFile is not null)
        {
            OutputPath = Paths.Literal(OutFile);
            save = ShouldWrite(OutputPath, Force, "Save index");
        }
    }

    private protected override IEnumerable<object> Consume(IEnumerable<DocumentSource> sources, InputOptions input)
    {
        RlbwtIndex index = RlbwtIndex.Build(sources, Kind, input, Work);
        try
        {
            if (save)
            {
                index.Save(OutputPath!, Force, Work);
            }

            return [index];
        }
        catch (RepeatIndexException exception)
        {
            // The build may have taken hours, so the index is still handed over, for Export-RlbwtIndex to save elsewhere.
            return [index, Errors.Record(exception)];
        }
    }
}
