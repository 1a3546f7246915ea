namespace RepeatIndex.Storage;

/// <summary>
/// Writes a file beside its destination and renames it into place, so a failure leaves the old one whole.
/// </summary>
internal static class AtomicFile
{
    private const int Attempts = 10;
    private const int PauseMilliseconds = 80;

    /// <summary>
    /// Fails now if <see cref="Write"/> would not be allowed, before hours of work go into the content.
    /// </summary>
    public static void CheckWritable(string path, bool overwrite) =>
        WithTemporary(path, overwrite, (temporary, _) => File.Create(temporary).Dispose());

    public static void Write(string path, bool overwrite, Action<Stream> write) =>
        WithTemporary(path, overwrite, (temporary, destination) =>
    {
        using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None))
        {
            if (!OperatingSystem.IsWindows() && File.Exists(destination))
            {
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(destination));
            }

            write(stream);
            stream.Flush(flushToDisk: true);
        }

        if (OperatingSystem.IsWindows() && overwrite)
        {
            ReplaceOnWindows(temporary, destination);
        }
        else
        {
            File.Move(temporary, destination, overwrite);
        }
    });

    // Windows will not rename onto a file that is open or read-only. Replacing works where its readers allow deletion,
    // and those that do not, such as virus scanners, soon let go.
    private static void ReplaceOnWindows(string temporary, string destination)
    {
        if (new FileInfo(destination) is { Exists: true, IsReadOnly: true } old)
        {
            old.IsReadOnly = false;
        }

        // Without a backup, a replacement that fails half-way has already deleted the old file.
        string backup = Path.ChangeExtension(temporary, ".old");
        for (int attempt = 1; !TryReplace(temporary, destination, backup, mayFail: attempt < Attempts); attempt++)
        {
            Thread.Sleep(PauseMilliseconds);
        }

        try
        {
            File.Delete(backup);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The new file is in place, which is what was asked for.
        }
    }

    private static bool TryReplace(string temporary, string destination, string backup, bool mayFail)
    {
        try
        {
            if (File.Exists(destination))
            {
                File.Replace(temporary, destination, backup, ignoreMetadataErrors: true);
            }
            else
            {
                File.Move(temporary, destination);
            }

            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(backup) && !File.Exists(destination))
            {
                File.Move(backup, destination);
            }

            if (mayFail)
            {
                return false;
            }

            throw;
        }
    }

    private static void WithTemporary(string path, bool overwrite, Action<string, string> use)
    {
        path = Path.GetFullPath(path);
        if (Directory.Exists(path))
        {
            throw Unwritable(path, "it is a folder. Give a file name.");
        }

        if (!overwrite && File.Exists(path))
        {
            throw new RepeatIndexException(
                RepeatIndexError.OutputExists,
                $"'{path}' exists already. Add -Force to replace it, or give another path.",
                path);
        }

        string? temporary = null;
        try
        {
            // Through a symbolic link it is the target that is replaced. The leading dot keeps a file that a killed
            // process left behind out of later builds of the folder.
            string destination = new FileInfo(path) is { LinkTarget: not null } link
                ? link.ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? path
                : path;
            temporary = Path.Join(Path.GetDirectoryName(destination), $".repeatindex-{Guid.NewGuid():N}.tmp");
            use(temporary, destination);
        }
        catch (DirectoryNotFoundException exception)
        {
            throw Unwritable(path, "its folder does not exist. Create it first.", exception);
        }
        catch (ArgumentOutOfRangeException exception) when (exception.ParamName == "value")
        {
            // This is how .NET reports a file that has grown past the size allowed to it.
            throw Unwritable(
                path, "it is larger than the system allows a file to be. Any old file is unchanged.", exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(
                path,
                $"{exception.Message.Replace(temporary ?? path, path, StringComparison.Ordinal).TrimEnd('.')}. "
                + "Any old file is unchanged.",
                exception);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    private static RepeatIndexException Unwritable(string path, string reason, Exception? inner = null) =>
        new(RepeatIndexError.OutputUnwritable, $"Cannot write '{path}': {reason}", path, inner);
}
