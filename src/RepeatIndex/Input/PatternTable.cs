using System.Text;
using RepeatIndex.Documents;

namespace RepeatIndex.Input;

/// <summary>
/// Patterns in a table, as spreadsheets and people save them: with commas, semicolons, tabs or bars between the cells,
/// quotes around any, empty rows, and a title above the header. The header is the first row that names a column of
/// patterns.
/// </summary>
internal sealed class PatternTable
{
    private const int RowsAboveHeader = 20;

    // In order of preference.
    private static readonly string[] PatternWords = ["pattern", "query", "sequence", "text"];

    private readonly byte separator;
    private readonly int patternColumn;
    private readonly int nameColumn;
    private readonly int headerLine;

    private PatternTable(byte separator, int patternColumn, int nameColumn, int headerLine)
    {
        this.separator = separator;
        this.patternColumn = patternColumn;
        this.nameColumn = nameColumn;
        this.headerLine = headerLine;
    }

    private static ReadOnlySpan<byte> Separators => "\t;,|"u8;

    public static bool IsExtension(string extension) => extension is ".csv" or ".tsv" or ".tab";

    /// <summary>
    /// The table that a text starts with, if any. Unless its file is named like one, a list of patterns might look
    /// alike; so it then needs both columns named exactly.
    /// </summary>
    public static PatternTable? Detect(ReadOnlySpan<byte> head, bool isNamedTable)
    {
        string[] lines = Encoding.UTF8.GetString(head).Split('\n', RowsAboveHeader + 2);
        foreach (bool exactly in isNamedTable ? (bool[])[true, false] : [true])
        {
            for (int line = 0; line < Math.Min(lines.Length, RowsAboveHeader + 1); line++)
            {
                byte separator = Separators.ToArray().MaxBy(candidate => lines[line].Count((char)candidate));
                string[] cells = Array.ConvertAll(
                    lines[line].Split((char)separator), cell => cell.Trim().Trim('"').Trim());
                int pattern = PatternWords.Select(
                    word => Find(cells, word, exactly)).FirstOrDefault(column => column >= 0, -1);
                int exactName = Find(cells, "name", exactly: true);
                int name = exactName < 0 ? Find(cells, "name", exactly: false) : exactName;
                bool hasOthers = cells.Count(cell => cell.Length > 0) > 1;
                if (pattern >= 0 && (isNamedTable ? exactly || hasOthers : exactName >= 0))
                {
                    return new PatternTable(
                        cells.Length > 1 ? separator : (byte)'\n', pattern, name == pattern ? -1 : name, line + 1);
                }
            }
        }

        return null;
    }

    /// <summary>Whether a text's first line has several cells, so that it is hardly one pattern.</summary>
    public static bool HasColumns(ReadOnlySpan<byte> head) =>
        head[..Math.Max(0, head.IndexOf((byte)'\n'))].ContainsAny(Separators[..^1]);

    /// <summary>
    /// A record for each row below the header that is not empty. That of a row without a pattern has no bytes.
    /// </summary>
    public IEnumerable<QueryRecord> Read(IEnumerable<QueryRecord> lines, DocumentSource source)
    {
        using IEnumerator<QueryRecord> rest = lines.Skip(headerLine).GetEnumerator();
        while (rest.MoveNext())
        {
            long line = rest.Current.Line;
            List<byte[]> cells = ReadRow(rest, source);
            if (cells.Exists(cell => !Blanks.TrimStart(cell).IsEmpty))
            {
                string name = Encoding.UTF8.GetString(cells.ElementAtOrDefault(nameColumn) ?? []).Trim();
                yield return new QueryRecord(
                    name.Length > 0 ? name : null, line, cells.ElementAtOrDefault(patternColumn) ?? []);
            }
        }
    }

    private static int Find(string[] cells, string word, bool exactly) => Array.FindIndex(cells, cell => exactly
        ? cell.Equals(word, StringComparison.OrdinalIgnoreCase)
        : cell.Split(' ', '_', '-', '(').Contains(word, StringComparer.OrdinalIgnoreCase));

    /// <summary>
    /// The cells of the row that starts on the current line. A quoted cell may go on over later lines.
    /// </summary>
    private List<byte[]> ReadRow(IEnumerator<QueryRecord> lines, DocumentSource source)
    {
        long firstLine = lines.Current.Line;
        List<byte[]> cells = [];
        for (ReadOnlySpan<byte> rest = lines.Current.Bytes; ; rest = rest[1..])
        {
            rest = rest.TrimStart((byte)' ');
            List<byte> cell = [];
            bool isQuoted = rest is [(byte)'"', ..];
            for (rest = isQuoted ? rest[1..] : rest; isQuoted;)
            {
                int quote = rest.IndexOf((byte)'"');
                cell.AddRange(quote < 0 ? rest : rest[..quote]);
                if (quote < 0)
                {
                    cell.Add((byte)'\n');
                    rest = lines.MoveNext() ? lines.Current.Bytes : throw Unclosed(source, firstLine);
                    continue;
                }

                isQuoted = rest[(quote + 1)..] is [(byte)'"', ..];
                cell.AddRange(isQuoted ? "\""u8 : []);
                rest = rest[(quote + (isQuoted ? 2 : 1))..];
            }

            int end = rest.IndexOf(separator);
            cell.AddRange((end < 0 ? rest : rest[..end]).TrimEnd((byte)' '));
            cells.Add([.. cell]);
            if (end < 0)
            {
                return cells;
            }

            rest = rest[end..];
        }
    }

    private static RepeatIndexException Unclosed(DocumentSource source, long line) => source.Error(
        RepeatIndexError.InputDamaged,
        $"has a quote in the row at line {line} that is never closed. "
        + "Repair the table, or read it line by line with -Format Text.");
}
