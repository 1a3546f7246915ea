using RepeatIndex.PowerShell.Remoting;
using RepeatIndex.Shards;
using RepeatIndex.Storage;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Collections;

/// <summary>An index that was named, or only matched by a wildcard.</summary>
internal sealed record GivenShard(Shard Shard, bool IsMatched)
{
    public ShardMark? Mark => Shard.Outline.Shard;
}

/// <summary>Sees to it that part of a set of shards, or a mixture of two, is not taken for a whole one.</summary>
internal static class ShardSets
{
    /// <summary>
    /// The indexes, with each set that a wildcard names together and by number. Such a set must be whole. One whose
    /// shards were all named need not be, unless it is being replaced; among several indexes that gets a warning.
    /// </summary>
    public static List<GivenShard> Arrange(List<GivenShard> given, Action<string> warn, ShardNames? replaced = null)
    {
        ILookup<long, GivenShard> sets = given.Where(one => one.Mark is not null).ToLookup(one => one.Mark!.Set);
        HashSet<long> matched = [.. sets.Where(set => set.Any(one => one.IsMatched)).Select(set => set.Key)];

        // Of two sets under one name, the one with fewer of its shards is the one left over.
        foreach (IGrouping<long, GivenShard> set in sets.OrderBy(set => (double)set.Count() / set.First().Mark!.Count))
        {
            if (FaultOf([.. set], given) is not var (fault, path))
            {
                continue;
            }

            if (set.Any(one => one.Shard.Path is { } file && replaced?.NumberOf(file) >= 0))
            {
                throw Errors.Stop(
                    CommandError.InvalidShardSet,
                    $"{fault} The set is being replaced, so to keep just some of it, choose another -OutFile.",
                    path);
            }

            if (matched.Contains(set.Key))
            {
                throw Errors.Stop(CommandError.InvalidShardSet, $"{fault} To use just some shards, name each.", path);
            }

            if (given.Count > 1)
            {
                warn($"The shards are used as they were given. {fault}");
            }
        }

        WarnOfWholeBesideShards(given, warn);
        List<GivenShard> arranged = [];
        HashSet<long> placed = [];
        foreach (GivenShard one in given)
        {
            if (one.Mark is null || !matched.Contains(one.Mark.Set))
            {
                arranged.Add(one);
            }
            else if (placed.Add(one.Mark.Set))
            {
                arranged.AddRange(sets[one.Mark.Set].OrderBy(member => member.Mark!.Number));
            }
        }

        return arranged;
    }

    /// <summary>
    /// The same for files that will be read one by one. Only the shards among them are looked at, and only if a
    /// wildcard matched one.
    /// </summary>
    public static List<string> ArrangeFiles(List<(string Path, bool IsMatched)> files, WorkContext work)
    {
        List<string> paths = files.ConvertAll(file => file.Path);
        if (!files.Exists(file => file.IsMatched && IndexContainer.IsShard(file.Path)))
        {
            return paths;
        }

        int[] places = [.. Enumerable.Range(0, files.Count).Where(place => IndexContainer.IsShard(paths[place]))];
        List<GivenShard> shards =
            [.. places.Select(place => new GivenShard(SavedShard.Open(paths[place], work), files[place].IsMatched))];
        foreach ((int place, GivenShard shard) in places.Zip(Arrange(shards, _ => { })))
        {
            paths[place] = shard.Shard.Path!;
        }

        return paths;
    }

    private static (string Fault, string? Path)? FaultOf(GivenShard[] set, List<GivenShard> all)
    {
        ILookup<int, GivenShard> byNumber = set.ToLookup(one => one.Mark!.Number);
        if (byNumber.FirstOrDefault(same => same.Count() > 1)?.ToArray() is [var first, var second, ..])
        {
            string twice = first.Shard.Name == second.Shard.Name
                ? "is given twice"
                : $"is the same shard as {first.Shard.Name}";
            return ($"{second.Shard.Name} {twice}, so its documents count twice. Leave one out.", second.Shard.Path);
        }

        int count = set[0].Mark!.Count;
        if (set.Length >= count)
        {
            return null;
        }

        ShardNames? names = set.Select(NamesOf).FirstOrDefault(found => found is not null);
        if (names is not null && Rival(set, names, all) is { } rival)
        {
            return (
                $"{set[0].Shard.Name} is stale: it is from another build than {rival.Shard.Name}. "
                + "Build the set again with -Force, or copy all its shards anew.",
                set[0].Shard.Path);
        }

        int missing = Enumerable.Range(0, count).First(number => !byNumber.Contains(number));
        string name = names is null ? $"number {missing}" : $"'{names[missing]}'";
        string others = count - set.Length > 1 ? $", as are {count - set.Length - 1} more" : "";
        (string finding, string wayOut) = set[0].Shard switch
        {
            RemoteShard => ("missing", "Restore it, or give the sessions of all the set's machines in one call"),
            _ when File.Exists(names?[missing]) => ("left out", $"For the whole set, give '{names!.Wildcard}'"),
            _ => ("missing", "Restore it, or build the set again with -Force"),
        };
        return (
            $"The shard {name} is {finding}{others}, of the {count} that {set[0].Shard.Name} was built with. {wayOut}.",
            names?[missing]);
    }

    // Machines may each have a set of the same name, so one that is whole on another machine is no rival.
    private static GivenShard? Rival(GivenShard[] set, ShardNames names, List<GivenShard> all) => all.Find(other =>
        other.Mark is { } mark && mark.Set != set[0].Mark!.Set && NamesOf(other) == names
        && (MachineOf(other) == MachineOf(set[0]) || all.Count(one => one.Mark?.Set == mark.Set) < mark.Count));

    private static void WarnOfWholeBesideShards(List<GivenShard> given, Action<string> warn)
    {
        HashSet<string> wholes =
            [.. given.Select(NamesOf).OfType<ShardNames>().Select(names => names.Stem + names.Extension)];
        if (given.Find(one => one is { IsMatched: true, Mark: null } && wholes.Contains(one.Shard.Path!)) is { } whole)
        {
            warn(
                $"{whole.Shard.Name} is used beside the shards of the same name, so documents may count twice. "
                + $"For the shards alone, give '{ShardNames.For(whole.Shard.Path!).Wildcard}'.");
        }
    }

    private static ShardNames? NamesOf(GivenShard one) =>
        one is { Mark: { } mark, Shard.Path: { } path } ? ShardNames.Of(path, mark.Number) : null;

    private static Machine? MachineOf(GivenShard one) => (one.Shard as RemoteShard)?.Machine;
}
