using RepeatIndex.Indexes;
using RepeatIndex.Search;
using RepeatIndex.Storage;
using RepeatIndex.Work;

namespace RepeatIndex.Shards;

/// <summary>An index in a few numbers.</summary>
internal sealed record IndexFigures(IndexKind Kind, bool IgnoreCase, int Documents, long Symbols, long Runs, long Size)
{
    public static IndexFigures Of(IndexContents index, long size) => new(
        index.Kind,
        index.Table.Rules.IgnoreCase,
        index.Table.Bounds.Count,
        index.Table.Bounds.Symbols,
        index.Forward.Runs.RunCount,
        size);
}

/// <summary>
/// Saves a set of shards. Each waits under a temporary name until the last is there, so a build that fails leaves any
/// old set whole. Only then is each marked with the digest of all, which tells a mixture of two sets from one.
/// </summary>
internal sealed class ShardWriter(ShardNames names, bool overwrite, WorkContext work) : IDisposable
{
    private readonly List<AtomicFile> files = [];
    private readonly List<(IndexFigures Figures, BaseCensus Census)> shards = [];
    private ulong digest;

    public int Count => shards.Count;

    public void Add(IndexContents contents)
    {
        var parts = new IndexParts(contents);
        files.Add(new AtomicFile(names[Count], overwrite));
        files[^1].Start(stream => digest = SectionWriter.Mix(digest, IndexFile.StartShard(stream, parts, work)));
        shards.Add((IndexFigures.Of(contents, size: 0), BaseCensus.Of(parts.Target, work)));
    }

    /// <summary>Puts the shards in their places, and deletes those by which an old set was longer.</summary>
    public IndexFigures[] Commit()
    {
        var saved = new IndexFigures[Count];
        for (int number = 0; number < Count; number++)
        {
            var mark = new ShardMark((long)digest & ShardMark.GreatestSet, number, Count, shards[number].Census);
            files[number].Finish(stream =>
            {
                IndexFile.FinishShard(stream, mark, work);
                saved[mark.Number] = shards[mark.Number].Figures with { Size = stream.Position };
            });
        }

        work.ThrowIfCancelled();
        AtomicFile.CommitAll(files);
        foreach (string old in overwrite ? names.Existing() : [])
        {
            if (names.NumberOf(old) >= Count && IndexContainer.IsShard(old))
            {
                Delete(old);
            }
        }

        return saved;
    }

    public void Dispose() => files.ForEach(file => file.Dispose());

    private void Delete(string old)
    {
        try
        {
            File.Delete(old);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            work.Warn($"'{old}' is left from the old set, and must be deleted before the new one is used: "
                + exception.Message);
        }
    }
}
