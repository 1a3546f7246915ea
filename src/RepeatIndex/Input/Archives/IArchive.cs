namespace RepeatIndex.Input.Archives;

/// <summary>An open archive.</summary>
internal interface IArchive : IDisposable
{
    /// <summary>The wanted files, in ordinal order. Each is valid until the next is asked for.</summary>
    IEnumerable<DocumentSource> Members(Func<string, bool> isWanted);
}
