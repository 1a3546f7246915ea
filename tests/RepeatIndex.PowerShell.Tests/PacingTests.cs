using System.Diagnostics;
using System.Management.Automation;

namespace RepeatIndex.PowerShell.Tests;

public class PacingTests
{
    private const string Setup = "$index = 'banana' | New-RlbwtIndex; ";

    [Theory]
    [InlineData("Find-Pattern -Count")]
    [InlineData("Find-Pattern")]
    [InlineData("Get-MatchingStatistics")]
    public async Task AShortBurstIsAnsweredBeforeTheProducerGoesOn(string command) => Assert.Equal(
        [string.Concat(Enumerable.Repeat("?!", 200))],
        await Host.Run($$"""
            {{Setup}} $log = [Text.StringBuilder]::new()
            1..200 | ForEach-Object { $null = $log.Append('?'); 'nan' } | {{command}} -Index $index | ForEach-Object { $null = $log.Append('!') }
            "$log"
            """));

    [Fact]
    public async Task AFastProducerIsBatchedAndAPauseEndsThat()
    {
        string log = Assert.Single(await Host.Run($$"""
            {{Setup}} $log = [Text.StringBuilder]::new()
            & {
                foreach ($i in 1..50000) { $null = $log.Append('?'); 'nan' }
                Start-Sleep -Milliseconds 200
                foreach ($i in 1..3) { $null = $log.Append('?'); 'nan' }
            } | Find-Pattern -Index $index -Count | ForEach-Object { $null = $log.Append('!') }
            "$log"
            """));

        Assert.Equal(50003, log.Count(mark => mark == '!'));
        Assert.Contains(new string('?', 50), log, StringComparison.Ordinal);
        Assert.EndsWith("!?!?!", log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task ProgressIsSparingAndIsTakenAway()
    {
        using Shell shell = Host.Create("1..150 | ForEach-Object { Start-Sleep -Milliseconds 10; 'text' } | New-RlbwtIndex");
        var clock = Stopwatch.StartNew();
        await shell.InvokeAsync().WaitAsync(Host.Patience);

        ProgressRecord[] records = [.. shell.Streams.Progress.Where(record => record.Activity == "New-RlbwtIndex")];
        Assert.InRange(records.Length, 2, 1 + (clock.ElapsedMilliseconds / 100));
        Assert.Equal(ProgressRecordType.Completed, records[^1].RecordType);
    }
}
