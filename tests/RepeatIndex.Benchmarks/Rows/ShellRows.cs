using System.Text;
using RepeatIndex.Benchmarks.Inputs;

namespace RepeatIndex.Benchmarks.Rows;

/// <summary>Find-Pattern beside what PowerShell does without an index, each run in a new shell that has already started.</summary>
internal sealed class ShellRows(Bench bench)
{
    private const long MostObjects = 1_000_000;

    public IEnumerable<Contender> LoadAndCount()
    {
        const string Question = "the count after loading";
        if (TypedPatterns("LoadAndCount") is not [string pattern, ..])
        {
            return [];
        }

        bench.Report.Check(Question, "a scan", bench.Corpus.Scan(Encoding.ASCII.GetBytes(pattern)).Count);
        return [.. bench.Kinds.Select(kind => new Contender($"{kind}", IsPeer: false, () => Ours(kind))), new Contender("Select-String", IsPeer: true, Theirs)];

        Trial Ours(IndexKind kind)
        {
            Execution shell = bench.InNewShell("LoadAndCount", new { Index = bench.Saved(kind), Pattern = pattern });
            Trial trial = Record(shell.Integer("import") + shell.Integer("first"), shell.Integer("first"), shell.Integer("warm"));
            trial.Answers[Question] = shell.Integer("count");
            return trial;
        }

        // It counts lines, not occurrences, so its answer is not compared.
        Trial Theirs()
        {
            long time = bench.InNewShell("SelectString", new { bench.Corpus.Files, Pattern = pattern }).Integer("first");
            return Record(time, time, time);
        }

        static Trial Record(long withImport, long first, long warm) => new()
        {
            Figures =
            {
                ["Load and count, warm, ms"] = warm / 1e6,
                ["Load and count, first call, ms"] = first / 1e6,
                ["Import-Module, load and count, ms"] = withImport / 1e6,
            },
        };
    }

    public IEnumerable<Contender> PerObject()
    {
        string[] patterns = TypedPatterns("PerObject");
        if (patterns.Length == 0)
        {
            return [];
        }

        long[] counts = bench.Index(bench.Kinds[0]).CountOccurrences(Array.ConvertAll(patterns, Encoding.ASCII.GetBytes));
        patterns = patterns[..Patterns.Within(counts, MostObjects)];
        return
        [
            .. bench.Kinds.Select(kind => new Contender($"{kind}", IsPeer: false, () => Run("FindObjects", new { Index = bench.Saved(kind), Patterns = patterns }))),
            new Contender("bare cmdlet", IsPeer: true, () => Run("EmitObjects", new { Objects = counts.Take(patterns.Length).Sum() })),
        ];

        Trial Run(string job, object arguments)
        {
            Execution shell = bench.InNewShell(job, arguments);
            long objects = shell.Integer("count");
            return new Trial
            {
                Figures = { ["Find-Pattern, ns per object"] = (double)shell.Integer("warm") / objects },
                Answers = { ["the number of objects"] = objects },
            };
        }
    }

    // The patterns that a user could type on one line.
    public string[] TypedPatterns(string row)
    {
        string[] typed = [.. bench.Patterns.All.Where(pattern => !pattern.ContainsAnyExceptInRange((byte)' ', (byte)'~')).Select(pattern => Encoding.ASCII.GetString(pattern))];
        if (typed.Length == 0)
        {
            bench.Report.Note($"{row} is left out: no pattern is one line of ASCII.");
        }

        return typed;
    }
}
