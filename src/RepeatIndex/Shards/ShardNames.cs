using System.Globalization;

namespace RepeatIndex.Shards;

/// <summary>The files of a set: x.000.rlbwt, x.001.rlbwt and so on for x.rlbwt.</summary>
/// <param name="Stem">The path up to the dot before the number.</param>
/// <param name="Extension">What follows the number, with its dot; or nothing.</param>
internal sealed record ShardNames(string Stem, string Extension)
{
    private static readonly StringComparison Comparison = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
        ? StringComparison.OrdinalIgnoreCase
        : StringComparison.Ordinal;

    public string Wildcard => $"{Stem}.*{Extension}";

    public string this[int number] => $"{Stem}.{Digits(number)}{Extension}";

    /// <summary>The set that stands in for a file.</summary>
    public static ShardNames For(string path) => new(path[..^Path.GetExtension(path).Length], Path.GetExtension(path));

    /// <summary>The set that a shard of this number is named after, or null if it was renamed.</summary>
    public static ShardNames? Of(string path, int number)
    {
        string digits = $".{Digits(number)}";
        int at = path.LastIndexOf(digits, StringComparison.Ordinal);
        return at < 0 || path.AsSpan(at).ContainsAny('/', '\\') ? null : new(path[..at], path[(at + digits.Length)..]);
    }

    /// <summary>The set that a path is the <see cref="Wildcard"/> of, if it has that form.</summary>
    public static ShardNames? OfWildcard(string path) =>
        path.LastIndexOf(".*", StringComparison.Ordinal) is >= 0 and int at ? new(path[..at], path[(at + 2)..]) : null;

    /// <summary>The number in a full path that is one of these names.</summary>
    public int? NumberOf(string path) =>
        path.Length > Stem.Length + Extension.Length + 1
        && int.TryParse(path.AsSpan((Stem.Length + 1)..^Extension.Length), NumberStyles.None, null, out int number)
        && path.Equals(this[number], Comparison)
            ? number
            : null;

    /// <summary>The files that now have such names, in order.</summary>
    public List<string> Existing()
    {
        string folder = Path.GetDirectoryName(this[0])!;
        var everything = new EnumerationOptions { AttributesToSkip = 0 };
        return Directory.Exists(folder)
            ? [.. Directory.EnumerateFiles(folder, "*", everything).Where(file => NumberOf(file) >= 0).OrderBy(NumberOf)]
            : [];
    }

    private static string Digits(int number) => number.ToString("000", CultureInfo.InvariantCulture);
}
