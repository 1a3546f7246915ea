using System.Text;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Hosting;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Commands;

/// <summary>The parameters of every command that reads a collection from files or the pipeline.</summary>
public abstract class DocumentCommand : EngineCommand
{
    private protected const string PathSet = "Path";
    private const string LiteralPathSet = "LiteralPath";
    private const string InputObjectSet = "InputObject";

    private protected DocumentCommand()
    {
    }

    /// <summary>
    /// Files or folders to read. Wildcards are expanded in ordinal order, to folders too, and hidden files are left
    /// out.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = PathSet)]
    [PathArgument]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    /// <summary>Files or folders to read, with no character taken as a wildcard.</summary>
    [Parameter(Mandatory = true, ParameterSetName = LiteralPathSet)]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    /// <summary>
    /// Also reads the files in subfolders. A wildcard in the last part of a path, such as *.log, then applies at every
    /// depth.
    /// </summary>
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

    /// <summary>
    /// How the input is read. Auto, the default, decompresses it and decides by content and extension.
    /// </summary>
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

    /// <summary>A feed that reads documents as these parameters say.</summary>
    /// <param name="consume">
    /// Gives the command's results for the collection. It is called and enumerated on a worker.
    /// </param>
    /// <param name="outputPath">
    /// The full path of a file that the command writes, which is never read as a document.
    /// </param>
    private protected DocumentFeed CreateFeed(
        Func<IEnumerable<DocumentSource>, InputOptions, IEnumerable<object>> consume, string? outputPath = null)
    {
        var options = new InputOptions { Format = Format, Encoding = Encoding, IgnoreCase = IgnoreCase };
        var files = new InputFiles(Paths.CurrentFolder, outputPath, Format, new WorkContext(Work));
        return new DocumentFeed(
            Runner, Paths, files, MyInvocation.ExpectingInput, sources => consume(sources, options));
    }

    /// <summary>Gives a feed the paths, or the object that is now bound.</summary>
    private protected void Supply(DocumentFeed feed)
    {
        if (Path is not null)
        {
            feed.AddPaths(Path, Recurse);
        }
        else if (LiteralPath is not null)
        {
            feed.AddLiteralPaths(LiteralPath, Recurse);
        }
        else
        {
            feed.Add(InputObject);
        }
    }
}
