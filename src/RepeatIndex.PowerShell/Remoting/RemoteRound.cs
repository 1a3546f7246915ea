using RepeatIndex.PowerShell.Collections;
using RepeatIndex.PowerShell.Requests;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Remoting;

/// <summary>A request on its way to the shards on other machines. Each machine is sent it once.</summary>
internal sealed class RemoteRound : IDisposable
{
    private readonly RemoteCalls calls;
    private readonly IGrouping<Machine, int>[] places;

    public RemoteRound(ShardRequest request, Addressee[] asked, long replyBytes, WorkContext work)
    {
        calls = new RemoteCalls(work);
        places =
        [
            .. Enumerable.Range(0, asked.Length)
                .Where(place => asked[place].Shard is RemoteShard)
                .GroupBy(place => ((RemoteShard)asked[place].Shard).Machine),
        ];
        foreach (IGrouping<Machine, int> own in places)
        {
            Addressee[] shards = [.. own.Select(place => asked[place])];
            calls.Start(own.Key, shards.Length, message => ShardHost.PackAsk(message, request, shards, replyBytes));
        }
    }

    public void ThrowIfFailed() => calls.ThrowIfFailed();

    /// <summary>Puts each reply in its shard's place.</summary>
    public void Await(Reply[] replies)
    {
        foreach ((IGrouping<Machine, int> own, List<Reply> given) in places.Zip(calls.Await()))
        {
            foreach ((int place, Reply reply) in own.Zip(given))
            {
                replies[place] = reply;
            }
        }
    }

    public void Dispose() => calls.Dispose();
}
