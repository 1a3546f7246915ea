using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Hosting;

namespace RepeatIndex.PowerShell.Commands;

/// <summary>A command that runs the engine: on a worker, within limits, with progress, and until it is stopped.</summary>
public abstract class EngineCommand : RepeatIndexCommand, IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private Reporter? reporter;
    private WorkOptions? work;
    private Worker? lastWorker;

    private protected EngineCommand()
    {
    }

    /// <summary>The most threads to use. The default is one per processor.</summary>
    [Parameter]
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; }

    /// <summary>The most bytes of memory the work may take, such as 2GB. The default is what the machine or container has.</summary>
    [Parameter]
    [ValidateRange(1, long.MaxValue)]
    public long MemoryLimit { get; set; }

    private protected WorkOptions Work => work ??= CreateWork();

    private protected Reporter Reporter => reporter ??= new Reporter(this);

    /// <summary>Stops any work still running. PowerShell calls this however the pipeline ends.</summary>
    public void Dispose()
    {
        stop.Cancel();
        lastWorker?.AwaitEnd();
        GC.SuppressFinalize(this);
    }

    /// <inheritdoc/>
    protected sealed override void StopProcessing() => stop.Cancel();

    private protected sealed override void Finish() => reporter?.Finish();

    private protected Worker Start(Func<IEnumerable<object>> produce) => lastWorker = new Worker(produce, Work.CancellationToken);

    /// <summary>Computes one value on a worker.</summary>
    private protected T Run<T>(Func<T> compute)
        where T : class
    {
        object? result = null;
        Worker worker = Start(() => [compute()]);
        while (worker.Take(wait: true) is { } items)
        {
            result = items.Count > 0 ? items[0] : result;
            Reporter.Write();
        }

        return (T)result!;
    }

    /// <summary>Writes all that a worker has yet to produce.</summary>
    private protected void EmitAll(Worker worker)
    {
        while (EmitReady(worker, wait: true))
        {
        }
    }

    /// <summary>Writes what a worker has produced so far, and tells whether more may come.</summary>
    private protected bool EmitReady(Worker worker, bool wait)
    {
        List<object>? items = worker.Take(wait);
        Reporter.Write();
        if (items is null)
        {
            return false;
        }

        foreach (object item in items)
        {
            Emit(item);
        }

        return true;
    }

    /// <summary>Writes a result, or a non-terminating error that stands in its place.</summary>
    private protected virtual void Emit(object item)
    {
        if (item is ErrorRecord error)
        {
            WriteError(error);
        }
        else
        {
            WriteObject(item);
        }
    }

    /// <summary>The index that an -Index argument is, or names.</summary>
    private protected RlbwtIndex OpenIndex(object argument) =>
        IndexArgument.Unwrap(argument) as RlbwtIndex ?? Load(IndexArgument.PathOf(argument, Paths));

    private protected RlbwtIndex Load(string path) => Run(() => RlbwtIndex.Load(path, Work));

    private WorkOptions CreateWork() => new()
    {
        Threads = ThrottleLimit,
        MemoryLimit = MemoryLimit,
        CancellationToken = stop.Token,
        Progress = Reporter.Report,
        Warning = Reporter.Warn,
    };
}
