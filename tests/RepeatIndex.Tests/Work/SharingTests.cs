using System.Collections.Concurrent;
using RepeatIndex.Tests.Contract;
using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Tests.Oracles;

namespace RepeatIndex.Tests.Work;

/// <summary>One index serves many threads from its first use on.</summary>
public sealed class SharingTests
{
    private const int Threads = 6;

    private static readonly byte[][] Documents = new Random(17).Versions(Words.Of("ACGT\n"), 3_000, 8, 5);

    [Theory]
    [MemberData(nameof(Texts.Kinds), MemberType = typeof(Texts))]
    public async Task RacingThreadsGetRightAnswers(IndexKind kind)
    {
        var contract = new IndexContract(Documents, Texts.Patterns(Documents, 30));
        byte[] query = [.. Documents[0][..40], .. Documents[^1][^40..]];
        RlbwtIndex index = Indexer.Build(Documents, kind);
        await Race(() =>
        {
            contract.Check(index);
            Expect.Same(Scan.MatchingStatistics(Documents, query), index.GetMatchingStatistics([query]).Single());
            Assert.Equal(Scan.Find(Documents, Words.Of("GAT")).Length, index.GetRoot().Child("CAT").SuffixLink().WeinerLink("G").Count);
        });
    }

    [Theory]
    [InlineData(IndexKind.Runs)]
    [InlineData(IndexKind.Lz77)]
    [InlineData(IndexKind.Cdawg)]
    public async Task MissingPartsAreDerivedOnce(IndexKind kind)
    {
        ConcurrentQueue<string> alone = [], raced = [];
        ConcurrentQueue<SuffixTreeNode> roots = [];
        Derive(Indexer.Build(Documents, kind), alone);
        RlbwtIndex index = Indexer.Build(Documents, kind);
        await Race(() => roots.Enqueue(Derive(index, raced)));

        Assert.NotEmpty(alone);
        Assert.Equal(alone.Order(), raced.Order());
        Assert.Single(roots.Distinct());
    }

    [Fact]
    public async Task AWaitForAnotherThreadsDerivationCanBeCancelled()
    {
        RlbwtIndex index = Indexer.Build(Documents);
        TaskCompletionSource started = new(TaskCreationOptions.RunContinuationsAsynchronously);
        using var release = new ManualResetEventSlim();
        Task<SuffixTreeNode> first = Task.Factory.StartNew(() => index.GetRoot(new WorkOptions { Progress = Hold }), TaskCreationOptions.LongRunning);
        await started.Task;
        Exception refusal = Record.Exception(() => index.GetRoot(new WorkOptions { CancellationToken = new CancellationToken(canceled: true) }));
        bool finishedFirst = first.IsCompleted;
        release.Set();

        Assert.IsAssignableFrom<OperationCanceledException>(refusal);
        Assert.False(finishedFirst);
        Assert.Equal(await first, index.GetRoot());

        void Hold(WorkProgress progress)
        {
            if (started.TrySetResult())
            {
                release.Wait(TimeSpan.FromMinutes(1));
            }
        }
    }

    private static SuffixTreeNode Derive(RlbwtIndex index, ConcurrentQueue<string> stages)
    {
        var work = new WorkOptions { Threads = 2, Progress = progress => stages.Enqueue(progress.Stage) };
        SuffixTreeNode root = index.GetRoot(work);
        index.CreateCursor(work);
        return root;
    }

    private static async Task Race(Action action)
    {
        using var start = new Barrier(Threads);
        await Task.WhenAll(Enumerable.Range(0, Threads).Select(_ => Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning)));

        void Run()
        {
            start.SignalAndWait();
            action();
        }
    }
}
