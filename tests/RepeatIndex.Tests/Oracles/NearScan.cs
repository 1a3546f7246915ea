using System.Text;
using System.Text.RegularExpressions;

namespace RepeatIndex.Tests.Oracles;

internal readonly record struct NearHit(Hit Hit, int Length, int Distance);

/// <summary>The inexact ways of matching, each by trying every offset.</summary>
internal static class NearScan
{
    private static readonly Dictionary<char, string> Bases = "A=A C=C G=G T=T U=T R=AG Y=CT S=CG W=AT K=GT M=AC B=CGT D=AGT H=ACT V=ACG N=ACGT"
        .Split(' ').ToDictionary(pair => pair[0], pair => pair[2..]);

    public static NearHit[] Find(byte[][] documents, byte[] pattern, int errors, bool areEdits, bool degenerate, bool ignoreCase, bool bothStrands)
    {
        List<NearHit> hits = [];
        for (int number = 0; number < documents.Length; number++)
        {
            foreach (char strand in bothStrands ? "+-" : "+")
            {
                byte[] sought = Fold(strand == '+' ? pattern : Scan.ReverseComplement(pattern));
                hits.AddRange((areEdits ? WithEdits(documents[number], sought) : WithMismatches(documents[number], sought))
                    .Select(hit => new NearHit(new Hit(number, hit.Offset, strand), hit.Length, hit.Distance)));
            }
        }

        return [.. hits.OrderBy(hit => hit.Hit)];

        // Only ASCII and the Cyrillic alphabet, whole characters at a time.
        byte[] Fold(byte[] text)
        {
            byte[] folded = [.. text];
            for (int i = 0; i < text.Length && ignoreCase; i++)
            {
                folded[i] = text[i] is >= 65 and <= 90 ? (byte)(text[i] + 32) : folded[i];
                if (text[i] == 0xD0 && i + 1 < text.Length && text[i + 1] is >= 0x80 and <= 0xAF)
                {
                    Encoding.UTF8.GetBytes($"{char.ToLowerInvariant((char)(0x380 + text[i + 1]))}").CopyTo(folded, i);
                }
            }

            return folded;
        }

        int Cost(byte code, byte symbol) => code == symbol || (degenerate
            && char.IsLower((char)code) == char.IsLower((char)symbol)
            && Bases.TryGetValue(char.ToUpperInvariant((char)code), out string allowed)
            && Bases.TryGetValue(char.ToUpperInvariant((char)symbol), out string own)
            && own.All(allowed.Contains)) ? 0 : 1;

        IEnumerable<(int Offset, int Length, int Distance)> WithMismatches(byte[] document, byte[] sought) => Enumerable
            .Range(0, Math.Max(0, document.Length - sought.Length + 1))
            .Select(offset => (offset, sought.Length, Distance: sought.Zip(Fold(document[offset..(offset + sought.Length)]), Cost).Sum()))
            .Where(hit => hit.Distance <= errors);

        IEnumerable<(int Offset, int Length, int Distance)> WithEdits(byte[] document, byte[] sought)
        {
            (int Distance, int Off, int Length)[] best = [.. document.Select((_, offset) => Enumerable
                .Range(1, Math.Min(sought.Length + errors, document.Length - offset))
                .Where(length => length >= sought.Length - errors)
                .Select(length => (Edits(sought, Fold(document[offset..(offset + length)])), Math.Abs(length - sought.Length), length))
                .DefaultIfEmpty((int.MaxValue, 0, 0))
                .Min())];
            return best.Index()
                .Where(at => at.Item.Distance <= errors && !best[Math.Max(0, at.Index - errors)..Math.Min(best.Length, at.Index + errors + 1)]
                    .Any(other => (other.Distance, other.Off).CompareTo((at.Item.Distance, at.Item.Off)) < 0))
                .Select(at => (at.Index, at.Item.Length, at.Item.Distance));
        }

        int Edits(byte[] sought, byte[] text)
        {
            int[] row = [.. Enumerable.Range(0, text.Length + 1)];
            foreach (byte code in sought)
            {
                int[] above = [.. row];
                row[0]++;
                for (int j = 0; j < text.Length; j++)
                {
                    row[j + 1] = Math.Min(above[j] + Cost(code, text[j]), Math.Min(above[j + 1], row[j]) + 1);
                }
            }

            return row[^1];
        }
    }

    /// <summary>An expression's matches in each line of documents that are valid UTF-8.</summary>
    public static NearHit[] Find(byte[][] documents, Regex expression)
    {
        List<NearHit> hits = [];
        for (int number = 0; number < documents.Length; number++)
        {
            int offset = 0;
            foreach (string line in Encoding.UTF8.GetString(documents[number]).Split('\n'))
            {
                hits.AddRange(expression.Matches(line).Where(match => match.Length > 0).Select(match => new NearHit(
                    new Hit(number, offset + Encoding.UTF8.GetByteCount(line[..match.Index]), '+'), Encoding.UTF8.GetByteCount(match.Value), 0)));
                offset += Encoding.UTF8.GetByteCount(line) + 1;
            }
        }

        return [.. hits];
    }
}
