using System.Management.Automation;

namespace RepeatIndex.PowerShell.Tests;

public class StoppingTests
{
    // Each would take hours to finish: 400,000 patterns with a million occurrences each, or input without end.
    private const string Setup = "$index = 'a' * 1MB | New-RlbwtIndex; $many = @('a') * 400000; ";

    [Theory]
    [InlineData("$args[0] | New-RlbwtIndex")]
    [InlineData("$args[0] | Get-RepetitionMeasures -PerDocument")]
    [InlineData("$args[0] | Get-MatchingStatistics -Index $index")]
    [InlineData("$args[0] | Find-DuplicateText -AcrossDocuments")]
    [InlineData("$index | Find-Pattern $many -ByDocument")]
    [InlineData("Find-Pattern $many -Index $index, $index -ByDocument")]
    [InlineData("$index | Invoke-SuffixTreeWalk -MinimumLength 1MB -Descend { Start-Sleep -Milliseconds 10; $true }")]
    public async Task LongWorkShowsProgressAndStops(string command)
    {
        using Shell shell = Host.Create($"{Setup} Write-Information ready; $null = {command}", Host.Endless("aaab"));
        var working = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        shell.Streams.Information.DataAdded += (_, _) => shell.Streams.Progress.DataAdded += (_, _) => working.TrySetResult();
        Task running = shell.InvokeAsync();

        await working.Task.WaitAsync(Host.Patience);
        await shell.StopAsync(null, null).WaitAsync(Host.Patience);

        await Assert.ThrowsAsync<PipelineStoppedException>(() => running);
        Assert.Empty(shell.Streams.Error);
    }

    [Theory]
    [InlineData("$index | Find-Pattern $many", "Offset", "0,1,2")]
    [InlineData("Find-Pattern $many -Index $index, $index", "Offset", "0,1,2")]
    [InlineData("$index | Find-Pattern $many -Context 1", "Before", ",a,a")]
    [InlineData("$args[0] | Find-Pattern -Index $index -Count", "Count", "1048575,1048575,1048575")]
    [InlineData("$args[0] | Get-MatchingStatistics -Index $index", "Name", "query0,query1,query2")]
    [InlineData("$args[0] | Get-RepetitionMeasures -PerDocument", "Name", "text0,text1,text2")]
    [InlineData("$index | Invoke-SuffixTreeWalk", "StringDepth", "0,1,2")]
    public async Task SelectFirstEndsTheWorkAndTheScriptGoesOn(string command, string property, string expected) =>
        Assert.Equal([expected, "after"], await Host.Run($"{Setup} ({command} | Select-Object -First 3).ForEach('{property}') -join ','; 'after'", Host.Endless("aa")));

    [Fact]
    public async Task AFailureOnTheWorkerStopsAnEndlessProducer() => Assert.Equal(
        ["InputDamaged"],
        await Host.Run("try { $args[0] | New-RlbwtIndex -Format Fastq } catch { $_.FullyQualifiedErrorId.Split(',')[0] }", Host.Endless("not FASTQ")));

    [Fact]
    public async Task AFailureDownstreamIsNotTakenForOurs() => Assert.Equal(
        ["downstream"],
        await Host.Run(Setup + "try { $index | Find-Pattern $many | ForEach-Object { throw 'downstream' } } catch { $_.FullyQualifiedErrorId }"));
}
