using RepeatIndex.Work;

namespace RepeatIndex.Input;

/// <summary>
/// An open file. It is read up to the length it had when opened, so that a log which is still being written
/// ends, and looks the same to every pass. A pipe or device has no length and can be read only once.
/// </summary>
internal sealed class InputFile : IDisposable
{
    private readonly FileStream file;
    private readonly DocumentSource source;
    private readonly WorkContext work;
    private readonly long length;

    private InputFile(FileStream file, DocumentSource source, WorkContext work)
    {
        this.file = file;
        this.source = source;
        this.work = work;
        length = file.CanSeek ? file.Length : 0;
    }

    public bool CanReadAgain => length > 0;

    public static InputFile Open(string path, DocumentSource source, WorkContext work)
    {
        try
        {
            // Opening a pipe waits for its writer, and the wait has to give way to cancellation.
            bool mayWait = work.Token.CanBeCanceled && new FileInfo(path) is { Exists: true } info
                && (info.Length == 0 || info.Attributes.HasFlag(FileAttributes.ReparsePoint));
            return new InputFile(mayWait ? OpenUnlessCancelled(path, work.Token) : OpenShared(path), source, work);
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            throw source.Error(RepeatIndexError.PathNotFound, "does not exist. Check the path.", exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Directory.Exists(path)
                ? source.Error(RepeatIndexError.InputUnreadable, "is a folder. Name a file in it.", exception)
                : Unreadable(source, exception);
        }
    }

    /// <summary>Copies what is left of a stream into a temporary file, which is deleted when disposed.</summary>
    public static InputFile Spool(ReadOnlySpan<byte> start, Stream rest, DocumentSource source, WorkContext work)
    {
        FileStream? copy = null;
        try
        {
            copy = new FileStream(
                Path.GetTempFileName(),
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.None,
                0,
                FileOptions.DeleteOnClose);
            copy.Write(start);
            rest.CopyTo(copy);
            copy.Position = 0;
            var spooled = new InputFile(copy, source, work);
            copy = null;
            return spooled;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw source.Error(
                RepeatIndexError.InputUnreadable,
                "can be read only once, and the copy needed to detect its encoding failed: "
                + $"{exception.Message} Name the encoding with -Encoding.",
                exception);
        }
        finally
        {
            copy?.Dispose();
        }
    }

    /// <summary>The file from its start. Several passes may be open at once if <see cref="CanReadAgain"/>.</summary>
    public Stream OpenPass() => new Pass(this);

    public void Dispose() => file.Dispose();

    private static FileStream OpenShared(string path) =>
        new(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            0,
            FileOptions.SequentialScan);

    private static FileStream OpenUnlessCancelled(string path, CancellationToken token)
    {
        Task<FileStream> opening = Task.Run(() => OpenShared(path), token);
        try
        {
            return opening.WaitAsync(token).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            opening.ContinueWith(
                late => late.Result.Dispose(),
                CancellationToken.None,
                TaskContinuationOptions.OnlyOnRanToCompletion,
                TaskScheduler.Default);
            throw;
        }
    }

    private static RepeatIndexException Unreadable(DocumentSource source, Exception cause) =>
        source.Error(
            RepeatIndexError.InputUnreadable,
            $"cannot be read: {cause.Message} Check its permissions and locks, or leave it out.",
            cause);

    private sealed class Pass(InputFile owner) : ForwardStream
    {
        private long position;

        // A read that cancellation abandons may still complete, so it must not target a pooled buffer.
        private byte[]? landing;

        public override int Read(Span<byte> buffer)
        {
            owner.work.ThrowIfCancelled();
            try
            {
                return owner.CanReadAgain ? ReadStored(buffer) : ReadArriving(buffer);
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                throw Unreadable(owner.source, exception);
            }
        }

        private int ReadStored(Span<byte> buffer)
        {
            int wanted = (int)Math.Min(buffer.Length, owner.length - position);
            int count = wanted == 0 ? 0 : RandomAccess.Read(owner.file.SafeFileHandle, buffer[..wanted], position);
            position += count;
            return count;
        }

        private int ReadArriving(Span<byte> buffer)
        {
            if (owner.file.CanSeek || !owner.work.Token.CanBeCanceled)
            {
                return owner.file.Read(buffer);
            }

            landing ??= new byte[1 << 16];
            int wanted = Math.Min(buffer.Length, landing.Length);
            int count = Task.Run(
                () => owner.file.Read(landing, 0, wanted)).WaitAsync(owner.work.Token).GetAwaiter().GetResult();
            landing.AsSpan(0, count).CopyTo(buffer);
            return count;
        }
    }
}
