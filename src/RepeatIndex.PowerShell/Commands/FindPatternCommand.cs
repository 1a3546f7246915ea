using RepeatIndex.PowerShell.Arguments;

namespace RepeatIndex.PowerShell.Commands;

/// <summary>Finds or counts the occurrences of literal patterns in an index.</summary>
[Cmdlet(VerbsCommon.Find, "Pattern", DefaultParameterSetName = StringSet)]
[OutputType(
    typeof(PatternOccurrence), typeof(ContextOccurrence), typeof(LineOccurrence), typeof(LineContextOccurrence),
    typeof(PatternCount), typeof(PatternDocumentCount), typeof(PatternOccurrenceSet))]
public sealed class FindPatternCommand : QueryCommand
{
    private const int MostInstantOccurrences = 256;

    /// <summary>The strings to find. They are literal, not regular expressions.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true, ParameterSetName = StringSet)]
    [QueryArgument(nameof(PatternPath))]
    [AllowNull]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public string?[]? Pattern { get; set; }

    /// <summary>Files of patterns: one per line, FASTA or FASTQ.</summary>
    [Parameter(Mandatory = true, ParameterSetName = FileSet)]
    [SupportsWildcards]
    public string[]? PatternPath { get; set; }

    /// <summary>One pattern, as bytes. Results show it in hexadecimal.</summary>
    [Parameter(Mandatory = true, ParameterSetName = "Bytes")]
    [AllowEmptyCollection]
    public byte[]? BytePattern { get; set; }

    /// <summary>Gives one count per pattern, also where it is 0, without locating anything.</summary>
    [Parameter]
    public SwitchParameter Count { get; set; }

    /// <summary>Gives one count per pattern and document that holds it.</summary>
    [Parameter]
    public SwitchParameter ByDocument { get; set; }

    /// <summary>Gives one object per pattern, with its occurrences in arrays.</summary>
    [Parameter]
    public SwitchParameter Raw { get; set; }

    /// <summary>Gives at most this many occurrences per pattern, whichever are the quickest to find.</summary>
    [Parameter]
    [ValidateRange(1, long.MaxValue)]
    public long First { get; set; } = long.MaxValue;

    /// <summary>Adds Before, Match and After, with up to this many bytes on each side and no character split.</summary>
    [Parameter]
    [ValidateRange(0, 100_000_000)]
    public int Context { get; set; }

    /// <summary>Adds LineNumber, from 1, and Line: the line on which the occurrence starts.</summary>
    [Parameter]
    public SwitchParameter IncludeLine { get; set; }

    private protected override QueryRole Role => QueryRole.Pattern;

    private protected override string?[]? Strings => Pattern;

    private protected override string[]? Files => PatternPath;

    private bool WithContext { get; set; }

    private protected override void Begin()
    {
        WithContext = IsBound(nameof(Context));
        string? mode = Count ? nameof(Count) : ByDocument ? nameof(ByDocument) : Raw ? nameof(Raw) : null;
        string? rival = Count && ByDocument ? nameof(ByDocument)
            : Raw ? (mode == nameof(Raw) ? null : nameof(Raw))
            : IsBound(nameof(First)) ? nameof(First)
            : null;
        rival ??= WithContext ? nameof(Context) : IncludeLine ? nameof(IncludeLine) : null;
        if (mode is not null && rival is not null)
        {
            throw Errors.Conflict(mode, rival);
        }

        base.Begin();
    }

    private protected override void Process()
    {
        if (BytePattern is null)
        {
            base.Process();
            return;
        }

        RlbwtIndex index = CurrentIndex();
        AnswerOnWorker(index, [Query.FromBytes(BytePattern, index)]);
    }

    private protected override bool IsInstant(RlbwtIndex index, string query) =>
        Count || (index.Encode(query) is { Length: > 0 } bytes && index.CountOccurrences([bytes], BothStrands, Work)[0] <= MostInstantOccurrences);

    private protected override IEnumerable<object> Answer(RlbwtIndex index, List<Query> batch, byte[][] bytes) =>
        Count ? Counts(index, batch, bytes) : Locate(index, batch, bytes);

    private static IEnumerable<object> DocumentCounts(RlbwtIndex index, Query pattern, int[] documents)
    {
        for (int start = 0, end = 0; start < documents.Length; start = end)
        {
            while (end < documents.Length && documents[end] == documents[start])
            {
                end++;
            }

            yield return new PatternDocumentCount(pattern, index.Documents[documents[start]], end - start);
        }
    }

    private IEnumerable<object> Counts(RlbwtIndex index, List<Query> batch, byte[][] bytes)
    {
        long[] counts = index.CountOccurrences(bytes, BothStrands, Work);
        for (int i = 0; i < counts.Length; i++)
        {
            yield return new PatternCount(batch[i], counts[i]);
        }
    }

    private IEnumerable<object> Locate(RlbwtIndex index, List<Query> batch, byte[][] bytes)
    {
        var maker = new OccurrenceMaker(index, WithContext ? Context : null, IncludeLine, Work);
        int next = 0;
        foreach (Occurrences found in index.Find(bytes, BothStrands, First, Work))
        {
            Query pattern = batch[next++];
            IEnumerable<object> results = Raw ? [new PatternOccurrenceSet(pattern, found)]
                : ByDocument ? DocumentCounts(index, pattern, found.DocumentNumbers)
                : maker.Make(pattern, found);
            foreach (object result in results)
            {
                yield return result;
            }
        }
    }
}
