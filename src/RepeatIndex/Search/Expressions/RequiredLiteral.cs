using System.Text;

namespace RepeatIndex.Search;

/// <summary>
/// Finds strings that every match of a valid regular expression must contain. It is sure or silent: it looks only at
/// plain characters outside all groups and classes, and gives nothing where an alternative or an option could change
/// their meaning.
/// </summary>
internal static class RequiredLiteral
{
    public static List<string> Of(string expression)
    {
        if (HasOptionsOrComments(expression))
        {
            return [];
        }

        List<string> literals = [];
        var literal = new StringBuilder();
        for (int at = 0, depth = 0; at < expression.Length;)
        {
            char first = expression[at];
            int end = EndOfItem(expression, at);
            if (end < 0 || (first == '|' && depth == 0))
            {
                return [];
            }

            depth += first switch { '(' => 1, ')' => -1, _ => 0 };
            bool isPlain = first == '\\'
                ? IsPunctuation(expression[at + 1])
                : !"()[{}.^$*+?|".Contains(first, StringComparison.Ordinal);
            bool mayBeAbsent = end < expression.Length && expression[end] is '*' or '?' or '{';
            if (isPlain && depth == 0 && !mayBeAbsent && !char.IsSurrogate(first) && first != '\uFFFD')
            {
                literal.Append(expression[end - 1]);
            }
            else
            {
                literals.Add(literal.ToString());
                literal.Clear();
            }

            at = end;
        }

        literals.Add(literal.ToString());
        return literals.FindAll(text => text.Length > 0);
    }

    // \< and \' start the name of a group.
    private static bool IsPunctuation(char escaped) =>
        escaped is > ' ' and < '\u007F' and not ('<' or '\'' or '_') && !char.IsAsciiLetterOrDigit(escaped);

    private static bool HasOptionsOrComments(string expression)
    {
        for (int at = 0; at + 2 < expression.Length; at++)
        {
            if (expression.AsSpan(at).StartsWith("(?") && expression[at + 2] is not (':' or '=' or '!' or '<' or '>'))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The end of a character, escape, class or count; −1 for one whose extent takes more knowledge.</summary>
    private static int EndOfItem(string expression, int at) => expression[at] switch
    {
        '\\' =>
            IsPunctuation(expression[at + 1]) || "bBdDsSwWAZzGt ".Contains(expression[at + 1], StringComparison.Ordinal)
                ? at + 2
                : -1,
        '[' => EndOfClass(expression, at + 1),
        '{' => EndOfCount(expression, at + 1),
        _ => at + 1,
    };

    private static int EndOfCount(string expression, int at)
    {
        while (at < expression.Length && expression[at] is (>= '0' and <= '9') or ',')
        {
            at++;
        }

        return at < expression.Length && expression[at] == '}' ? at + 1 : -1;
    }

    private static int EndOfClass(string expression, int at)
    {
        at += expression[at] == '^' ? 1 : 0;
        for (int first = at; at < expression.Length && expression[at] != '['; at += expression[at] == '\\' ? 2 : 1)
        {
            if (expression.AsSpan(at).StartsWith(@"\c"))
            {
                break;
            }

            if (expression[at] == ']' && at > first)
            {
                return at + 1;
            }
        }

        return -1;
    }
}
