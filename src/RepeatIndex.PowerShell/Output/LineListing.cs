using System.Globalization;

namespace RepeatIndex.PowerShell;

/// <summary>Shows a <see cref="PatternLine"/>, also a serialized one, as Select-String shows its own.</summary>
internal static class LineListing
{
    private const string Emphasis = "\e[7m";
    private const string Plain = "\e[0m";

    public static string Of(PSObject found, int width)
    {
        string[] before = Read<string[]>(found, nameof(PatternLine.LinesBefore));
        string[] after = Read<string[]>(found, nameof(PatternLine.LinesAfter));
        string document = Display.Text(Read<string>(found, nameof(PatternLine.Document)));
        long number = Read<long>(found, nameof(PatternLine.LineNumber));
        string match = Spaced(Read<string>(found, nameof(PatternLine.Match))).Split('\n')[0];
        string line = Display.Line(Spaced(Read<string>(found, nameof(PatternLine.Line))), match, width);
        return string.Join('\n', [
            .. before.Select((text, i) => Row("  ", i - before.Length, Display.Start(Spaced(text), width))),
            Row(before.Length + after.Length > 0 ? "> " : "", 0, Emphasised(line, Display.Text(match))),
            .. after.Select((text, i) => Row("  ", i + 1, Display.Start(Spaced(text), width))),
        ]);

        string Row(string mark, int distance, string text) =>
            string.Create(CultureInfo.InvariantCulture, $"{mark}{document}:{number + distance}:{text}");
    }

    private static T Read<T>(PSObject found, string property) =>
        LanguagePrimitives.ConvertTo<T>(found.Properties[property]?.Value);

    private static string Spaced(string text) => text.Replace("\t", "    ", StringComparison.Ordinal);

    private static string Emphasised(string line, string match) =>
        match.Length == 0 ? line : line.Replace(match, Emphasis + match + Plain, StringComparison.Ordinal);
}
