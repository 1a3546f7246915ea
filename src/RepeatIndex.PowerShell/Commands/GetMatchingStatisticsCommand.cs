using System.Text;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.PowerShell.Collections;
using RepeatIndex.PowerShell.Hosting;
using RepeatIndex.Search;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Commands;

/// <summary>Tells how much of each query occurs in an index, or lists its maximal matches.</summary>
[Cmdlet(VerbsCommon.Get, "MatchingStatistics", DefaultParameterSetName = StringSet)]
[OutputType(typeof(MatchingStatistics), typeof(QueryMatch))]
public sealed class GetMatchingStatisticsCommand : EngineCommand
{
    private const string StringSet = "String";
    private const string FileSet = "File";

    private QueryRunner queries = null!;
    private QueryDoubts doubts = null!;
    private bool explainShortQueries;

    /// <summary>
    /// The strings to compare with the collection. They are named query0, query1 and so on. An object gives its Query,
    /// Text, Pattern or Sequence, and its Name. Piped ones are batched as Find-Pattern's patterns are.
    /// </summary>
    [Parameter(
        Mandatory = true,
        Position = 0,
        ValueFromPipeline = true,
        ValueFromPipelineByPropertyName = true,
        ParameterSetName = StringSet)]
    [QueryArgument(nameof(Query))]
    [AllowNull]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public string?[]? Query { get; set; }

    /// <summary>
    /// Files of queries, of any size: FASTA, FASTQ, a table, or text with one per line, named by file and line number.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = FileSet)]
    [SupportsWildcards]
    public string[]? QueryPath { get; set; }

    /// <summary>
    /// Gives each match of at least the minimum length that no other match contains, in place of a summary per query.
    /// </summary>
    [Parameter]
    public SwitchParameter MaximalMatch { get; set; }

    /// <summary>
    /// The least length of a maximal match, and of a match that counts toward Coverage. The default is 20.
    /// </summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MinimumLength { get; set; } = 20;

    /// <summary>
    /// Lets a symbol of a query that is not A, C, G, T or U match nothing, so that N does not match a gap.
    /// </summary>
    [Parameter]
    public SwitchParameter SkipAmbiguous { get; set; }

    /// <summary>
    /// The index, or the path of a saved one. Several, or a wildcard, are one collection; piped ones answer one by one.
    /// </summary>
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
        explainShortQueries = !IsBound(nameof(MinimumLength));
        doubts = new QueryDoubts(QueryRole.Query, Paths.CurrentFolder, new WorkContext(Work));
        queries = new QueryRunner(Runner, QueryRole.Query, Answer);
        bool hasQueries = IsBound(nameof(Query)) || QueryPath is not null;
        queries.Begin(Index is null ? null : Indexes.CurrentCollection(Index), hasQueries);
    }

    private protected override void Process()
    {
        List<string>? files = QueryPath is null ? null : Paths.ExistingFiles(QueryPath);
        SearchedCollection index = Indexes.CurrentCollection(Index);
        if (files is null)
        {
            queries.Answer(index, Query);
        }
        else
        {
            var options = new InputOptions { Format = Format, Encoding = Encoding };
            queries.Answer(index, Arguments.Query.FromFiles(files, options, index.Table.Rules, Work));
        }
    }

    private protected override void End() => queries.AnswerHeld();

    private Answers Answer(SearchedCollection index, List<Query> batch)
    {
        PatternRules rules = index.Rules(new WorkContext(Work));
        if (BothStrands)
        {
            doubts.CheckStrands(rules);
        }

        foreach (Query query in batch)
        {
            doubts.CheckPath(query);
            doubts.CheckForms(rules, query);
        }

        if (SkipAmbiguous)
        {
            doubts.CheckBases(rules, nameof(SkipAmbiguous), "It has no effect here");
        }

        var pieces = new QueryPieces(batch, SkipAmbiguous && rules.HoldsNucleotides);
        return new Answers(MaximalMatch ? Matches(index, batch, pieces) : Summaries(index, batch, pieces));
    }

    private IEnumerable<object> Summaries(SearchedCollection index, List<Query> batch, QueryPieces pieces)
    {
        int[][] lengths = [.. index.MatchingStatistics(pieces.Bytes, BothStrands, Work)];
        for (int i = 0; i < batch.Count; i++)
        {
            yield return new MatchingStatistics(
                batch[i].NameOrPlace, pieces.Join(i, batch[i].Bytes.Length, lengths), MinimumLength);
        }
    }

    private IEnumerable<object> Matches(SearchedCollection index, List<Query> batch, QueryPieces pieces)
    {
        if (explainShortQueries && batch.TrueForAll(query => query.Bytes.Length < MinimumLength))
        {
            Runner.Reporter.Warn(
                $"'{batch[0].NameOrPlace}' is shorter than {MinimumLength} bytes, the least length of a match that is "
                + "listed. "
                + "Give a lower -MinimumLength.");
        }

        explainShortQueries = false;
        MaximalMatch[][] matches = [.. index.MaximalMatches(pieces.Bytes, MinimumLength, BothStrands, Work)];
        for (int i = 0; i < batch.Count; i++)
        {
            string name = batch[i].NameOrPlace;
            for ((int piece, int end) = pieces.Of(i); piece < end; piece++)
            {
                foreach (MaximalMatch match in matches[piece])
                {
                    yield return new QueryMatch(name, batch[i].Bytes, pieces.OffsetOf(piece), match, index);
                }
            }
        }
    }
}
