using RepeatIndex.Benchmarks.Inputs;
using RepeatIndex.Benchmarks.Peers;
using RepeatIndex.Search;

namespace RepeatIndex.Benchmarks.Rows;

/// <summary>Counting and locating in the engine, on one thread, beside the peers' own timers.</summary>
internal sealed class SearchRows(Bench bench)
{
    private const int FewPatterns = 5_000;
    private const long FewOccurrences = 250_000;
    private const long MostOccurrences = 100_000_000;

    public IEnumerable<Contender> Count(bool batched)
    {
        byte[][] patterns = bench.Patterns.All;
        string work = batched ? "Count in batches, ns per symbol" : "Count one at a time, ns per symbol";
        double symbols = (double)patterns.Length * bench.Patterns.Length;
        return [.. bench.Kinds.Select(Ours), .. Theirs("count", patterns.Length, Record, bench.Peers.MoveR)];

        Contender Ours(IndexKind kind)
        {
            RlbwtIndex index = CheckedIndex(kind);
            return Contender.Warm(kind, () =>
            {
                (long total, double time) = Contender.Time(() => batched
                    ? index.CountOccurrences(patterns, work: Bench.OneThread).Sum()
                    : patterns.Sum(pattern => index.CountOccurrences([pattern], work: Bench.OneThread)[0]));
                return Record(total, time);
            });
        }

        Trial Record(long total, double time) => new() { Figures = { [work] = time / symbols }, Answers = { ["the total count"] = total } };
    }

    public IEnumerable<Contender> Errors()
    {
        byte[][] patterns = bench.Patterns.All[..Math.Min(1_000, bench.Patterns.All.Length)];
        int errors = Math.Min(2, bench.Patterns.Length - 1);
        return
        [
            .. bench.Kinds.Select(kind => Contender.Warm(kind, () => Record(areEdits => Ours(kind, areEdits)))),
            .. PeerSet.Sides(peer => Record(areEdits => MoveRb(peer, areEdits)), bench.Peers.MoveRb),
        ];

        (long Count, double Nanoseconds) Ours(IndexKind kind, bool areEdits) =>
            Contender.Time(() => bench.Index(kind).LocateNear(patterns, new MatchOptions { Errors = errors, AreEdits = areEdits }));

        (long Count, double Nanoseconds) MoveRb(Peer peer, bool areEdits)
        {
            string results = bench.Corpus.Beside("move-r-results");
            File.Delete(results);
            Execution run = peer.Run(
                "move-rb-locate", "-m", results, Corpus.TextName, "-d", areEdits ? "edit" : "hamming", "-s", "min_u", "-k", $"{errors}",
                peer.Index, bench.Patterns.Write(patterns.Length));
            run = run with { Output = File.ReadAllText(results) };
            return (run.Integer("num_occurrences") - (areEdits ? 0 : bench.Corpus.CountAcrossJoins(patterns, errors)), run.Integer("time_locate"));
        }

        // The peer keeps some shifted copies of an edited hit, so only the mismatches' total is compared.
        Trial Record(Func<bool, (long Count, double Nanoseconds)> run)
        {
            (long count, double mismatches) = run(false);
            return new Trial
            {
                Figures = { ["2 mismatches, µs per pattern"] = mismatches / 1e3 / patterns.Length, ["2 edits, µs per pattern"] = run(true).Nanoseconds / 1e3 / patterns.Length },
                Answers = { ["the occurrences with mismatches"] = count },
            };
        }
    }

    public IEnumerable<Contender> Locate()
    {
        long[] counts = bench.Index(bench.Kinds[0]).CountOccurrences(bench.Patterns.All);
        int number = counts.Take(FewPatterns).Sum() < FewOccurrences ? counts.Length : FewPatterns;
        byte[][] patterns = bench.Patterns.All[..Patterns.Within(counts.Take(number), MostOccurrences)];
        bench.Report.Note($"Locate: {patterns.Length:N0} patterns of {bench.Patterns.Length} bytes, with {counts.Take(patterns.Length).Sum():N0} occurrences.");
        return [.. bench.Kinds.Select(Ours), .. Theirs("locate", patterns.Length, Record, bench.Peers.MoveR, bench.Peers.MoveRlzsa)];

        Contender Ours(IndexKind kind)
        {
            RlbwtIndex index = CheckedIndex(kind);
            return Contender.Warm(kind, () =>
            {
                long positionSum = 0;
                (long total, double time) = Contender.Time(() => index.LocateUnsorted(patterns, out positionSum));
                Trial trial = Record(total, time);
                trial.Answers["the sum of the located positions"] = positionSum;
                return trial;
            });
        }

        static Trial Record(long total, double time) =>
            new() { Figures = { ["Locate, ns per occurrence"] = time / total }, Answers = { ["the number of located occurrences"] = total } };
    }

    private RlbwtIndex CheckedIndex(IndexKind kind)
    {
        RlbwtIndex index = bench.Index(kind);
        foreach ((int number, (byte[] pattern, long count, long positionSum)) in bench.Patterns.Sample.Index())
        {
            Occurrences found = index.Find([pattern]).Single();
            index.LocateUnsorted([pattern], out long unsortedSum);
            long foundSum = found.Offsets.Zip(found.DocumentNumbers, (offset, document) => bench.Corpus.StartOf(document) + offset).Sum();
            Check($"the count of pattern {number}", count, index.CountOccurrences([pattern])[0], found.Count);
            Check($"the positions of pattern {number}", positionSum, foundSum, unsortedSum);
        }

        return index;

        void Check(string question, long scanned, params long[] answers)
        {
            bench.Report.Check(question, "a scan", scanned);
            Array.ForEach(answers, answer => bench.Report.Check(question, $"{kind}", answer));
        }
    }

    private IEnumerable<Contender> Theirs(string verb, int number, Func<long, double, Trial> record, params Peer?[] moveR)
    {
        string patterns = bench.Patterns.Write(number);
        return [.. PeerSet.Sides(MoveR, moveR), .. PeerSet.Sides(RIndex, bench.Peers.RIndex)];

        // Its printed times are rounded, and those in its measurement file are in nanoseconds.
        Trial MoveR(Peer peer)
        {
            string results = bench.Corpus.Beside("move-r-results");
            File.Delete(results);
            Execution run = peer.Run($"move-r-{verb}", "-m", results, Corpus.TextName, peer.Index, patterns);
            run = File.Exists(results) ? run with { Output = File.ReadAllText(results) } : run;
            return record(run.Integer("num_occurrences"), run.Integer($"time_{verb}"));
        }

        Trial RIndex(Peer peer)
        {
            Execution run = peer.Run($"ri-{verb}", peer.Index, patterns);
            return record(run.Integer("occ_t"), run.Integer("Total time") * 1e6);
        }
    }
}
