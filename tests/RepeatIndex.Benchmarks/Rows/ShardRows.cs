using System.Text;
using RepeatIndex.Benchmarks.Inputs;

namespace RepeatIndex.Benchmarks.Rows;

/// <summary>Many patterns in shards, here and in sessions, beside one index. One shell runs all three in turn.</summary>
internal sealed class ShardRows(Bench bench, Settings settings, Func<string, string[]> typedPatterns)
{
    private const int Counted = 100_000;
    private const long MostLocated = 2_000_000;

    public IEnumerable<Contender> Shards()
    {
        string[] typed = typedPatterns("Shards");
        if (typed.Length == 0)
        {
            return [];
        }

        string[] patterns = [.. Enumerable.Range(0, Counted).Select(i => typed[i % typed.Length])];
        IndexKind kind = bench.Kinds[0];
        long[] counts = bench.Index(kind).CountOccurrences(Array.ConvertAll(patterns, Encoding.ASCII.GetBytes));
        int located = Patterns.Within(counts, MostLocated);
        string counting = $"-Count of {patterns.Length:N0} patterns", locating = $"-Raw of {located:N0} patterns";
        bench.Report.Check(counting, "the engine", counts.Sum());
        bench.Report.Check(locating, "the engine", counts.Take(located).Sum());
        File.WriteAllLines(bench.Corpus.Beside("typed-patterns"), patterns);

        Execution shell = null!;
        string transport = Environment.GetEnvironmentVariable("REPEATINDEX_SSH") is null or "" ? "child processes" : "SSH";
        return
        [
            new Contender("local shards", IsPeer: false, () => Read("Local", shell = Run(kind, located))),
            new Contender($"2 shards over {transport}", IsPeer: false, () => Read("Remote", shell)),
            new Contender("one index", IsPeer: true, () => Read("One", shell)),
        ];

        Trial Read(string side, Execution run) => new()
        {
            Figures = { [$"{counting}, ms"] = run.Integer($"{side}Count") / 1e6, [$"{locating}, ms"] = run.Integer($"{side}Raw") / 1e6 },
            Answers = { [counting] = run.Integer($"{side}CountHits"), [locating] = run.Integer($"{side}RawHits") },
        };
    }

    // The least -ShardLength that gives no more than so many shards.
    private long LengthFor(int shards)
    {
        long low = 1, high = Math.Max(1, bench.Corpus.Length);
        while (low < high)
        {
            long length = (low + high) / 2, filled = 0;
            int count = 0;
            foreach (IndexedDocument document in bench.Index(bench.Kinds[0]).Documents)
            {
                count += filled == 0 ? 1 : 0;
                filled = filled + document.Length >= length ? 0 : filled + document.Length;
            }

            (low, high) = count <= shards ? (low, length) : (length + 1, high);
        }

        return low;
    }

    private Execution Run(IndexKind kind, int located)
    {
        Corpus corpus = bench.Corpus;
        string[] arguments =
        [
            .. settings.Shell[1..], "-File", Path.Combine(AppContext.BaseDirectory, "Measure-Shards.ps1"), settings.Manifest,
            corpus.Path, corpus.Beside("."), $"{kind}", $"{LengthFor(8)}", $"{LengthFor(2)}", corpus.Beside("typed-patterns"), $"{located}",
        ];
        var shell = Execution.Of(settings.Shell[0], arguments, corpus.Location, pollsMemory: false);
        bench.Report.Note($"The local shards are {shell.Integer("shards")} of kind {kind}.");
        return shell;
    }
}
