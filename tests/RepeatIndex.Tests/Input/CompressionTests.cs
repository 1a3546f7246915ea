using System.IO.Compression;
using System.Runtime.Loader;

namespace RepeatIndex.Tests.Input;

public sealed class CompressionTests : InputTest
{
    private static readonly string Content = string.Concat(Enumerable.Range(0, 40).Select(i => $"line {i * i}\n"));

    public static TheoryData<string> Kinds => ["gz", "stored.gz", "extra.gz", "xz", "blocks.xz", "bz2", "zst", "long.zst"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EveryPartIsReadWhateverTheFileIsCalled(string kind)
    {
        byte[] part = Packed(kind);
        Assert.Equal(Content, ReadText(part, "plain.txt"));
        Assert.Equal(Content + Content + Content, ReadText([.. part, .. part, .. part]));
        Assert.Equal(Content, ReadText(Gzip(part)));
        Assert.Equal(part, Read(part, options: new InputOptions { Format = InputFormat.Bytes })[0].Bytes);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EveryCutIsRefused(string kind)
    {
        byte[] part = Packed(kind);
        byte[] whole = [.. part, .. part];
        foreach (int length in Enumerable.Range(0, whole.Length).Where(length => length != part.Length))
        {
            Assert.Contains("cut or corrupt", Refusal(whole[..length], "cut." + kind));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AMutatedFileIsRefusedOrGivesItsTrueContent(string kind)
    {
        const int Signature = 10;
        var random = new Random(4);
        byte[] part = Packed(kind);
        byte[] rest = [.. part[Signature..], .. part];
        int refused = 0;
        for (int round = 0; round < 200; round++)
        {
            var source = DocumentSource.FromBytes([.. part[..Signature], .. Mutate(rest, random)], "mutant");
            try
            {
                Assert.Equal(Content + Content, Read(source, new InputOptions { Format = InputFormat.Text }).Single().Text);
            }
            catch (RepeatIndexException error) when (error.Error == RepeatIndexError.InputDamaged)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 150, 200);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TrailingRubbishIsRefused(string kind) => Assert.Contains("corrupt", Refusal([.. Packed(kind), .. "rubbish"u8], "a"));

    [Theory]
    [InlineData("gz", 1)]
    [InlineData("gz", 20000)]
    [InlineData("xz", 8)]
    [InlineData("bz2", 512)]
    public void ZeroPaddingIsAccepted(string kind, int zeros) => Assert.Equal(Content, ReadText([.. Packed(kind), .. new byte[zeros]]));

    [Fact]
    public void ADownloadCutInsideReservedSpaceIsRefused() =>
        Assert.Contains("cut", Refusal([.. Packed("gz")[..60], .. new byte[5000]], "a.gz"));

    [Fact]
    public void GzipMembersMayEndAnywhereInABuffer()
    {
        var random = new Random(5);
        var content = new List<byte>();
        var packed = new List<byte>();
        while (packed.Count < 3 * Edge)
        {
            var piece = new byte[random.Next(1, 40)];
            random.NextBytes(piece);
            content.AddRange(piece);
            packed.AddRange(Gzip(piece));
        }

        Assert.Equal([.. content], Read([.. packed]).Single().Bytes);
    }

    [Fact]
    public void AnEmptyStreamIsAnEmptyDocument()
    {
        Assert.Equal("", ReadText(Convert.FromBase64String("H4sIAAAAAAAAAwMAAAAAAAAAAAA=")));
        Assert.Equal("", ReadText(Convert.FromBase64String("/Td6WFoAAATm1rRGAAAAABzfRCEftvN9AQAAAAAEWVo=")));
        Assert.Equal("", ReadText(Convert.FromBase64String("QlpoORdyRThQkAAAAAA=")));
        Assert.Equal("", ReadText(Convert.FromBase64String("KLUv/SQAAQAAmenYUQ==")));
    }

    [Fact]
    public void TextThatResemblesASignatureOrIsMisnamedIsText()
    {
        Assert.Equal("BZh9 is how bzip2 starts", ReadText(Utf8("BZh9 is how bzip2 starts")));
        Assert.Equal("unpacked by the browser", ReadText(Utf8("unpacked by the browser"), "a.gz"));
    }

    [Fact]
    public void SharpCompressStaysOutOfTheSharedLoadContext()
    {
        Assert.Equal(Content, ReadText(Packed("xz")));
        AssemblyLoadContext holder = Assert.Single(
            AssemblyLoadContext.All, context => context.Assemblies.Any(assembly => assembly.GetName().Name == "SharpCompress"));
        Assert.NotSame(AssemblyLoadContext.Default, holder);
    }

    private static byte[] Packed(string kind) => kind switch
    {
        "gz" => Gzip(Utf8(Content)),
        "stored.gz" => Gzip(Utf8(Content), CompressionLevel.NoCompression),
        "extra.gz" => [0x1F, 0x8B, 8, 4, 0, 0, 0, 0, 0, 3, 14, 0, .. "BC\n\0extra data"u8, .. Gzip(Utf8(Content))[10..]],
        "xz" => Convert.FromBase64String( // xz -0
            "/Td6WFoAAATm1rRGAgAhAQwAAACPmEGc4AFhAHldADYaSh8IoCXB3pS6kNmvCYa4La0LhuHOd3IwpllRjxwXtfsHenUyyVVJ8m76WNi2EtM5dZqWuYx2tMLC"
            + "EymwB6ilkv8LXbSjdZ/fffQxdys9CFELLHVisqYwHy8sGIkRgxXQRL3pbdqrrZqa/IlcV3D8lawUTdJr0CsAAAAAj0cPT4Wgy2cAAZUB4gIAAEAnbMyxxGf7"
            + "AgAAAAAEWVo="),
        "blocks.xz" => Convert.FromBase64String( // xz -0 --block-size=200 --check=crc32
            "/Td6WFoAAAFpIt42AgAhAQwAAACPmEGc4ADHAE1dADYaSh8IoCXB3pS6kNmvCYa4La0LhuHOd3IwpllRjxwXtfsHenUyyVVJ8m76WNi2EtM5dZqWuYx2tMLC"
            + "EymwB6ilkv8LXbSjdZ/SyLSCAAAAAPgL/foCACEBDAAAAI+YQZzgAJkARF0AHIKKBzH/Ix2xZUt08OQ3q8lHu5roz/w2sxb6vzIUEoi7N/pi19UrgLjerp2B"
            + "fBwSeaaHsKKEFaj8inXi8slNdpRG/MAAOFgujAACZcgBXJoBBBFSUj4wDYsCAAAAAAFZWg=="),
        "bz2" => Convert.FromBase64String( // bzip2 -1
            "QlpoMTFBWSZTWQiYK8cAAIlZAAAQQAB/4AIlIACEGmJqGqbSAlMqeQ0g0bI148wy4SWLKTsQxxGJOrnQBQ4qdxDO8W1oKqENYguebD2Rru3RnAc2YLRjSKBt"
            + "N52S7sl1Cp1bNZe73iU+sKVp8Ag4BB8BBwCD8XckU4UJAImCvHA="),
        "zst" => Convert.FromBase64String( // zstd
            "KLUv/QRYNQQAQkUOEMClDYb1/273pk07WaHKYQGCJQ9LkkLh72xWrfqLSmbb/LhzRu3vbldI888f6nnmAIZAEDKAIRACJiBAo6HAA3SKCK9gZwnuKAw10iol"
            + "TUDa3BIh44xnPCPCcpub3JxbhwhjGAMDVxDMEDaa3J5bKRERggc28IFt4HHgNNBgNwQN7Avh1gu5"),
        "long.zst" => Convert.FromBase64String( // zstd --long=28
            "KLUv/QSQNQQAQkUOEMClDYb1/273pk07WaHKYQGCJQ9LkkLh72xWrfqLSmbb/LhzRu3vbldI888f6nnmAIZAEDKAIRACJiBAo6HAA3SKCK9gZwnuKAw10iol"
            + "TUDa3BIh44xnPCPCcpub3JxbhwhjGAMDVxDMEDaa3J5bKRERggc28IFt4HHgNNBgNwQN7Avh1gu5"),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };
}
