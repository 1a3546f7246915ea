using System.Collections;
using System.Globalization;
using System.Management.Automation.Language;
using System.Text;
using Microsoft.Win32;

namespace RepeatIndex.PowerShell.Arguments;

/// <summary>
/// Accepts for -Encoding what Get-Content does: PowerShell's names, registered names and code page numbers.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EncodingArgumentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        object? value = IndexArgument.Unwrap(inputData);
        if (value is Encoding)
        {
            return value;
        }

        string name = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        try
        {
            return CodePageOf(name) is int page
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw new ArgumentTransformationMetadataException(
                $"'{Display.Text(name)}' is not a known encoding. "
                + "Give a name such as utf8, unicode or windows-1252, or a code page number.");
        }
    }

    private static int? CodePageOf(string name) => name.ToUpperInvariant() switch
    {
        "UTF8" or "UTF8BOM" or "UTF8NOBOM" or "DEFAULT" => 65001,
        "UNICODE" or "UTF16" => 1200,
        "BIGENDIANUNICODE" => 1201,
        "UTF32" => 12000,
        "BIGENDIANUTF32" => 12001,
        "ANSI" => CultureInfo.CurrentCulture.TextInfo.ANSICodePage,
        "OEM" => OemCodePage(),
        _ => int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int page) ? page : null,
    };

    // As for Get-Content, it is the system's, whatever the user's culture; and UTF-8 where the system has none.
    private static int OemCodePage()
    {
        if (!OperatingSystem.IsWindows())
        {
            return Encoding.UTF8.CodePage;
        }

        const string Key = @"HKEY_LOCAL_MACHINE\SYSTEM\CurrentControlSet\Control\Nls\CodePage";
        return int.TryParse(Registry.GetValue(Key, "OEMCP", null) as string, CultureInfo.InvariantCulture, out int page)
            ? page
            : CultureInfo.InstalledUICulture.TextInfo.OEMCodePage;
    }
}

/// <summary>Completes -Encoding: PowerShell's names, and once a letter is typed the registered ones too.</summary>
internal sealed class EncodingCompleter : IArgumentCompleter
{
    private static readonly string[] Common =
    [
        "utf8", "unicode", "bigendianunicode", "utf32", "bigendianutf32",
        "ascii", "latin1", "windows-1252", "ansi", "oem",
    ];

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters)
    {
        string start = wordToComplete.Trim('\'', '"');
        IEnumerable<string> registered = start.Length == 0
            ? []
            : CodePagesEncodingProvider.Instance.GetEncodings().Select(
                encoding => encoding.Name).Order(StringComparer.Ordinal);
        return Common.Union(registered, StringComparer.OrdinalIgnoreCase)
            .Where(name => name.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(name, name, CompletionResultType.ParameterValue, name));
    }
}
