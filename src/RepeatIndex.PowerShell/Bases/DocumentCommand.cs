using System.Collections;
using System.Text;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Hosting;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Commands;

/// <summary>A command that reads a collection from files or the pipeline, and streams it into the engine.</summary>
public abstract class DocumentCommand : EngineCommand
{
    private protected const string PathSet = "Path";
    private const string LiteralPathSet = "LiteralPath";
    private const string InputObjectSet = "InputObject";

    private readonly Handoff feed = new();
    private InputFiles? files;
    private Worker? consumer;
    private long piped;

    private protected DocumentCommand()
    {
    }

    /// <summary>Files or folders to read. Wildcards are expanded in ordinal order, to folders too, and hidden files are left out.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = PathSet)]
    [PathArgument]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    /// <summary>Files or folders to read, with no character taken as a wildcard.</summary>
    [Parameter(Mandatory = true, ParameterSetName = LiteralPathSet)]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    /// <summary>Also reads the files in subfolders. A wildcard in the last part of a path, such as *.log, then applies at every depth.</summary>
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    public SwitchParameter Recurse { get; set; }

    /// <summary>Documents: strings, byte arrays, files, or objects with Name and Text. Folders are skipped.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = InputObjectSet)]
    [Alias("Text")]
    [AllowNull]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object? InputObject { get; set; }

    /// <summary>How the input is read. Auto, the default, decompresses it and decides by content and extension.</summary>
    [Parameter]
    [ChoiceArgument]
    public InputFormat Format { get; set; }

    /// <summary>The encoding of text that has no byte-order mark: a name, a code page number or an Encoding.</summary>
    [Parameter]
    [EncodingArgument]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    [ValidateNotNull]
    public Encoding? Encoding { get; set; }

    /// <summary>Folds the case of the text, and later of patterns, without changing any offset.</summary>
    [Parameter]
    public SwitchParameter IgnoreCase { get; set; }

    /// <summary>The full path of the file the command writes, which is never read as a document.</summary>
    private protected string? OutputPath { get; set; }

    private protected bool HasDocuments => consumer is not null;

    private InputFiles Files => files ??= new InputFiles(Paths.CurrentFolder, OutputPath, Format, new WorkContext(Work));

    /// <summary>The command's results for a collection. Called and enumerated on a worker.</summary>
    private protected abstract IEnumerable<object> Consume(IEnumerable<DocumentSource> sources, InputOptions input);

    private protected override void Process()
    {
        if (Path is null && LiteralPath is null)
        {
            Accept(InputObject);
            return;
        }

        List<InputPath> inputs = Path is null
            ? [.. LiteralPath!.Select(path => new InputPath(Paths.ExistingLiteral(path), Named: true))]
            : [.. Path.SelectMany(path => InputFiles.Resolve(path, Recurse, Paths))];
        if (Path?.FirstOrDefault(path => path.Contains("**", StringComparison.Ordinal)) is { } doubled)
        {
            Reporter.Warn($"In '{doubled}', ** stands for exactly one level of folders, as * does. For every level, leave it out and add -Recurse.");
        }

        InputFiles selection = Files;
        consumer = StartConsumer(() => selection.Sources(inputs, Recurse));
    }

    private protected override void End()
    {
        feed.Complete();
        EmitAll(consumer ?? StartConsumer(Piped));
    }

    /// <summary>Takes one object from the pipeline or from -InputObject.</summary>
    private protected virtual void Accept(object? item)
    {
        switch (IndexArgument.Unwrap(item))
        {
            case null or DirectoryInfo:
                break;
            case FileInfo file:
                FeedFile(file.FullName);
                break;
            case PathInfo path:
                FeedFile(path.ProviderPath);
                break;
            case IEnumerable items and not (string or byte[] or IDictionary):
                foreach (object? element in items)
                {
                    Accept(element);
                }

                break;
            default:
                if (piped == 0 && MyInvocation.ExpectingInput && InputObjects.Doubt(item!, Paths.CurrentFolder) is { } doubt)
                {
                    Reporter.Warn(doubt);
                }

                (DocumentSource source, long bytes) = InputObjects.ToDocument(item!, piped);
                Feed(source, bytes);
                break;
        }
    }

    private Worker StartConsumer(Func<IEnumerable<DocumentSource>> sources)
    {
        var options = new InputOptions { Format = Format, Encoding = Encoding, IgnoreCase = IgnoreCase };
        return Start(() => Consume(sources(), options));
    }

    private void FeedFile(string path)
    {
        if (Directory.Exists(path) || Files.Source(path, named: false) is not { } source)
        {
            return;
        }

        // The producer may rewrite the file next, as a loop over revisions does, so it must be read before we return.
        Feed(source, 0);
        while (!feed.WaitUntilConsumed() && EmitReady(consumer!, wait: false))
        {
        }
    }

    private void Feed(DocumentSource source, long bytes)
    {
        consumer ??= StartConsumer(Piped);
        piped++;
        while (EmitReady(consumer, wait: false) && !feed.TryAdd(source, bytes))
        {
        }
    }

    private IEnumerable<DocumentSource> Piped()
    {
        while (feed.Take(wait: true) is { } sources)
        {
            Work.CancellationToken.ThrowIfCancellationRequested();
            foreach (object source in sources)
            {
                yield return (DocumentSource)source;
            }
        }
    }
}
