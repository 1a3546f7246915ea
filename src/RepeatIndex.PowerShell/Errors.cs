using RepeatIndex.Work;

namespace RepeatIndex.PowerShell;

/// <summary>
/// The error ids that the commands add to the engine's <see cref="RepeatIndexError"/>. Scripts depend on the names.
/// </summary>
internal enum CommandError
{
    AmbiguousPath,
    ConflictingParameters,
    DocumentNotFound,
    DuplicateShareExceeded,
    IndexGivenAsDocument,
    InvalidIndex,
    InvalidInputObject,
    InvalidQuery,
    InvalidShardSet,
    MissingParameter,
    NotFileSystemPath,
    OffsetOutOfRange,
    OutputIsInput,
    RemoteModuleMismatch,
    SessionFailed,
}

/// <summary>Carries an error from any thread to the one that may end the command with it.</summary>
internal sealed class CommandException(ErrorRecord record) : Exception(record.Exception.Message)
{
    public ErrorRecord Record { get; } = record;
}

/// <summary>Makes every error record that the commands write.</summary>
internal static class Errors
{
    public static ErrorRecord Record(CommandError error, string message, object? target = null) =>
        new(new ArgumentException(Display.Text(message)), error.ToString(), CategoryOf(error), target);

    public static ErrorRecord Record(RepeatIndexError error, string message, object? target = null) =>
        Record(new RepeatIndexException(error, message), target);

    public static ErrorRecord Record(RepeatIndexException exception, object? target = null)
    {
        var record = new ErrorRecord(
            exception, exception.Error.ToString(), CategoryOf(exception.Error), target ?? exception.Path);
        string harmless = Display.Text(exception.Message);
        if (harmless != exception.Message)
        {
            record.ErrorDetails = new ErrorDetails(harmless);
        }

        return record;
    }

    /// <summary>An error to throw, which ends the command.</summary>
    public static CommandException Stop(CommandError error, string message, object? target = null) =>
        new(Record(error, message, target));

    public static void ThrowIfConflict(bool conflict, string first, string second)
    {
        if (conflict)
        {
            throw Stop(
                CommandError.ConflictingParameters,
                $"-{first} and -{second} cannot be used together. Leave one of them out.");
        }
    }

    public static RepeatIndexException PathNotFound(string path, string finding = "does not exist") =>
        new(
            RepeatIndexError.PathNotFound,
            $"The path '{path}' {finding}. Check its spelling and the current location.",
            path);

    public static ErrorRecord OutOfMemory(OutOfMemoryException cause) => Record(new RepeatIndexException(
        RepeatIndexError.MemoryLimitExceeded,
        $"The process ran out of memory. {MemoryBudget.MachineRemedy}, ask for less at a time, or build smaller "
        + "indexes with New-RlbwtIndex -ShardLength.",
        inner: cause));

    private static ErrorCategory CategoryOf(CommandError error) => error switch
    {
        CommandError.DocumentNotFound => ErrorCategory.ObjectNotFound,
        CommandError.DuplicateShareExceeded => ErrorCategory.LimitsExceeded,
        CommandError.InvalidIndex or CommandError.InvalidInputObject => ErrorCategory.InvalidType,
        CommandError.InvalidShardSet => ErrorCategory.InvalidData,
        CommandError.RemoteModuleMismatch => ErrorCategory.NotInstalled,
        CommandError.SessionFailed => ErrorCategory.ConnectionError,
        _ => ErrorCategory.InvalidArgument,
    };

    private static ErrorCategory CategoryOf(RepeatIndexError error) => error switch
    {
        RepeatIndexError.PathNotFound => ErrorCategory.ObjectNotFound,
        RepeatIndexError.InputUnreadable => ErrorCategory.ReadError,
        RepeatIndexError.InvalidPattern => ErrorCategory.InvalidArgument,
        RepeatIndexError.OutputExists => ErrorCategory.ResourceExists,
        RepeatIndexError.OutputUnwritable => ErrorCategory.WriteError,
        RepeatIndexError.MemoryLimitExceeded or RepeatIndexError.SizeLimitExceeded => ErrorCategory.LimitsExceeded,
        _ => ErrorCategory.InvalidData,
    };
}
