using System.Text;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Hosting;
using RepeatIndex.Search;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Commands;

/// <summary>Finds or counts the occurrences of literal patterns in an index.</summary>
[Cmdlet(VerbsCommon.Find, "Pattern", DefaultParameterSetName = StringSet)]
[OutputType(
    typeof(PatternOccurrence), typeof(ContextOccurrence), typeof(LineOccurrence), typeof(LineContextOccurrence),
    typeof(PatternCount), typeof(PatternDocumentCount), typeof(PatternOccurrenceSet))]
public sealed class FindPatternCommand : EngineCommand
{
    private const string StringSet = "String";
    private const string FileSet = "File";
    private const int MostInstantOccurrences = 256;

    private QueryRunner patterns = null!;
    private int? contextWidth;

    /// <summary>
    /// The strings to find. They are literal, not regular expressions. An object gives its Pattern or Text, and a node
    /// its Label. Quote numbers in a list, where PowerShell makes 7 of 007. Piped patterns are answered at once, except
    /// that after 256 in quick succession they are batched, and the last batch waits for the next pattern or the end of
    /// the input.
    /// </summary>
    [Parameter(
        Mandatory = true,
        Position = 0,
        ValueFromPipeline = true,
        ValueFromPipelineByPropertyName = true,
        ParameterSetName = StringSet)]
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

    /// <summary>The index, or the path of a saved one.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public object Index { get; set; } = null!;

    /// <summary>Also matches the reverse complement, with IUPAC codes.</summary>
    [Parameter]
    public SwitchParameter BothStrands { get; set; }

    /// <summary>How the file is read. Auto, the default, decides by content and extension.</summary>
    [Parameter(ParameterSetName = FileSet)]
    [ChoiceArgument]
    public InputFormat Format { get; set; }

    /// <summary>
    /// The file's encoding where it has no byte-order mark: a name, a code page number or an Encoding.
    /// </summary>
    [Parameter(ParameterSetName = FileSet)]
    [EncodingArgument]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    [ValidateNotNull]
    public Encoding? Encoding { get; set; }

    private protected override void Begin()
    {
        RefuseConflicts();
        contextWidth = IsBound(nameof(Context)) ? Context : null;
        patterns = new QueryRunner(Runner, QueryRole.Pattern, Answer);
        bool hasPatterns = IsBound(nameof(Pattern)) || PatternPath is not null || BytePattern is not null;
        patterns.Begin(Index is null ? null : Indexes.Current(Index), hasPatterns);
    }

    private protected override void Process()
    {
        List<string>? files = PatternPath is null ? null : Paths.ExistingFiles(PatternPath);
        RlbwtIndex index = Indexes.Current(Index);
        if (files is not null)
        {
            patterns.Answer(
                index, Query.FromFiles(files, new InputOptions { Format = Format, Encoding = Encoding }, index, Work));
        }
        else if (BytePattern is not null)
        {
            patterns.Answer(index, [Query.FromBytes(BytePattern, index)]);
        }
        else
        {
            patterns.Answer(index, Pattern);
        }
    }

    private protected override void End() => patterns.AnswerHeld();

    private void RefuseConflicts()
    {
        if (Array.Find([nameof(Raw), nameof(ByDocument), nameof(Count)], IsOn) is not { } mode)
        {
            return;
        }

        Errors.ThrowIfConflict(Count && mode != nameof(Count), mode, nameof(Count));
        Errors.ThrowIfConflict(ByDocument && Raw, mode, nameof(ByDocument));
        Errors.ThrowIfConflict(IsBound(nameof(First)) && !Raw, mode, nameof(First));
        Errors.ThrowIfConflict(IsBound(nameof(Context)), mode, nameof(Context));
        Errors.ThrowIfConflict(IncludeLine, mode, nameof(IncludeLine));
    }

    // Matching gives rows, and the switches choose the report that is made of them.
    private Answers Answer(RlbwtIndex index, List<Query> batch)
    {
        var work = new WorkContext(Work);
        MatchList[] matches = index.Parts.Match(Query.BytesOf(batch), BothStrands, work);
        var reports = new PatternReports(index, batch, matches, work);
        bool areFew = batch.Count == 1 && matches[0].Count(0) <= MostInstantOccurrences;
        if (Count)
        {
            return new Answers(reports.Counts(), AreInstant: true);
        }

        if (ByDocument)
        {
            return new Answers(reports.DocumentCounts(), areFew);
        }

        if (Raw)
        {
            return new Answers(reports.Sets(First), areFew);
        }

        return contextWidth is not null || IncludeLine
            ? new Answers(reports.OccurrencesWithText(First, contextWidth, IncludeLine), areFew)
            : new Answers(reports.Occurrences(First), areFew);
    }
}
