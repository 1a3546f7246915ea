using System.Formats.Tar;
using System.Text;

namespace RepeatIndex.Tests.Input;

/// <summary>Reading any file ends soon and in little memory, with a result or a clear error.</summary>
public sealed class FuzzTests : InputTest
{
    private const int Rounds = 1500;
    private const long MostBytesPerRound = 32 << 20;

    private static readonly byte[] Log = Utf8("12:00 Größe 世界\r\n12:01 ERROR disk full\r\n");

    [Theory(Timeout = 120_000)]
    [InlineData("zip", InputFormat.Auto)]
    [InlineData("tar", InputFormat.Auto)]
    [InlineData("pax", InputFormat.Auto)]
    [InlineData("gnu", InputFormat.Auto)]
    [InlineData("nested", InputFormat.Auto)]
    [InlineData("gzip", InputFormat.Auto)]
    [InlineData("utf-8", InputFormat.Auto)]
    [InlineData("utf-32", InputFormat.Auto)]
    [InlineData("mixed", InputFormat.Auto)]
    [InlineData("mixed", InputFormat.Text)]
    [InlineData("fasta", InputFormat.Auto)]
    [InlineData("fastq", InputFormat.Auto)]
    [InlineData("genbank", InputFormat.Auto)]
    [InlineData("embl", InputFormat.GenBank)]
    [InlineData("json", InputFormat.JsonLines)]
    public Task AMutatedFileGivesAResultOrAClearError(string kind, InputFormat format) => Task.Run(() =>
    {
        var random = new Random(9);
        var options = new InputOptions { Format = format, PropertyNames = ["meta"], NameProperty = "id" };
        byte[] original = Sample(kind);
        int read = 0;
        for (int round = 0; round < Rounds; round++)
        {
            byte[] mutant = round % 2 == 0 ? Mutate(original, random) : Overwrite(original, random);
            long allocated = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                Read(Member(mutant), options);
                read++;
            }
            catch (RepeatIndexException error)
            {
                Assert.StartsWith("'sample/mutant", error.Message);
            }

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, MostBytesPerRound);
        }

        Assert.NotEqual(0, read);
    });

    [Theory]
    [InlineData("zip")]
    [InlineData("nested")]
    public void AMutatedZipNeverGivesOtherContent(string kind)
    {
        var random = new Random(10);
        byte[] original = Sample(kind);
        for (int round = 0; round < Rounds; round++)
        {
            try
            {
                List<Document> documents = Read(Member([.. original[..4], .. Overwrite(original[4..], random)]));

                // Zeros over a checksum and both lengths describe an empty file.
                string text = Encoding.UTF8.GetString(Log).ReplaceLineEndings("\n");
                Assert.All(documents, document => Assert.Contains(document.Text, (string[])[text, ""]));
            }
            catch (RepeatIndexException error)
            {
                Assert.True(error.Error is RepeatIndexError.InputDamaged or RepeatIndexError.InputUnreadable);
            }
        }
    }

    // A member is read as a file is, and needs no disk.
    private static DocumentSource Member(byte[] content) =>
        DocumentSource.FromBytes([], "sample").Member("mutant", () => new MemoryStream(content));

    /// <summary>A few bytes set to a value that lengths and offsets dislike, with all others left in place.</summary>
    private static byte[] Overwrite(byte[] original, Random random)
    {
        byte[] bytes = [.. original];
        int at = random.Next(bytes.Length);
        byte value = random.GetItems<byte>([0, 0x7F, 0x80, 0xFF, (byte)'7', (byte)random.Next(256)], 1)[0];
        bytes.AsSpan(at, Math.Min(random.Next(1, 12), bytes.Length - at)).Fill(value);
        return bytes;
    }

    private static byte[] Sample(string kind) => kind switch
    {
        "zip" => Zip(("b.log", Log), ("a.log", Log)),
        "tar" => Tar(("b.log", Log), ("a.log", Log)),
        "pax" => Tar([new PaxTarEntry(TarEntryType.RegularFile, "größe") { DataStream = new MemoryStream(Log) }]),
        "gnu" => Tar(
            [new GnuTarEntry(TarEntryType.RegularFile, new string('n', 200)) { DataStream = new MemoryStream(Log) }]),
        "nested" => Zip(("a.tgz", Gzip(Tar(("a.zip", Zip(("a.log", Log))))))),
        "gzip" => [.. Gzip(Log), .. Gzip(Log)],
        "utf-8" => Log,
        "utf-32" => Encoding.Convert(Encoding.UTF8, Encoding.UTF32, Log),
        "mixed" => [.. Log, .. Encoding.Convert(Encoding.UTF8, Encoding.Unicode, Log), .. Log],
        "fasta" => Utf8(">one first\nACGT-ACGTACGTACGTACGTACGTACGT\nacgtn\n;note\n>two\nGATTACA\n"),
        "fastq" => Utf8("@a\nGATTACA\n+\nIIIIIII\n@b\nACGT\nAC\n+b\n@III\n+I\n"),
        "genbank" => Utf8(RecordTests.GenBank),
        "embl" => Utf8(RecordTests.Embl),
        _ => Utf8(RecordTests.JsonLines),
    };
}
