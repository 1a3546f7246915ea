using System.Text;

namespace RepeatIndex.Tests.Input;

public sealed class EncodingChangeTests : InputTest
{
    private static readonly string[] Lines =
    [
        "12:00 ERROR disk full", "started", "Größe überschritten", "ok", "привет мир", "上海の三上さん", "你上好",
        "ਪੰਜਾਬੀ", "नमस्ते दुनिया", "あいうえお", "emoji 😀", "",
    ];

    [Theory]
    [InlineData("\r\n", true)]
    [InlineData("\r\n", false)]
    [InlineData("\n", true)]
    [InlineData("\n", false)]
    public void ALogThatTwoProgramsAppendToIsReadThroughout(string lineEnd, bool withMark)
    {
        var random = new Random(6);
        for (int round = 0; round < 500; round++)
        {
            List<byte> content = [];
            string expected = "";
            bool isWide = random.Next(2) == 0;
            for (int parts = random.Next(2, 6); parts > 0; parts--, isWide = !isWide)
            {
                // With bare line feeds, a part has to start with some ASCII to be told.
                string first = Lines[random.Next(lineEnd == "\n" ? 3 : 7)];
                string[] lines = [first, .. random.GetItems(Lines, random.Next(4))];
                string part = string.Concat(lines.Select(line => line + lineEnd));
                string mark = withMark && isWide && content.Count == 0 ? "\uFEFF" : "";
                content.AddRange((isWide ? Encoding.Unicode : Encoding.UTF8).GetBytes(mark + part));
                expected += part.ReplaceLineEndings("\n");
            }

            Warnings.Clear();
            Assert.Equal(expected, ReadText([.. content], "a.log"));
            Assert.Matches("'a.log' changes between UTF-16", Assert.Single(Warnings));
        }
    }

    [Theory]
    [InlineData("utf-16LE", "\n")]
    [InlineData("utf-16LE", "\r\n")]
    [InlineData("utf-16BE", "\n")]
    public void NoScriptInUtf16IsTakenForAChange(string name, string lineEnd)
    {
        var random = new Random(7);
        for (int round = 0; round < 500; round++)
        {
            string text = string.Join(lineEnd, random.GetItems(Lines, random.Next(2, 6)));
            Assert.Equal(text.ReplaceLineEndings("\n"), ReadText(Encoding.GetEncoding(name).GetBytes("\uFEFF" + text)));
        }

        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData(Edge)]
    [InlineData(Edge - 4096)]
    public void AChangeMayLieAtTheEdgeOfAChunk(int edge)
    {
        string later = string.Concat(Enumerable.Repeat("привет, a later line\n", 500));
        for (int shift = -16; shift < 16; shift++)
        {
            string narrow = new string('x', edge + shift - 1) + "\n";
            Assert.Equal(narrow + later, ReadText([.. Utf8(narrow), .. Encoding.Unicode.GetBytes(later)]));
            string wide = new string('x', (edge / 2) + shift - 2) + "\n";
            Assert.Equal(wide + later, ReadText([.. Encoding.Unicode.GetBytes("\uFEFF" + wide), .. Utf8(later)]));
        }
    }

    [Fact]
    public void JoinedFilesMayHaveMarksAndALastLineNoEnd()
    {
        byte[] big = Encoding.BigEndianUnicode.GetBytes("\uFEFFtwo\n");
        Assert.Equal("one\ntwo\nthree", ReadText([.. Utf8("one\n"), .. big, .. Utf8("\uFEFFthree")]));
        Assert.Equal("two\nthe last line", ReadText([.. big, .. Utf8("the last line")]));
    }
}
