using System.Text;
using System.Text.Unicode;
using RepeatIndex.Documents;
using RepeatIndex.PowerShell.Collections;
using RepeatIndex.PowerShell.Findings;
using RepeatIndex.Search;
using RepeatIndex.Work;

namespace RepeatIndex.PowerShell.Arguments;

/// <summary>Warns, once of each thing, where an answer is right but hardly what was meant.</summary>
internal sealed class QueryDoubts(QueryRole role, string currentFolder, WorkContext work)
{
    private const int ShownLength = 60;

    private readonly HashSet<string> warned = [];
    private int pathsLeft = 16; // Each costs a look at the disk.

    /// <summary>Looks at a switch that is only for DNA and RNA.</summary>
    public void CheckBases(PatternRules rules, string parameter, string consequence)
    {
        if (!rules.HoldsNucleotides)
        {
            Warn(
                parameter,
                $"-{parameter} is for DNA and RNA, and this index holds little of either. "
                + $"{consequence}; leave it out.");
        }
    }

    public void CheckStrands(PatternRules rules) =>
        CheckBases(rules, "BothStrands", "Hits on the '-' strand mean nothing here");

    /// <summary>Looks for patterns' other Unicode normal forms.</summary>
    public void CheckNormalForms(SearchedCollection collection, List<Query> batch)
    {
        if (!warned.Contains("normal") && batch.Exists(query => !Ascii.IsValid(query.Given)))
        {
            CountNormalForms(collection, batch);
        }
    }

    /// <summary>Looks at a literal pattern that occurs nowhere.</summary>
    public void CheckAbsent(PatternRules rules, Query query, bool isDegenerate)
    {
        CheckPath(query);
        if (LooksLikeExpression(query.Given))
        {
            Warn(
                "regex",
                $"'{Shown(query)}' was searched for as it is, and does not occur. "
                + "If it is a regular expression, add -Regex.");
        }
        else if (rules is { HoldsNucleotides: true, Forms: [DocumentForms.Sequence] }
            && !warned.Contains("path")
            && Array.Exists(query.Bytes, symbol => SymbolClasses.BasesOf(symbol) == 0))
        {
            Warn(
                "symbols",
                $"'{Shown(query)}' does not occur, and has symbols that are neither bases nor IUPAC codes. "
                + "Remove any name, label or modification from it.");
        }

        if (rules.HoldsNucleotides
            && !isDegenerate
            && !warned.Contains("codes")
            && Array.Exists(query.Bytes, symbol => !int.IsPow2(SymbolClasses.BasesOf(symbol)))
            && Array.TrueForAll(query.Bytes, symbol => SymbolClasses.BasesOf(symbol) != 0))
        {
            Warn(
                "codes",
                $"'{Shown(query)}' was searched for as it is, and does not occur. "
                + "To have its IUPAC codes stand for their bases, add -Degenerate.");
        }
    }

    public void CheckPath(Query query)
    {
        // Two separators start a network path, and a query must not make us call a host.
        if (query is { IsString: true, Text: { Length: < 1024 } text and not ['/' or '\\', '/' or '\\' or '?', ..] }
            && pathsLeft-- > 0
            && File.Exists(Path.Combine(currentFolder, text)))
        {
            Warn(
                "path",
                $"The {role.Noun} '{Shown(query)}' is itself searched for. "
                + $"To search for what that file holds, give it as -{role.Parameter}Path.");
        }
    }

    /// <summary>Looks at a query that is matched in one form only.</summary>
    public void CheckForms(PatternRules rules, Query query)
    {
        if (query.Variants.Length > 1)
        {
            string main = rules.MainForm switch
            {
                DocumentForms.Sequence => "sequences",
                DocumentForms.Text => "text",
                _ => "bytes",
            };
            Warn(
                "forms",
                $"The index holds several forms of document, and queries are normalised as its {main}, which most "
                + "symbols are. "
                + $"'{query.NameOrPlace}' would be read otherwise by the rest, so matches in those may be missed.");
        }
    }

    public void Warn(string topic, string message)
    {
        if (warned.Add(topic))
        {
            work.Warn(message);
        }
    }

    private static string Shown(Query query) => Display.Start(query.Text, ShownLength);

    private static bool LooksLikeExpression(ReadOnlySpan<byte> text)
    {
        for (int i = 0; i + 1 < text.Length; i++)
        {
            bool isSign = (char)text[i] switch
            {
                '\\' => "dDwWsSb.()[]"u8.Contains(text[i + 1]),
                '.' or ']' or ')' => "*+?{"u8.Contains(text[i + 1]),
                '[' => text[i..].IndexOf((byte)']') > 2,
                '|' => i > 0,
                '^' => i == 0,
                _ => false,
            };
            if (isSign)
            {
                return true;
            }
        }

        return text is [_, .., (byte)'$'];
    }

    private static IEnumerable<(NormalizationForm Form, string Text)> OtherNormalForms(Query query)
    {
        if (Ascii.IsValid(query.Given) || query.Text.AsSpan().ContainsAnyInRange('\uFFFE', '\uFFFF')
            || !Utf8.IsValid(query.Given))
        {
            return [];
        }

        string text = Encoding.UTF8.GetString(query.Given);
        return ((NormalizationForm[])[NormalizationForm.FormC, NormalizationForm.FormD])
            .Select(form => (Form: form, Text: text.Normalize(form)))
            .Where(other => other.Text != text);
    }

    private void CountNormalForms(SearchedCollection collection, List<Query> batch)
    {
        PatternRules rules = collection.Rules(work);
        List<(Query Query, NormalizationForm Form)> origins = [];
        List<Query> others = [];
        foreach (Query query in batch)
        {
            foreach ((NormalizationForm form, string text) in OtherNormalForms(query))
            {
                origins.Add((query, form));
                byte[] bytes = rules.Normalize(Encoding.UTF8.GetBytes(text), DocumentForms.Text);
                others.Add(Query.FromVariants([new PatternVariant(bytes, DocumentForms.None)]));
            }
        }

        var question = new PatternQuestion(new MatchOptions(), PatternReport.Counts);
        IEnumerable<object> counts =
            others.Count == 0 ? [] : collection.Find(question, null, others, _ => { }, work.Options).Results;
        foreach (((Query query, NormalizationForm form), object count) in origins.Zip(counts))
        {
            if (count is PatternCount { Count: > 0 })
            {
                Warn(
                    "normal",
                    $"'{Shown(query)}' also occurs with its accents "
                    + $"{(form == NormalizationForm.FormC ? "composed" : "decomposed")}, "
                    + "which is another Unicode normal form and is not matched. "
                    + $"Search for $text.Normalize('{form}') too.");
            }
        }
    }
}
