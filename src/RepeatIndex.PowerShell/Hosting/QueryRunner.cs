using RepeatIndex.PowerShell.Arguments;

namespace RepeatIndex.PowerShell.Hosting;

/// <summary>The results for a batch of queries, worked out as they are enumerated.</summary>
/// <param name="Results">The objects to write.</param>
/// <param name="AreInstant">Whether enumerating them takes less time than starting a worker would.</param>
internal readonly record struct Answers(IEnumerable<object> Results, bool AreInstant = false);

/// <summary>Has patterns or queries answered in batches and in order, wherever they come from.</summary>
/// <param name="runner">The command's runner.</param>
/// <param name="role">What the queries are called.</param>
/// <param name="answer">
/// Answers a batch with no empty query in it. For one short query it is called on the pipeline's thread.
/// </param>
internal sealed class QueryRunner(Runner runner, QueryRole role, Func<RlbwtIndex, List<Query>, Answers> answer)
{
    private const int LongestInstantQuery = 4096;

    private readonly List<string?> held = [];
    private BatchPacer? pacer;
    private RlbwtIndex? given;
    private long stringsAnswered;

    /// <summary>Settles which of the two the pipeline brings: the queries or the indexes.</summary>
    public void Begin(RlbwtIndex? index, bool hasQueries)
    {
        if (index is null && !hasQueries)
        {
            throw Errors.Stop(
                CommandError.MissingParameter,
                $"Give -{role.Parameter} and pipe the index, or give -Index and pipe each {role.Noun}. "
                + "The pipeline cannot supply both.");
        }

        given = index;
        pacer = hasQueries ? null : new BatchPacer();
    }

    /// <summary>
    /// Answers strings now; or, if they are piped in quick succession, once there are enough for a batch.
    /// </summary>
    public void Answer(RlbwtIndex index, string?[]? strings)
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
    public void Answer(RlbwtIndex index, IEnumerable<Query> queries)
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

    private void AnswerStrings(RlbwtIndex index, IReadOnlyList<string?> strings)
    {
        IEnumerable<Query> queries = Query.FromStrings(strings, stringsAnswered, index);
        List<Query>? lone = strings is [{ Length: <= LongestInstantQuery }] ? [.. queries] : null;
        if (lone is [{ Bytes.Length: > 0 }])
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

    private IEnumerable<object> AnswerAll(RlbwtIndex index, IEnumerable<Query> queries)
    {
        using var batches = new QueryBatches(queries);
        long answered = stringsAnswered;
        while (batches.Next() is { } batch)
        {
            if (batch[0].Bytes.Length == 0)
            {
                yield return role.Refuse(batch[0]);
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
