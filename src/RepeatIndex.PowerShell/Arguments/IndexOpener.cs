using RepeatIndex.PowerShell.Collections;
using RepeatIndex.PowerShell.Hosting;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Arguments;

/// <summary>Turns -Index arguments into indexes, or into collections of several.</summary>
internal sealed class IndexOpener(Runner runner, PathResolver paths)
{
    private const string Merge = "merge them with New-RlbwtIndex, as in: New-RlbwtIndex x.*.rlbwt -OutFile whole.rlbwt";

    private object? boundArgument;
    private object? bound;

    /// <summary>The error for an index in a session, where one is needed here.</summary>
    public static CommandException NotHere(RemoteShard shard) => Errors.Stop(
        CommandError.InvalidIndex,
        $"This command needs the whole index in this shell, and was given {shard.Name}. Run it there with "
        + $"Invoke-Command, or copy the files here and {Merge}",
        shard.Path);

    public RlbwtIndex Load(string path) => runner.Compute(() => RlbwtIndex.Load(path, runner.Work));

    /// <summary>The one index that an argument is, or names.</summary>
    public RlbwtIndex Open(object argument)
    {
        List<GivenIndex> given = IndexArgument.All(argument, paths);
        if (given.Find(one => one.Index is RemoteShard)?.Index is RemoteShard remote)
        {
            throw NotHere(remote);
        }

        bool isPath = IndexArgument.Unwrap(argument) is string;
        return given.Count == 1 ? Open(given[0]) : throw Errors.Stop(
            isPath ? CommandError.AmbiguousPath : CommandError.InvalidIndex,
            "This command needs the whole collection in one index, and "
            + (isPath ? $"'{argument}' matches {given.Count} files. " : $"was given {given.Count}. ")
            + $"Pipe them to have each taken by itself, or {Merge}",
            argument);
    }

    /// <summary>The indexes that an argument is or names, as one collection.</summary>
    public SearchedCollection OpenAll(object argument)
    {
        List<GivenIndex> given = IndexArgument.All(argument, paths);
        return given is [{ Index: not RemoteShard } one] ? new SingleIndex(Open(one)) : Join(given);
    }

    /// <summary>
    /// The one index of a parameter's present value. A path is read once, however many objects are piped.
    /// </summary>
    public RlbwtIndex Current(object argument) => Current(argument, Open);

    /// <summary>The same, for a parameter that takes several.</summary>
    public SearchedCollection CurrentCollection(object argument) => Current(argument, OpenAll);

    private static GivenShard ShardOf(GivenIndex given, WorkContext work) => new(
        given.Index switch
        {
            RlbwtIndex index => new LoadedShard(index),
            string path => SavedShard.Open(path, work),
            var remote => (Shard)remote,
        },
        given.IsMatched);

    private T Current<T>(object argument, Func<object, T> open)
        where T : class
    {
        if (bound is null || !ReferenceEquals(boundArgument, argument))
        {
            bound = null; // Lets the last index go before the next is read.
            bound = open(argument);
            boundArgument = argument;
        }

        return (T)bound;
    }

    private RlbwtIndex Open(GivenIndex given)
    {
        RlbwtIndex index = given.Index as RlbwtIndex ?? Load((string)given.Index);
        if (given.IsMatched)
        {
            ShardSets.Arrange([new GivenShard(new LoadedShard(index), IsMatched: true)], runner.Reporter.Warn);
        }

        return index;
    }

    private ShardedCollection Join(List<GivenIndex> given) => runner.Compute(() =>
    {
        var work = new WorkContext(runner.Work);
        List<GivenShard> shards = ShardSets.Arrange(given.ConvertAll(one => ShardOf(one, work)), work.Warn);
        return new ShardedCollection([.. shards.Select(one => one.Shard)], work);
    });
}
