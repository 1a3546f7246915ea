namespace RepeatIndex.Work;

/// <summary>
/// Two ways to do a job: one that is ready at once, and a faster one that must first be laid out. The first serves
/// until it has cost as much as laying out would, so the total is never more than about twice the better choice.
/// </summary>
/// <param name="ready">The way that needs no preparation.</param>
/// <param name="fast">The other.</param>
/// <param name="worthwhile">The units of work that cost as much, the ready way, as laying out the fast one.</param>
internal sealed class Amortized<T>(T ready, Func<WorkContext, T> fast, long worthwhile)
{
    private long asked;

    /// <summary>The way to do so many more units of work.</summary>
    public T For(long units, WorkContext work) =>
        Volatile.Read(ref asked) < worthwhile && Interlocked.Add(ref asked, units) < worthwhile ? ready : Fast(work);

    /// <summary>The fast way, from now on.</summary>
    public T Fast(WorkContext work)
    {
        T way = fast(work);
        if (asked < worthwhile)
        {
            Volatile.Write(ref asked, worthwhile);
        }

        return way;
    }
}
