using System.Diagnostics;
using System.Globalization;

namespace RepeatIndex.Benchmarks;

/// <summary>Runs the sides of each row in turn, compares their answers, and keeps the figures for one Markdown table.</summary>
internal sealed class Report(int runs, TimeSpan peerTime)
{
    private readonly List<(string Work, Contender Side, double Value)> figures = [];
    private readonly Dictionary<string, (string Source, long Value)> answers = [];
    private readonly HashSet<string> confirmed = [];
    private readonly List<string> notes = [];
    private readonly List<string> disagreements = [];

    public bool AnswersAgree => disagreements.Count == 0;

    public void Note(string note) => notes.Add(note);

    /// <summary>Records an answer, which must equal every other to the same question.</summary>
    public void Check(string question, string source, long value)
    {
        if (answers.TryAdd(question, (source, value)))
        {
            return;
        }

        (string firstSource, long firstValue) = answers[question];
        if (value != firstValue)
        {
            disagreements.Add($"WRONG ANSWER for {question}: {firstSource} gives {firstValue}, and {source} gives {value}.");
        }
        else if (source != firstSource)
        {
            confirmed.Add(question);
        }
    }

    public void Compete(IEnumerable<Contender> contenders)
    {
        List<Contender> sides = [.. contenders];
        for (var spent = sides.ToDictionary(side => side, _ => (Runs: 0, Time: TimeSpan.Zero)); sides.Count > 0;)
        {
            foreach (Contender side in sides.ToArray())
            {
                var clock = Stopwatch.StartNew();
                bool ran = TryRun(side);
                spent[side] = (spent[side].Runs + 1, spent[side].Time + clock.Elapsed);
                if (!ran || spent[side].Runs == runs || (side.IsPeer && spent[side].Time >= peerTime))
                {
                    sides.Remove(side);
                }
            }
        }
    }

    public void Write(TextWriter output)
    {
        List<string[]> table = [["Work", "Program", "Median", "Range", "Runs", "Ratio"]];
        foreach (var work in figures.GroupBy(figure => figure.Work))
        {
            var sides = work.GroupBy(figure => figure.Side, figure => figure.Value).ToArray();
            foreach (var side in sides)
            {
                IEnumerable<string> ratios = sides
                    .Where(peer => peer.Key.IsPeer && !side.Key.IsPeer && Median(peer) > 0)
                    .Select(peer => $"{Format(Median(side) / Median(peer))}x {peer.Key.Name}");
                string range = side.Min() == side.Max() ? "" : $"{Format(side.Min())} to {Format(side.Max())}";
                table.Add([side == sides[0] ? work.Key : "", side.Key.Name, Format(Median(side)), range, $"{side.Count()}", string.Join(", ", ratios)]);
            }
        }

        int[] widths = [.. table[0].Select((_, column) => table.Max(line => line[column].Length))];
        table.Insert(1, Array.ConvertAll(widths, width => new string('-', width)));
        foreach (string[] line in table)
        {
            output.WriteLine($"| {string.Join(" | ", line.Select((cell, column) => cell.PadRight(widths[column])))} |");
        }

        output.WriteLine();
        foreach (string line in notes.Concat(disagreements).Distinct())
        {
            output.WriteLine($"- {line}");
        }

        if (AnswersAgree)
        {
            output.WriteLine($"- No answers differ; {confirmed.Count} were given by more than one program or by a scan.");
        }
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    private static string Format(double value) =>
        value.ToString(value switch { >= 100 or 0 => "N0", >= 10 => "N1", >= 0.1 => "N2", _ => "N3" }, CultureInfo.InvariantCulture);

    // Peers refuse some corpora, such as those with zero bytes, and the rest of the row is still worth having.
    private bool TryRun(Contender side)
    {
        try
        {
            Trial trial = side.Run();
            foreach ((string work, double value) in trial.Figures)
            {
                figures.Add((work, side, value));
                Console.Error.WriteLine($"{work}: {side.Name} {Format(value)}");
            }

            foreach ((string question, long value) in trial.Answers)
            {
                Check(question, side.Name, value);
            }

            return true;
        }
        catch (BenchmarkException failure) when (side.IsPeer)
        {
            Note($"{side.Name} failed: {failure.Message}");
            return false;
        }
    }
}
