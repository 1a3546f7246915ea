using System.Text;
using System.Text.RegularExpressions;
using RepeatIndex.Tests.Fixtures;
using RepeatIndex.Tests.Oracles;

namespace RepeatIndex.PowerShell.Tests;

/// <summary>The engine's contract, with its collections and oracles, on shards and through the commands.</summary>
public sealed class ShardContractTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("repeatindex-shards-");
    private readonly Shell shell = Host.Create("");

    public void Dispose()
    {
        shell.Dispose();
        folder.Delete(recursive: true);
    }

    [Theory]
    [MemberData(nameof(Texts.Families), MemberType = typeof(Texts))]
    public void EachDocumentAsAShardAnswersAsAScan(string family)
    {
        int turn = 0;
        Texts.ForEach(family, documents =>
        {
            // One document would be one index, so it is given a neighbour.
            documents = documents.Length > 1 ? documents : [documents[0], documents[0][(documents[0].Length / 2)..]];
            RlbwtIndex[] shards = [.. documents.Select((document, number) =>
                RlbwtIndex.Build([DocumentSource.FromBytes(document, $"d{number}")], (IndexKind)((number + turn) % 4)))];
            var contract = new ShardContract(shell, shards, documents);
            contract.CheckDocuments();
            byte[][] patterns = Texts.Patterns(documents, 8);
            bool isOneOfMany = family.StartsWith("every", StringComparison.Ordinal);
            foreach (byte[] pattern in isOneOfMany ? [patterns[^(1 + (turn % Math.Min(4, patterns.Length)))]] : patterns.Skip(turn % 3).Where((_, i) => i % 3 == 0))
            {
                bool bothStrands = ++turn % 2 == 0;
                NearHit[] hits = Array.ConvertAll(Scan.Find(documents, pattern, bothStrands), hit => new NearHit(hit, pattern.Length, 0));
                contract.CheckReports(new() { ["BytePattern"] = pattern, ["BothStrands"] = bothStrands }, hits, turn);
            }

            contract.CheckMatching($"AT{Encoding.ASCII.GetString([.. documents[0].TakeLast(20), .. documents[^1].Take(20)])}ab", turn % 2 == 0, 1 + (turn % 3));
        });
    }

    [Theory]
    [MemberData(nameof(Texts.Kinds), MemberType = typeof(Texts))]
    public void SavedSetsMatchInEveryWayAsAScan(IndexKind kind)
    {
        var random = new Random(31 + (int)kind);
        for (int round = 0, turn = 0; round < 6; round++)
        {
            byte[] alphabet = Words.Of(round % 2 == 0 ? "ACGTACGTNRY" : "AaTtab \n");
            byte[][] documents = [.. random.Versions(alphabet, 40, 7, 3), [], Words.Of("ab\nat")];
            var contract = new ShardContract(shell, Save(documents, kind, shardLength: 30 * (round + 1)), documents);
            contract.CheckDocuments();
            for (int trial = 0; trial < 8; trial++)
            {
                byte[] pattern = [.. random.Edit(random.Part(documents[random.Next(7)], 12), alphabet, 1), .. Words.Of("AT")];
                int errors = Math.Min(random.Next(3), pattern.Length - 1);
                bool areEdits = errors > 0 && trial % 2 == 0, degenerate = trial % 3 == 0, ignoreCase = trial % 4 < 2, bothStrands = random.Next(2) == 0;
                Dictionary<string, object> way = new()
                {
                    ["BytePattern"] = pattern,
                    [areEdits ? "Edits" : "Mismatches"] = errors,
                    ["Degenerate"] = degenerate,
                    ["IgnoreCase"] = ignoreCase,
                    ["BothStrands"] = bothStrands,
                };
                contract.CheckReports(way, NearScan.Find(documents, pattern, errors, areEdits, degenerate, ignoreCase, bothStrands), turn++);
                contract.CheckMatching(Encoding.ASCII.GetString(random.Edit(documents[trial % 7], alphabet, 4)), bothStrands, 1 + trial);
            }

            foreach (string expression in (string[])["^[Aa]", "[TN]+$", @"A\w?T", "ab|AT"])
            {
                contract.CheckReports(new() { ["Pattern"] = expression, ["Regex"] = true }, NearScan.Find(documents, new Regex(expression)), turn++);
            }
        }
    }

    [Fact]
    public async Task AnswersTooLargeForOneRoundComeWholeAndInOrder() => Assert.Equal(
        Enumerable.Range(0, 36).Select(i => i % 3 == 1 ? "b 3 2" : $"{new string('a', 1 + (i % 3))} {600_000 - (3 * (i % 3))} 2"),
        await Host.Run("""
            $shards = 100000, 200000, 300000 | ForEach-Object { New-RlbwtIndex -Text ('a' * $_ + 'b') }
            Find-Pattern (@('a', 'b', 'aaa') * 12) -Index $shards -Raw | ForEach-Object { "$($_.Pattern) $($_.Count) $($_.DocumentNumbers[-1])" }
            """));

    private string Save(byte[][] documents, IndexKind kind, int shardLength)
    {
        shell.Commands.Clear();
        shell.AddCommand("New-RlbwtIndex")
            .AddParameter("Kind", kind)
            .AddParameter("ShardLength", shardLength)
            .AddParameter("OutFile", Path.Join(folder.FullName, "x.rlbwt"))
            .AddParameter("Force");
        Assert.InRange(shell.Invoke(documents.Select((bytes, number) => new { Name = $"d{number}", Text = bytes })).Count, 2, documents.Length);
        return Path.Join(folder.FullName, "x.*.rlbwt");
    }
}
