using RepeatIndex.PowerShell.Hosting;

namespace RepeatIndex.PowerShell;

/// <summary>
/// Chosen measures. The table has no room for every measure, so a choice of them is shown as a list of just those.
/// </summary>
internal sealed class MeasureSelection(RepetitionMeasures measures) : ISelfWriting
{
    public void WriteTo(PSCmdlet command, Reporter reporter)
    {
        PSObject selection = PSObject.AsPSObject(measures);
        selection.TypeNames.Insert(0, "RepeatIndex.RepetitionMeasures#Selection");
        command.WriteObject(selection);
    }
}
