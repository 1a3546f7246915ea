using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Collections;
using RepeatIndex.Search;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Hosting;

/// <summary>The results for a batch of queries, worked out as they are enumerated.</summary>
/// <param name="Results">The objects to write.</param>
/// <param name="AreInstant">Whether enumerating them takes less time than starting a worker would.</param>
internal readonly record struct Answers(IEnumerable<object> Results, bool AreInstant = false);

/// <summary>Has patterns or queries answered in batches and in order, wherever they come from.</summary>
/// <param name="runner">The command's runner.</param>
/// <param name="role">What the queries are called.</param>
/// <param name="answer">
/// Answers a batch of queries that are normalised and fit. For one short query to one index it is called on the
/// pipeline's thread.
/// </param>
internal sealed class QueryRunner(
    Runner runner, QueryRole role, Func<SearchedCollection, List<Query>, Answers> answer)
{
    private const int LongestInstantQuery = 4096;

    private readonly List<string?> held = [];
    private BatchPacer? pacer;
    private SearchedCollection? given;
    private long stringsAnswered;

    /// <summary>Whether queries are normalised as the documents were, which a regular expression is not.</summary>
    public bool Normalizes { get; init; } = true;

    /// <summary>The mismatches or edits allowed, which a query must be longer than.</summary>
    public int AllowedErrors { get; init; }

    /// <summary>Settles which of the two the pipeline brings: the queries or the indexes.</summary>
    public void Begin(SearchedCollection? index, bool hasQueries)
    {
        if (index is null && !hasQueries)
        {
            throw Errors.Stop(
                CommandError.MissingParameter,
                $"Give -{role.Parameter} and pipe the index, or give -Index and pipe each {role.Noun}. "
                + "The pipeline cannot supply both.");
        }

        given = index;
        pacer = hasQueries ? null : new BatchPacer(index!);
    }

    /// <summary>
    /// Answers strings now; or, if they are piped in quick succession, once there are enough for a batch.
    /// </summary>
    public void Answer(SearchedCollection index, string?[]? strings)
    {
        strings ??= [null];
        if (pacer is null)
        {
            Restart();
            AnswerStrings(index, strings);
            return;
        }

        bool due = false;
        foreach (string? text in strings)
        {
            held.Add(text);
            due |= pacer.Arrived(text?.Length ?? 0);
        }

        if (due)
        {
            AnswerHeld();
            pacer.Answered();
        }
    }

    /// <summary>Answers queries that are read, on a worker, as they are enumerated.</summary>
    public void Answer(SearchedCollection index, IEnumerable<Query> queries)
    {
        Restart();
        runner.WriteAll(() => AnswerAll(index, queries));
    }

    /// <summary>Answers the piped strings that are waiting for a batch to fill.</summary>
    public void AnswerHeld()
    {
        if (held.Count > 0)
        {
            AnswerStrings(given!, held);
            held.Clear();
        }
    }

    private void Restart()
    {
        stringsAnswered = 0;
        runner.Reporter.Tally(role.Stage, 0);
    }

    private void AnswerStrings(SearchedCollection index, IReadOnlyList<string?> strings)
    {
        IEnumerable<Query> queries = Query.FromStrings(strings, stringsAnswered);
        bool isShort = index.Overhead == Overhead.None && strings is [{ Length: <= LongestInstantQuery }];
        List<Query>? lone = isShort ? [.. Normalized(index, queries)] : null;
        if (lone is not null && FaultOf(lone[0]) is null)
        {
            Write(answer(index, lone));
            runner.Reporter.Tally(role.Stage, stringsAnswered + 1);
        }
        else
        {
            runner.WriteAll(() => AnswerAll(index, queries));
        }

        stringsAnswered += strings.Count;
    }

    private IEnumerable<Query> Normalized(SearchedCollection index, IEnumerable<Query> queries)
    {
        PatternRules? rules = Normalizes ? index.Rules(new WorkContext(runner.Work)) : null;
        foreach (Query query in queries)
        {
            query.Normalize(rules);
            yield return query;
        }
    }

    private string? FaultOf(Query query)
    {
        // A pattern of white space is nothing to a sequence, and may still occur in text.
        int shortest = int.MaxValue;
        foreach (PatternVariant variant in query.Variants)
        {
            shortest = variant.Bytes.Length > 0 ? Math.Min(shortest, variant.Bytes.Length) : shortest;
        }

        if (shortest == int.MaxValue || (role == QueryRole.Query && query.Bytes.Length == 0))
        {
            return "has no symbol to match, and was skipped. Remove it from the input.";
        }

        return shortest > AllowedErrors
            ? null
            : $"has {shortest} bytes, so with {AllowedErrors} errors it would match everywhere, and was skipped. "
                + "Allow fewer.";
    }

    private void Write(Answers answers)
    {
        if (!answers.AreInstant)
        {
            runner.WriteAll(() => answers.Results);
            return;
        }

        foreach (object result in answers.Results)
        {
            runner.Write(result);
        }
    }

    private IEnumerable<object> AnswerAll(SearchedCollection index, IEnumerable<Query> queries)
    {
        using var batches = new QueryBatches(
            Normalized(index, queries), query => FaultOf(query) is null, index.Batches);
        long answered = stringsAnswered;
        while (batches.Next() is { } batch)
        {
            if (FaultOf(batch[0]) is { } fault)
            {
                yield return role.Refuse(batch[0], fault);
                continue;
            }

            foreach (object result in answer(index, batch).Results)
            {
                yield return result;
            }

            answered += batch.Count;
            yield return new Answered(role.Stage, answered);
        }
    }

    /// <summary>
    /// Follows a batch's results through the queue, so that progress counts what was written and not what waits.
    /// </summary>
    private sealed class Answered(string stage, long count) : ISelfWriting
    {
        public void WriteTo(PSCmdlet command, Reporter reporter) => reporter.Tally(stage, count);
    }
}
