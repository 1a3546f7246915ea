using System.Management.Automation;

namespace RepeatIndex.Benchmarks;

/// <summary>Only emits objects of an occurrence's size: the least that a cmdlet can cost for each.</summary>
[Cmdlet(VerbsCommon.Get, "BareObject")]
public sealed class GetBareObjectCommand : Cmdlet
{
    [Parameter]
    public long Count { get; set; }

    protected override void EndProcessing()
    {
        for (long offset = 0; offset < Count; offset++)
        {
            WriteObject(new BareObject("", 0, offset, '+'));
        }
    }

    private sealed record BareObject(string Pattern, int DocumentNumber, long Offset, char Strand);
}
