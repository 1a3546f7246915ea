using RepeatIndex.Duplicates;

namespace RepeatIndex.Benchmarks.Rows;

/// <summary>Find-DuplicateText -Summary from the files, beside two builds of them, each in a new shell.</summary>
internal sealed class DuplicateRows(Bench bench, Settings settings)
{
    private const int DefaultMinimumLength = 100;
    private const string Symbols = "the number of symbols";
    private const string Earlier = "the bytes that are copies of earlier ones";
    private const string Across = "the bytes that are in other documents";

    public IEnumerable<Contender> Duplicates()
    {
        var finder = new DuplicateFinder(DefaultMinimumLength);
        var indexed = DocumentSet.Of(bench.Index(bench.Kinds[0]));
        bench.Report.Check(Symbols, "a scan", bench.Corpus.Length);
        bench.Report.Check(Earlier, "an index", finder.Earlier(indexed).DuplicateLength);
        bench.Report.Check(Across, "an index", finder.AcrossDocuments(indexed).DuplicateLength);
        return
        [
            new Contender("Find-DuplicateText", IsPeer: false, () => Run("Earlier", Earlier)),
            new Contender("-AcrossDocuments", IsPeer: false, () => Run("Across", Across)),
            new Contender("Runs build", IsPeer: true, () => Run(nameof(IndexKind.Runs))),
            new Contender("Cdawg build", IsPeer: true, () => Run(nameof(IndexKind.Cdawg))),
        ];
    }

    // The time is the command's own, and the memory is the whole shell's.
    private Trial Run(string job, string? question = null)
    {
        string script = Path.Combine(AppContext.BaseDirectory, "Measure-Duplicates.ps1");
        string[] arguments = [.. settings.Shell[1..], "-File", script, settings.Manifest, job, bench.Corpus.Path];
        var shell = Execution.Of(settings.Shell[0], arguments, bench.Corpus.Location);
        var trial = new Trial
        {
            Figures = { ["Duplicates, s"] = shell.Integer("first") / 1e9, ["Duplicates, peak MB"] = shell.Megabytes },
            Answers = { [Symbols] = shell.Integer("length") },
        };
        if (question is not null)
        {
            trial.Answers[question] = shell.Integer("duplicated");
        }

        return trial;
    }
}
