using RepeatIndex.PowerShell.Hosting;

namespace RepeatIndex.PowerShell.Arguments;

/// <summary>Turns -Index arguments into indexes.</summary>
internal sealed class IndexOpener(Runner runner, PathResolver paths)
{
    private object? boundArgument;
    private RlbwtIndex? bound;

    public RlbwtIndex Load(string path) => runner.Compute(() => RlbwtIndex.Load(path, runner.Work));

    /// <summary>The index that an argument is, or names.</summary>
    public RlbwtIndex Open(object argument) =>
        IndexArgument.Unwrap(argument) as RlbwtIndex ?? Load(IndexArgument.PathOf(argument, paths));

    /// <summary>
    /// The same for a parameter's present value. A path is read once, however many objects are piped.
    /// </summary>
    public RlbwtIndex Current(object argument)
    {
        if (bound is null || !ReferenceEquals(boundArgument, argument))
        {
            bound = null; // Lets the last index go before the next is read.
            bound = Open(argument);
            boundArgument = argument;
        }

        return bound;
    }
}
