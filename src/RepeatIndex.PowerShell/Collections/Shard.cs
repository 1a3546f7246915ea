using RepeatIndex.Indexes;
using RepeatIndex.PowerShell.Remoting;
using RepeatIndex.Search;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Collections;

/// <summary>One of a collection's indexes, whether or not it was built as part of a set.</summary>
internal class Shard(IndexOutline outline, string? path)
{
    public IndexOutline Outline => outline;

    public string? Path => path;

    /// <summary>What messages call it.</summary>
    public virtual string Name =>
        path is null ? $"the index that starts with '{outline.Table.Documents[0].Name}'" : $"'{path}'";
}

/// <summary>An index that the user holds in memory.</summary>
internal sealed class LoadedShard(RlbwtIndex index) : Shard(IndexOutline.Of(index.Parts.Contents), index.Path)
{
    public RlbwtIndex Index => index;
}

/// <summary>A file, which is loaded when it is asked something.</summary>
internal sealed class SavedShard(IndexOutline outline, string path, FileState state) : Shard(outline, path)
{
    public FileState State => state;

    public static SavedShard Open(string path, WorkContext work)
    {
        var state = FileState.Of(path);
        return new SavedShard(IndexFile.ReadOutline(path, work), path, state);
    }

    /// <summary>The index, unless the file is no longer the one whose documents were numbered.</summary>
    public RlbwtIndex Load(WorkContext work)
    {
        var index = RlbwtIndex.Read(Path!, work);
        return FileState.Of(Path!) == state && index.Parts.Contents.Shard == Outline.Shard
            && index.DocumentCount == Outline.Table.Bounds.Count
            ? index
            : throw Errors.Stop(
                CommandError.InvalidShardSet, $"{Name} was replaced while it was in use. Run the command again.", Path);
    }
}

/// <summary>An index that a session holds on its machine.</summary>
internal sealed class RemoteShard(IndexOutline outline, string path, Machine machine) : Shard(outline, path)
{
    public Machine Machine => machine;

    /// <summary>That of the file when it was loaded.</summary>
    public required FileState State { get; init; }

    public required BaseCensus Census { get; init; }

    public required long Runs { get; init; }

    public override string Name => $"{base.Name} on {machine.Name}";
}
