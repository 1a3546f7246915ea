using RepeatIndex.Storage;

namespace RepeatIndex.Tests.Storage;

public sealed class ChecksumTests
{
    [Fact]
    [Trait("Category", "Portable")]
    public void ThoseOfTwoStretchesJoinToThatOfBoth()
    {
        Assert.Equal(0xE3069283, Checksum.Join(Checksum.Append(0, "1234"u8), Checksum.Append(0, "56789"u8), 5));

        byte[] bytes = new byte[(1 << 22) + 77];
        new Random(1).NextBytes(bytes);
        foreach (int cut in new[] { 0, 1, 77, 4097, bytes.Length - 1, bytes.Length })
        {
            uint first = Checksum.Append(0, bytes.AsSpan(0, cut)), second = Checksum.Append(0, bytes.AsSpan(cut));
            Assert.Equal(Checksum.Append(0, bytes), Checksum.Join(first, second, bytes.Length - cut));
        }
    }
}
