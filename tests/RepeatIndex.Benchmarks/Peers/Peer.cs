using RepeatIndex.Benchmarks.Inputs;

namespace RepeatIndex.Benchmarks.Peers;

/// <summary>Another project's programs, found on PATH and run in the corpus's folder.</summary>
/// <param name="name">The peer's name in the table.</param>
/// <param name="corpus">The corpus.</param>
/// <param name="indexName">The index file that it writes, if any.</param>
/// <param name="buildCommand">The program and arguments that write it.</param>
internal sealed class Peer(string name, Corpus corpus, string indexName, params string[] buildCommand)
{
    public string Name => name;

    /// <summary>The name of its index file, which is built now unless a build, in any call, has run to its end.</summary>
    public string Index
    {
        get
        {
            if (!File.Exists(CompletionMark) || !File.Exists(corpus.Beside(indexName)))
            {
                Console.Error.WriteLine($"Building {name}'s index");
                Build();
            }

            return indexName;
        }
    }

    private string CompletionMark => corpus.Beside(indexName + ".complete");

    public static string? Find(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.GetFullPath(Path.Combine(folder, OperatingSystem.IsWindows() ? program + ".exe" : program)))
        .FirstOrDefault(File.Exists);

    public Execution Build()
    {
        File.Delete(CompletionMark);
        File.Delete(corpus.Beside(indexName));
        Execution build = Run(buildCommand);
        if (!File.Exists(corpus.Beside(indexName)))
        {
            throw new BenchmarkException($"{build.Program} wrote no index.");
        }

        File.WriteAllBytes(CompletionMark, []);
        return build;
    }

    public Execution Run(params string[] command) => Execution.Of(Find(command[0])!, command[1..], corpus.Beside(""));

    /// <summary>The same for a short run, which watching its memory would slow.</summary>
    public Execution Time(params string[] command) => Execution.Of(Find(command[0])!, command[1..], corpus.Beside(""), pollsMemory: false);
}
