using RepeatIndex.PowerShell.Requests;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Remoting;

/// <summary>Calls to machines that run side by side. The first to fail stops the rest, and so does disposal.</summary>
internal sealed class RemoteCalls(WorkContext work) : IDisposable
{
    private const int PollMilliseconds = 100;
    private const int StopMilliseconds = 5000;

    private readonly List<(Machine Machine, Task<List<Reply>> Task)> calls = [];
    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(work.Token);

    /// <param name="machine">Whom to call.</param>
    /// <param name="replies">How many replies the message has.</param>
    /// <param name="pack">Packs the message, on the call's own thread.</param>
    public void Start(Machine machine, int replies, Action<Packer> pack)
    {
        CancellationToken token = stop.Token;
        calls.Add((machine, Task.Factory.StartNew(Call, token, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

        List<Reply> Call()
        {
            var message = new Packer(work);
            pack(message);
            return machine.Call(message.ToArray(), replies, work.Options, token);
        }
    }

    public void ThrowIfFailed() => calls.Find(call => call.Task.IsFaulted).Task?.GetAwaiter().GetResult();

    /// <summary>Each call's replies, once all have come.</summary>
    public List<Reply>[] Await()
    {
        while (calls.FindAll(call => !call.Task.IsCompleted) is [var first, ..] waiting)
        {
            ThrowIfFailed();
            work.Report($"Waiting for {first.Machine.ComputerName}", calls.Count - waiting.Count, calls.Count);
            Task.WaitAny([.. waiting.Select(call => (Task)call.Task)], PollMilliseconds, work.Token);
        }

        work.ThrowIfCancelled();
        return [.. calls.Select(call => call.Task.GetAwaiter().GetResult())];
    }

    // The sessions are the user's, and should be free for the next command.
    public void Dispose()
    {
        stop.Cancel();
        Task.WaitAny([Task.WhenAll(calls.Select(call => call.Task))], StopMilliseconds);
        stop.Dispose();
    }
}
