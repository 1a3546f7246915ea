using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace RepeatIndex.Benchmarks;

/// <summary>A program that ran to its end: what it wrote, its wall time, and its peak resident memory.</summary>
internal sealed record Execution(string Program, string Output, double Seconds, double Megabytes)
{
    private const int PollMilliseconds = 20;

    public static Execution Of(string program, IEnumerable<string> arguments, string folder, bool pollsMemory = true)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        do
        {
            peak = pollsMemory ? Math.Max(peak, PeakBytes(process)) : 0;
        }
        while (!process.WaitForExit(pollsMemory ? PollMilliseconds : Timeout.Infinite));

        double seconds = clock.Elapsed.TotalSeconds;
        string name = Path.GetFileName(program);
        return process.ExitCode == 0
            ? new Execution(name, output.Result, seconds, peak / 1e6)
            : throw new BenchmarkException($"{name} ended with code {process.ExitCode}: {Tail(errors.Result.Length > 0 ? errors.Result : output.Result)}");
    }

    /// <summary>The number that follows a label in the output, after "=" or ":".</summary>
    public decimal Read(string label) =>
        Regex.Match(Output, $@"\b{Regex.Escape(label)} *[=:] *([0-9]+(\.[0-9]+)?)") is { Success: true } match
            ? decimal.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            : throw new BenchmarkException($"{Program} did not print '{label}': {Tail(Output)}");

    public long Integer(string label) => (long)Read(label);

    // The system forgets a process's peak when it ends, so it is polled. macOS gives only the present size.
    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (Exception exception) when (exception is InvalidOperationException or Win32Exception)
        {
            return 0;
        }
    }

    private static string Tail(string text) => text[Math.Max(0, text.Length - 600)..].ReplaceLineEndings(" ").Trim();
}
