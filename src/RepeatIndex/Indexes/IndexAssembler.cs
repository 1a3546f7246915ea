using RepeatIndex.Construction;
using RepeatIndex.Work;

namespace RepeatIndex.Indexes;

/// <summary>Makes one index of sources, some of which may be indexes: those are merged, and not read again.</summary>
/// <param name="kind">The kind; null for that of the first index, or else Runs.</param>
/// <param name="ignoreCase">Whether to fold case; null to do as the first source does.</param>
/// <param name="input">How documents are read.</param>
/// <param name="work">The operation.</param>
internal sealed class IndexAssembler(IndexKind? kind, bool? ignoreCase, InputOptions input, WorkContext work)
{
    private IndexParts? merged;
    private RlbwtIndex? next;

    public Triggers Triggers { get; init; } = Triggers.Default;

    public Route Route { get; init; } = Route.Automatic;

    public IndexContents Build(IEnumerable<DocumentSource> sources)
    {
        using IEnumerator<DocumentSource> rest = sources.GetEnumerator();
        while (rest.MoveNext())
        {
            next = rest.Current.Index;
            if (next is null)
            {
                ignoreCase ??= false;
                ParsedCollection? read = CollectionReader.ReadAny(
                    UpToAnIndex(rest), input.Folding(ignoreCase.Value), Triggers, withLines: true, work);
                if (merged is null && next is null)
                {
                    return Alone(read);
                }

                Adopt(next);
                Add(read);
            }

            Adopt(next);
            Add(next?.Parts);
        }

        CollectionReader.WarnOfSurprises((merged ?? throw CollectionReader.NoDocuments()).Contents.Table, work);
        return IndexMerger.AsKind(merged, kind!.Value, work);
    }

    private IEnumerable<DocumentSource> UpToAnIndex(IEnumerator<DocumentSource> rest)
    {
        do
        {
            next = rest.Current.Index;
            if (next is not null)
            {
                yield break;
            }

            yield return rest.Current;
        }
        while (rest.MoveNext());
    }

    private IndexContents Alone(ParsedCollection? read)
    {
        CollectionReader.WarnOfSurprises((read ?? throw CollectionReader.NoDocuments()).Table, work);
        return new IndexBuilder(read.Text, read.Table, Route, work).Build(kind ?? IndexKind.Runs, read.Lines!);
    }

    /// <summary>Takes what is not settled yet from an index, and refuses one whose case is treated otherwise.</summary>
    private void Adopt(RlbwtIndex? index)
    {
        if (index is null)
        {
            return;
        }

        string name = index.Path is null
            ? $"The index that starts with '{index.Documents[0].Name}'"
            : $"'{index.Path}'";
        kind ??= index.Kind;
        ignoreCase ??= index.IgnoreCase;
        if (index.IgnoreCase != ignoreCase)
        {
            throw new RepeatIndexException(
                RepeatIndexError.IndexMismatch,
                $"{name} was built {(index.IgnoreCase ? "with" : "without")} -IgnoreCase, and the new index is being "
                + $"built {(index.IgnoreCase ? "without" : "with")} it. Build all parts the same way.",
                index.Path);
        }
    }

    private void Add(ParsedCollection? read)
    {
        if (read is not null)
        {
            Add(
                new IndexParts(
                    new IndexBuilder(read.Text, read.Table, Route, work).Build(IndexKind.Runs, read.Lines!)));
        }
    }

    private void Add(IndexParts? parts)
    {
        if (parts is not null)
        {
            merged = merged is null ? parts : IndexMerger.Merge(merged, parts, kind == IndexKind.Runs, work);
        }
    }
}
