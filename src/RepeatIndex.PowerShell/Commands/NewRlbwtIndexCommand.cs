using RepeatIndex.Indexes;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Hosting;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Commands;

/// <summary>Builds an index of a collection. An index among the input is added to, merged or converted.</summary>
[Cmdlet(VerbsCommon.New, "RlbwtIndex", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(RlbwtIndex))]
public sealed class NewRlbwtIndexCommand : DocumentCommand
{
    private DocumentFeed documents = null!;
    private string? saveTo;

    /// <summary>
    /// The structures to build and save. The default is that of the first index among the input, or else Runs. Every
    /// command gives the same answer on every kind.
    /// </summary>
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
        string? output = OutFile is null ? null : Paths.Literal(OutFile);
        saveTo = output is not null && ShouldWrite(output, Force, "Save index") ? output : null;
        documents = CreateFeed(BuildAndSave, output);
        documents.TakeIndexesAsSources();
    }

    private protected override void Process() => Supply(documents);

    private protected override void End() => documents.Complete();

    private IEnumerable<object> BuildAndSave(IEnumerable<DocumentSource> sources, InputOptions input)
    {
        var assembler = new IndexAssembler(
            IsBound(nameof(Kind)) ? Kind : null,
            IsBound(nameof(IgnoreCase)) ? input.IgnoreCase : documents.FirstNamedIndex?.IgnoreCase,
            input,
            new WorkContext(Work));
        var index = RlbwtIndex.Of(assembler.Build(sources));
        try
        {
            if (saveTo is not null)
            {
                index.Save(saveTo, Force, Work);
            }

            return [index];
        }
        catch (RepeatIndexException exception)
        {
            // The build may have taken hours, so the index is still handed over, for Export-RlbwtIndex to save
            // elsewhere.
            return [index, Errors.Record(exception)];
        }
    }
}
