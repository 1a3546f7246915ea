using System.Security.Cryptography;
using System.Text;
using RepeatIndex.Documents;

namespace RepeatIndex.Tests.Input;

public sealed class PatternRuleTests
{
    private static readonly TextRules Folding = new(DocumentForms.Bytes, IgnoreCase: true);

    [Theory]
    [InlineData((int)DocumentForms.Text, false, "aC g\nT\n")]
    [InlineData((int)DocumentForms.Text, true, "ac g\nt\n")]
    [InlineData((int)DocumentForms.Sequence, false, "ACGT")]
    [InlineData((int)DocumentForms.Sequence, true, "acgt")]
    [InlineData((int)DocumentForms.Bytes, false, "aC g\r\nT\r")]
    [InlineData((int)(DocumentForms.Sequence | DocumentForms.Text), false, "aC g\r\nT\r")]
    public void PatternsFollowTheDocuments(int forms, bool ignoreCase, string expected)
    {
        var rules = new TextRules((DocumentForms)forms, ignoreCase);
        Assert.Equal(expected, Encoding.UTF8.GetString(rules.Encode("aC g\r\nT\r")));
        Assert.Equal(expected, Encoding.UTF8.GetString(rules.Normalize("aC g\r\nT\r"u8)));
    }

    [Theory]
    [InlineData("ÄÖÜ Straße", "äöü straße")]
    [InlineData("ΟΔΟΣ οδος", "οδοσ οδοσ")]
    [InlineData("ПРИВЕТ Ё", "привет ё")]
    [InlineData("I İ ı \u212A ẞ", "i İ ı \u212A ẞ")]
    public void FoldingCoversEveryScriptButNeverChangesALength(string text, string expected) =>
        Assert.Equal(expected, Encoding.UTF8.GetString(Folding.Encode(text)));

    [Fact]
    public void FoldingLeavesBytesThatAreNotUtf8()
    {
        Assert.Equal([0xC3, (byte)'a', 0xFF, 0xC3, 0xA4, 0xE1, 0xB8], Folding.Normalize([0xC3, (byte)'A', 0xFF, 0xC3, 0x84, 0xE1, 0xB8]));
    }

    // Saved indexes hold folded text. The digest is of Unicode 14.0's folding, computed apart from the engine's table.
    [Fact]
    public void TheFoldingOfEveryCharacterIsFixed()
    {
        string all = string.Concat(Enumerable.Range(0, 0x110000).Where(Rune.IsValid).Select(char.ConvertFromUtf32));
        Assert.Equal("47725CF627B3E8E5ADDE7C22E221C6F08FBBA118B45AC3C70F4ADB260C62CBEE", Convert.ToHexString(SHA256.HashData(Folding.Encode(all))));
    }

    [Theory]
    [InlineData("GATTACA", "TGTAATC")]
    [InlineData("ACGTURYSWKMBDHVN", "NBDHVKMWSRYAACGT")]
    [InlineData("acgtn-X*[", "[*X-nacgt")]
    [InlineData("", "")]
    public void TheOtherStrandFollowsIupac(string sequence, string expected) =>
        Assert.Equal(expected, Encoding.ASCII.GetString(Strands.ReverseComplement(Encoding.ASCII.GetBytes(sequence))));
}
