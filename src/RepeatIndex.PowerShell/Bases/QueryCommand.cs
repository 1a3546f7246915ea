using System.Text;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Hosting;

namespace RepeatIndex.PowerShell.Commands;

/// <summary>A command that answers patterns or queries in batches and in order, wherever they come from.</summary>
public abstract class QueryCommand : IndexCommand
{
    private protected const string StringSet = "String";
    private protected const string FileSet = "File";
    private const int MostInstantLength = 4096;

    private readonly List<string?> held = [];
    private BatchPacer? pacer;
    private long stringsAnswered;

    private protected QueryCommand()
    {
    }

    /// <summary>Also matches the reverse complement, with IUPAC codes.</summary>
    [Parameter]
    public SwitchParameter BothStrands { get; set; }

    /// <summary>How the file is read. Auto, the default, decides by content and extension.</summary>
    [Parameter(ParameterSetName = FileSet)]
    [ChoiceArgument]
    public InputFormat Format { get; set; }

    /// <summary>The file's encoding where it has no byte-order mark: a name, a code page number or an Encoding.</summary>
    [Parameter(ParameterSetName = FileSet)]
    [EncodingArgument]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    [ValidateNotNull]
    public Encoding? Encoding { get; set; }

    private protected abstract QueryRole Role { get; }

    private protected abstract string?[]? Strings { get; }

    private protected abstract string[]? Files { get; }

    /// <summary>The results for a batch with no empty query in it. Usually called on a worker.</summary>
    private protected abstract IEnumerable<object> Answer(RlbwtIndex index, List<Query> batch, byte[][] bytes);

    /// <summary>Whether answering one short query takes less time than starting a worker would.</summary>
    private protected virtual bool IsInstant(RlbwtIndex index, string query) => false;

    private protected override void Begin()
    {
        bool hasQueries = IsBound(Role.Parameter) || ParameterSetName is not (StringSet or ParameterAttribute.AllParameterSets);
        if (Index is not null)
        {
            CurrentIndex();
            pacer = hasQueries ? null : new BatchPacer();
        }
        else if (!hasQueries)
        {
            throw Errors.Stop(
                CommandError.MissingParameter,
                $"Give -{Role.Parameter} and pipe the index, or give -Index and pipe each {Role.Noun}. The pipeline cannot supply both.");
        }
    }

    private protected override void Process()
    {
        if (pacer is not null)
        {
            Hold(Strings ?? [null], pacer);
            return;
        }

        Reporter.Tally(Role.Stage, stringsAnswered = 0);
        if (Files is not null)
        {
            List<string> files = Paths.ExistingFiles(Files);
            var options = new InputOptions { Format = Format, Encoding = Encoding };
            RlbwtIndex index = CurrentIndex();
            AnswerOnWorker(index, Query.FromFiles(files, options, index, Work));
        }
        else
        {
            AnswerStrings(Strings ?? [null]);
        }
    }

    private protected override void End() => AnswerHeld();

    private protected override void Emit(object item)
    {
        if (item is Answered answered)
        {
            Reporter.Tally(Role.Stage, answered.Count);
        }
        else
        {
            base.Emit(item);
        }
    }

    private protected void AnswerOnWorker(RlbwtIndex index, IEnumerable<Query> queries) => EmitAll(Start(() => AnswerAll(index, queries)));

    private void Hold(string?[] strings, BatchPacer pacer)
    {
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

    private void AnswerHeld()
    {
        if (held.Count > 0)
        {
            AnswerStrings(held);
            held.Clear();
        }
    }

    private void AnswerStrings(IReadOnlyList<string?> strings)
    {
        RlbwtIndex index = CurrentIndex();
        IEnumerable<Query> queries = Query.FromStrings(strings, stringsAnswered, index);
        if (strings is [{ Length: > 0 and <= MostInstantLength } only] && IsInstant(index, only))
        {
            foreach (object result in AnswerAll(index, queries))
            {
                Emit(result);
            }
        }
        else
        {
            AnswerOnWorker(index, queries);
        }

        stringsAnswered += strings.Count;
    }

    private IEnumerable<object> AnswerAll(RlbwtIndex index, IEnumerable<Query> queries)
    {
        using var batches = new QueryBatches(queries);
        long answered = stringsAnswered;
        while (batches.Next() is { } batch)
        {
            if (batch[0].Bytes.Length == 0)
            {
                yield return Role.Refuse(batch[0]);
                continue;
            }

            var bytes = new byte[batch.Count][];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = batch[i].Bytes;
            }

            foreach (object result in Answer(index, batch, bytes))
            {
                yield return result;
            }

            answered += batch.Count;
            yield return new Answered(answered);
        }
    }

    /// <summary>Follows a batch's results through the queue, so that progress counts what was written and not what waits.</summary>
    private sealed record Answered(long Count);
}
