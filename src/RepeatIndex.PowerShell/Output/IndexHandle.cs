using RepeatIndex.Documents;
using RepeatIndex.Indexes;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Collections;
using RepeatIndex.Shards;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell;

/// <summary>
/// Stands, in -Index, for an index that this shell does not hold: a shard that was saved, or one loaded in a session.
/// </summary>
public sealed class IndexHandle
{
    private readonly IndexFigures figures;
    private readonly FileState saved;
    private DocumentList? documents;

    internal IndexHandle(string path, IndexFigures figures)
    {
        Path = path;
        this.figures = figures;
        saved = FileState.Of(path);
    }

    internal IndexHandle(RemoteShard shard)
    {
        (IndexKind kind, DocumentTable table, _) = shard.Outline;
        Path = shard.Path!;
        Remote = shard;
        figures = new IndexFigures(
            kind, table.Rules.IgnoreCase, table.Bounds.Count, table.Bounds.Symbols, shard.Runs, shard.State.Length);
    }

    /// <inheritdoc cref="RlbwtIndex.Kind"/>
    public IndexKind Kind => figures.Kind;

    /// <inheritdoc cref="RlbwtIndex.DocumentCount"/>
    public int DocumentCount => figures.Documents;

    /// <summary>The documents, numbered within this index. Those of a saved shard are read when asked for.</summary>
    public IReadOnlyList<IndexedDocument> Documents =>
        documents ??= new((Remote?.Outline ?? IndexFile.ReadOutline(LocalFile(), new WorkContext())).Table.Documents);

    /// <inheritdoc cref="RlbwtIndex.Length"/>
    public long Length => figures.Symbols;

    /// <inheritdoc cref="RlbwtIndex.BwtRuns"/>
    public long BwtRuns => figures.Runs;

    /// <inheritdoc cref="RlbwtIndex.SizeInBytes"/>
    public long SizeInBytes => figures.Size;

    /// <summary>Whether the text's case was folded.</summary>
    public bool IgnoreCase => figures.IgnoreCase;

    /// <summary>The file, on its own machine.</summary>
    public string Path { get; }

    /// <summary>The machine of the session that holds it; null for a file here.</summary>
    public string? ComputerName => Remote?.Machine.ComputerName;

    internal RemoteShard? Remote { get; }

    /// <summary>The path, after the machine's name if it is on another.</summary>
    public override string ToString() => Remote is null ? Path : $"{ComputerName}:{Path}";

    /// <summary>The path of a saved shard, unless the file is no longer the one that was saved.</summary>
    internal string LocalFile() => FileState.Of(PathResolver.RequireFile(Path)) == saved ? Path : throw Errors.Stop(
        CommandError.InvalidShardSet,
        $"'{Path}' was replaced since this handle to it was made. Use the new handles, or the set's wildcard.",
        Path);
}
