using System.Management.Automation.Runspaces;
using RepeatIndex.PowerShell.Commands;

namespace RepeatIndex.PowerShell.Tests;

internal static class Host
{
    /// <summary>Only there to turn a hang into a failure: the work in these tests is either tiny or endless.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    public static Shell Create(string script, params object[] arguments)
    {
        var state = InitialSessionState.CreateDefault2();
        state.ImportPSModule(typeof(FindPatternCommand).Assembly.Location);
        Shell shell = Shell.Create(state).AddScript(script);
        Array.ForEach(arguments, argument => shell.AddArgument(argument));
        return shell;
    }

    public static async Task<string[]> Run(string script, params object[] arguments)
    {
        using Shell shell = Create(script, arguments);
        var results = await shell.InvokeAsync().WaitAsync(Patience);
        Assert.Empty(shell.Streams.Error);
        return [.. results.Select(result => result.ToString())];
    }

    public static IEnumerable<string> Endless(string text)
    {
        while (true)
        {
            yield return text;
        }
    }
}
