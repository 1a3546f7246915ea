namespace RepeatIndex.Work;

/// <summary>
/// A value made on first use, once, however many threads ask. Unlike <see cref="Lazy{T}"/> it is made with the
/// asker's own limits and progress, a wait for it can be cancelled, and a failure leaves it to be tried again.
/// </summary>
internal sealed class Derived<T>(Func<WorkContext, T> derive, T? known = null)
    where T : class
{
    private readonly Lock gate = new();
    private volatile T? value = known;

    public Derived(T known)
        : this(_ => known, known)
    {
    }

    /// <summary>The value, if it has been made.</summary>
    public T? Known => value;

    public T Get(WorkContext work) => value ?? Make(work);

    private T Make(WorkContext work)
    {
        while (!gate.TryEnter(50))
        {
            work.ThrowIfCancelled();
        }

        try
        {
            return value ??= derive(work);
        }
        finally
        {
            gate.Exit();
        }
    }
}
