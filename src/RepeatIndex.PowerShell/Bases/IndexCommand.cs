namespace RepeatIndex.PowerShell.Commands;

/// <summary>A command that works on one index, or on each of several from the pipeline.</summary>
public abstract class IndexCommand : EngineCommand
{
    private object? openedFrom;
    private RlbwtIndex? opened;

    private protected IndexCommand()
    {
    }

    /// <summary>The index, or the path of a saved one.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public object Index { get; set; } = null!;

    /// <summary>The index now bound. A path is read once, however many objects are piped.</summary>
    private protected RlbwtIndex CurrentIndex()
    {
        if (opened is null || !ReferenceEquals(openedFrom, Index))
        {
            opened = null; // Lets the last index go before the next is read.
            opened = OpenIndex(Index);
            openedFrom = Index;
        }

        return opened;
    }
}
