namespace RepeatIndex.Storage;

/// <summary>
/// Writes a file beside its destination and renames it into place, so a failure leaves the old one whole.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private const int Attempts = 10;
    private const int PauseMilliseconds = 80;

    private readonly string path;
    private readonly bool overwrite;
    private readonly string destination;
    private readonly string temporary;
    private bool isStarted;

    /// <summary>Refuses a path that may not be written. Nothing is made until the first write.</summary>
    public AtomicFile(string path, bool overwrite)
    {
        this.path = Path.GetFullPath(path);
        this.overwrite = overwrite;
        if (Directory.Exists(this.path))
        {
            throw Unwritable("it is a folder. Give a file name.");
        }

        if (!overwrite && File.Exists(this.path))
        {
            throw Exists(this.path);
        }

        // Through a symbolic link it is the target that is replaced. The leading dot keeps a file that a killed
        // process left behind out of later builds of the folder.
        string? target = null;
        Attempt(() => target = new FileInfo(this.path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)?.FullName
            : null);
        destination = target ?? this.path;
        temporary = Path.Join(Path.GetDirectoryName(destination), $".repeatindex-{Guid.NewGuid():N}.tmp");
    }

    /// <summary>Fails now if saving would not be allowed, before hours of work go into the content.</summary>
    public static void CheckWritable(string path, bool overwrite)
    {
        using var file = new AtomicFile(path, overwrite);
        file.Attempt(() => File.Create(file.temporary).Dispose());
    }

    public static void Write(string path, bool overwrite, Action<Stream> write)
    {
        using var file = new AtomicFile(path, overwrite);
        file.Finish(write);
        file.Commit();
    }

    public static RepeatIndexException Exists(string path) => new(
        RepeatIndexError.OutputExists,
        $"'{path}' exists already. Add -Force to replace it, or give another path.",
        path);

    /// <summary>Writes the first part of the content, and holds no file open afterwards.</summary>
    public void Start(Action<Stream> write) => Append(write, isLast: false);

    /// <summary>Writes the rest, through to the disk.</summary>
    public void Finish(Action<Stream> write) => Append(write, isLast: true);

    /// <summary>Puts the finished file in its place.</summary>
    public void Commit() => Attempt(() =>
    {
        if (OperatingSystem.IsWindows() && overwrite)
        {
            ReplaceOnWindows(temporary, destination);
        }
        else
        {
            File.Move(temporary, destination, overwrite);
        }
    });

    /// <summary>Deletes what was written and not committed.</summary>
    public void Dispose()
    {
        if (File.Exists(temporary))
        {
            File.Delete(temporary);
        }
    }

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

    private void Append(Action<Stream> write, bool isLast) => Attempt(() =>
    {
        FileMode mode = isStarted ? FileMode.Open : FileMode.CreateNew;
        using var stream = new FileStream(temporary, mode, FileAccess.Write, FileShare.None);
        isStarted = true;
        if (!OperatingSystem.IsWindows() && File.Exists(destination))
        {
            UnixFileMode toGoOn = isLast ? UnixFileMode.None : UnixFileMode.UserWrite;
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(destination) | toGoOn);
        }

        stream.Seek(0, SeekOrigin.End);
        write(stream);
        stream.Flush(flushToDisk: isLast);
    });

    private void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (DirectoryNotFoundException exception)
        {
            throw Unwritable("its folder does not exist. Create it first.", exception);
        }
        catch (ArgumentOutOfRangeException exception) when (exception.ParamName == "value")
        {
            // This is how .NET reports a file that has grown past the size allowed to it.
            throw Unwritable("it is larger than the system allows a file to be. Any old file is unchanged.", exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            string cause = exception.Message.Replace(temporary ?? path, path, StringComparison.Ordinal);
            throw Unwritable($"{cause.TrimEnd('.')}. Any old file is unchanged.", exception);
        }
    }

    private RepeatIndexException Unwritable(string reason, Exception? inner = null) =>
        new(RepeatIndexError.OutputUnwritable, $"Cannot write '{path}': {reason}", path, inner);
}
