using RepeatIndex.Input;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Arguments;

/// <summary>A file or folder to read documents from.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="Named">Whether the user named this very file, and did not just give a wildcard or folder that holds it.</param>
/// <param name="Filter">For a folder, what a file's name, or the subfolder it lies in, must match.</param>
internal sealed record InputPath(string Path, bool Named, WildcardPattern? Filter = null);

/// <summary>Decides which files become documents, and what they are called.</summary>
internal sealed class InputFiles(string currentFolder, string? outputFile, InputFormat format, WorkContext work)
{
    private static readonly StringComparison PathComparison =
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    private readonly string currentPrefix = Path.EndsInDirectorySeparator(currentFolder) ? currentFolder : currentFolder + Path.DirectorySeparatorChar;

    /// <summary>What a -Path argument stands for. With -Recurse, a last part such as *.log applies at every depth, as in Get-ChildItem.</summary>
    public static IEnumerable<InputPath> Resolve(string path, bool recurse, PathResolver paths)
    {
        int cut = path.LastIndexOfAny(['/', '\\', ':']) + 1;
        if (recurse && path.AsSpan(cut).ContainsAny('*', '?') && FilterOf(path[cut..]) is { } filter)
        {
            return paths.Expand(cut == 0 ? "." : path[..cut]).Where(Directory.Exists).Select(folder => new InputPath(folder, Named: false, filter));
        }

        string literal = paths.Literal(path);
        return paths.Expand(path).Select(match => new InputPath(match, Named: match == literal));
    }

    /// <summary>Lists the files first, so that a wrong one is refused before any is read.</summary>
    public List<DocumentSource> Sources(List<InputPath> inputs, bool recurse)
    {
        List<DocumentSource> sources = [];
        foreach (InputPath input in inputs)
        {
            bool isFolder = Directory.Exists(input.Path);
            int before = sources.Count;
            foreach (string file in isFolder ? FilesUnder(input, recurse) : [input.Path])
            {
                work.Report("Listing files", sources.Count);
                if (Source(file, input.Named && !isFolder) is { } source)
                {
                    sources.Add(source);
                }
            }

            if (isFolder && input.Named && sources.Count == before)
            {
                work.Warn($"The folder '{input.Path}' has no files to read.{(recurse ? "" : " Add -Recurse to read its subfolders.")}");
            }
        }

        return sources;
    }

    /// <summary>The file as a source, or null if it is to be left out.</summary>
    public DocumentSource? Source(string file, bool named)
    {
        if (string.Equals(file, outputFile, PathComparison))
        {
            LeaveOutOutput(file, named);
            return null;
        }

        if (format != InputFormat.Bytes && IndexArgument.IsIndexFile(file))
        {
            const string WayOut = "To use the index, give it as -Index or to Import-RlbwtIndex; to read its bytes as a document, add -Format Bytes.";
            if (named)
            {
                throw Errors.Stop(CommandError.IndexGivenAsDocument, $"'{file}' is a saved index, not a document. {WayOut}", file);
            }

            work.Warn($"'{file}' is a saved index, and was left out. {WayOut}");
            return null;
        }

        string name = file.StartsWith(currentPrefix, PathComparison) ? file[currentPrefix.Length..] : file;
        return DocumentSource.FromFile(file, name.Replace(Path.DirectorySeparatorChar, '/'));
    }

    private static WildcardPattern? FilterOf(string pattern)
    {
        try
        {
            var filter = new WildcardPattern(pattern, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant);
            filter.IsMatch(""); // The pattern is parsed on first use.
            return filter;
        }
        catch (WildcardPatternException)
        {
            return null;
        }
    }

    private IEnumerable<string> FilesUnder(InputPath folder, bool recurse) => FileWalker.Files(folder.Path, recurse, work).Where(file =>
        folder.Filter is null
        || folder.Filter.IsMatch(Path.GetFileName(file))
        || folder.Filter.IsMatch(Path.GetRelativePath(folder.Path, file).Split(Path.DirectorySeparatorChar)[0]));

    private void LeaveOutOutput(string file, bool named)
    {
        if (IndexArgument.IsIndexFile(file))
        {
            return;
        }

        if (named)
        {
            throw Errors.Stop(CommandError.OutputIsInput, $"'{file}' is both a document and the output, so saving would destroy it. Choose another -OutFile.", file);
        }

        work.Warn($"'{file}' is the output file, and was left out of the documents.");
    }
}
