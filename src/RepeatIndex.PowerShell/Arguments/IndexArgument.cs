using RepeatIndex.Storage;

namespace RepeatIndex.PowerShell.Arguments;

/// <summary>Makes sense of what users give as an index.</summary>
internal static class IndexArgument
{
    public static object? Unwrap(object? argument) => argument is PSObject wrapper ? wrapper.BaseObject : argument;

    /// <summary>The full path of the file that the argument names.</summary>
    public static string PathOf(object argument, PathResolver paths) => Unwrap(argument) switch
    {
        string { Length: > 0 } path => paths.OneExistingFile(path),
        FileSystemInfo file => PathResolver.RequireFile(file.FullName),
        PathInfo path => PathResolver.RequireFile(path.ProviderPath),
        _ => throw Refuse(argument),
    };

    /// <summary>Whether a file starts as an index does. Pipes and devices have no length, and are not read.</summary>
    public static bool IsIndexFile(string path) => IndexContainer.IsIndex(path);

    private static CommandException Refuse(object argument)
    {
        string type = InputObjects.TypeOf(argument);
        string message = type == $"Deserialized.{typeof(RlbwtIndex).FullName}"
            ? "An index that passed through a job, a remote session or Export-Clixml keeps only its description. "
                + "Save it with Export-RlbwtIndex and give its path."
            : Unwrap(argument) is Array
            ? "-Index takes one index. To use several, pipe them."
            : $"-Index takes an index from New-RlbwtIndex or Import-RlbwtIndex, or the path of a saved one, but was "
                + $"given {(Unwrap(argument) is "" ? "an empty string" : $"a {type}")}.";
        return Errors.Stop(CommandError.InvalidIndex, message, argument);
    }
}
