namespace RepeatIndex.PowerShell.Arguments;

/// <summary>The words and the error id that tell patterns from queries.</summary>
internal sealed class QueryRole(string parameter, string noun, string stage)
{
    public static readonly QueryRole Pattern = new("Pattern", "pattern", "Patterns answered");
    public static readonly QueryRole Query = new("Query", "query", "Queries answered");

    public string Parameter => parameter;

    public string Noun => noun;

    public string Stage => stage;

    public ErrorRecord Refuse(Query query)
    {
        string message = $"The {noun} {query.Whereabouts} has no symbol to match, and was skipped. "
            + "Remove it from the input.";
        return this == Pattern
            ? Errors.Record(RepeatIndexError.InvalidPattern, message, query.Name ?? query.Text)
            : Errors.Record(CommandError.InvalidQuery, message, query.Name ?? query.Text);
    }
}
