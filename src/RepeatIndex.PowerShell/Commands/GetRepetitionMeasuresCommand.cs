using RepeatIndex.PowerShell.Arguments;

namespace RepeatIndex.PowerShell.Commands;

/// <summary>Measures how repetitive a collection is: whole, by document, or as it grows.</summary>
[Cmdlet(VerbsCommon.Get, "RepetitionMeasures", DefaultParameterSetName = PathSet)]
[OutputType(typeof(RepetitionMeasures))]
public sealed class GetRepetitionMeasuresCommand : DocumentCommand
{
    private const string SelectionView = "RepeatIndex.RepetitionMeasures#Selection";

    private MeasureOptions options = new();
    private bool measuredIndex;

    /// <summary>An index to measure in place of documents, or the path of a saved one. An index may also be piped.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Index))]
    public object? Index { get; set; }

    /// <summary>The measures to compute. The others cost nothing and are $null. The default is all of them.</summary>
    [Parameter]
    [ChoiceArgument(several: true)]
    [ValidateNotNullOrEmpty]
    public Measure[]? Measure { get; set; }

    /// <summary>Measures each document by itself.</summary>
    [Parameter]
    public SwitchParameter PerDocument { get; set; }

    /// <summary>Measures this many growing prefixes, cut at document ends if there are that many documents and else at even lengths.</summary>
    [Parameter]
    [ValidateRange(1, 1_000_000)]
    public int Growth { get; set; }

    private protected override void Begin()
    {
        Errors.ThrowIfConflict(PerDocument && Growth > 0, nameof(PerDocument), nameof(Growth));
        options = new MeasureOptions { Measures = Measure, PerDocument = PerDocument, Growth = Growth };
    }

    private protected override void Process()
    {
        if (Index is null)
        {
            base.Process();
        }
        else
        {
            MeasureIndex(Index);
        }
    }

    private protected override void End()
    {
        if (HasDocuments || !measuredIndex)
        {
            base.End();
        }
    }

    private protected override void Accept(object? item)
    {
        if (IndexArgument.Unwrap(item) is RlbwtIndex index)
        {
            MeasureIndex(index);
        }
        else
        {
            base.Accept(item);
        }
    }

    private protected override IEnumerable<object> Consume(IEnumerable<DocumentSource> sources, InputOptions input) =>
        RepetitionMeasures.Of(sources, options, input, Work);

    // The table has no room for every measure, so a choice of them is shown as a list of just those.
    private protected override void Emit(object item)
    {
        if (Measure is not null)
        {
            PSObject selection = PSObject.AsPSObject(item);
            selection.TypeNames.Insert(0, SelectionView);
            item = selection;
        }

        base.Emit(item);
    }

    private void MeasureIndex(object argument)
    {
        if (Array.Find([nameof(Format), nameof(Encoding), nameof(IgnoreCase)], IsBound) is { } readingParameter)
        {
            throw Errors.Stop(
                CommandError.ConflictingParameters, $"-{readingParameter} applies to documents, and an index has read its own already. Leave it out, or give it to New-RlbwtIndex.");
        }

        measuredIndex = true;
        RlbwtIndex index = OpenIndex(argument);
        EmitAll(Start(() => index.GetMeasures(options, Work)));
    }
}
