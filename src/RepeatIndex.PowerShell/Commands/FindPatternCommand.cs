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
    private const int OccurrencesPerReport = 256;

    /// <summary>
    /// The strings to find. They are literal, not regular expressions. An object gives its Pattern or Text, and a node its
    /// Label. Quote numbers in a list, where PowerShell makes 7 of 007. Piped patterns are answered at once, except that after
    /// 256 in quick succession they are batched, and the last batch waits for the next pattern or the end of the input.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true, ParameterSetName = StringSet)]
    [QueryArgument(nameof(Pattern))]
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
        string? mode = Raw ? nameof(Raw) : ByDocument ? nameof(ByDocument) : Count ? nameof(Count) : null;
        if (mode is not null)
        {
            Errors.ThrowIfConflict(Count && mode != nameof(Count), mode, nameof(Count));
            Errors.ThrowIfConflict(ByDocument && Raw, mode, nameof(ByDocument));
            Errors.ThrowIfConflict(IsBound(nameof(First)) && !Raw, mode, nameof(First));
            Errors.ThrowIfConflict(WithContext, mode, nameof(Context));
            Errors.ThrowIfConflict(IncludeLine, mode, nameof(IncludeLine));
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

    private protected override void Emit(object item)
    {
        if (item is not OccurrenceList occurrences)
        {
            base.Emit(item);
            return;
        }

        for (int i = 0; i < occurrences.Count; i++)
        {
            if (i % OccurrencesPerReport == 0)
            {
                Reporter.Report(new WorkProgress("Listing occurrences", i, occurrences.Count));
            }

            WriteObject(occurrences[i]);
        }
    }

    private static IEnumerable<object> DocumentCounts(RlbwtIndex index, Query pattern, int[] documents)
    {
        for (int start = 0, end = 0; start < documents.Length; start = end)
        {
            while (end < documents.Length && documents[end] == documents[start])
            {
                end++;
            }

            yield return new PatternDocumentCount(pattern, index, documents[start], end - start);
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
        OccurrenceText? text = WithContext || IncludeLine ? new(index, WithContext ? Context : null, IncludeLine, Work) : null;
        int next = 0;
        foreach (Occurrences found in index.Find(bytes, BothStrands, First, Work))
        {
            Query pattern = batch[next++];
            if (found.Count == 0 && !Raw)
            {
                continue;
            }

            var list = new OccurrenceList(new FoundPattern(pattern.Text, pattern.Name, pattern.Bytes.Length, index), found);
            IEnumerable<object> results = Raw ? [new PatternOccurrenceSet(pattern, found)]
                : ByDocument ? DocumentCounts(index, pattern, found.DocumentNumbers)
                : text?.AddTo(list) ?? [list];
            foreach (object result in results)
            {
                yield return result;
            }
        }
    }
}
