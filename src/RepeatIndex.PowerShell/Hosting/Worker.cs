using System.Runtime.ExceptionServices;

namespace RepeatIndex.PowerShell.Hosting;

/// <summary>A result that may be large, so that few of its like should wait in a queue.</summary>
internal interface IBulky
{
    long Bytes { get; }
}

/// <summary>
/// Enumerates results on a thread of its own and hands them, or the failure, to the pipeline's thread.
/// </summary>
internal sealed class Worker
{
    private const int GraceMilliseconds = 500;

    private readonly Handoff results = new();
    private readonly Func<IEnumerable<object>> produce;
    private readonly CancellationToken token;
    private readonly Thread thread;
    private ExceptionDispatchInfo? failure;

    public Worker(Func<IEnumerable<object>> produce, CancellationToken token)
    {
        this.produce = produce;
        this.token = token;
        thread = new Thread(Run) { IsBackground = true, Name = "RepeatIndex worker" };
        thread.Start();
    }

    /// <summary>
    /// The results so far, or null after the last. A failure is thrown after the results that preceded it.
    /// </summary>
    public List<object>? Take(bool wait)
    {
        token.ThrowIfCancellationRequested();
        List<object>? items = results.Take(wait);
        if (items is null)
        {
            failure?.Throw();
        }

        return items;
    }

    /// <summary>Gives cancelled work time to close its files, but does not keep the user waiting for it.</summary>
    public void AwaitEnd() => thread.Join(GraceMilliseconds);

    private void Run()
    {
        try
        {
            foreach (object item in produce())
            {
                do
                {
                    token.ThrowIfCancellationRequested();
                }
                while (!results.TryAdd(item, item is IBulky bulky ? bulky.Bytes : 0));
            }
        }
        catch (Exception exception)
        {
            // Left unhandled on this thread, it would end the user's shell.
            failure = ExceptionDispatchInfo.Capture(exception);
        }
        finally
        {
            results.Complete();
        }
    }
}
