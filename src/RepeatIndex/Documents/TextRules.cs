using System.Text;

namespace RepeatIndex.Documents;

/// <summary>
/// Normalises patterns as an index's documents were. Where the documents have more than one form, no one
/// normalisation suits them all, so patterns stay as typed but for case folding.
/// </summary>
/// <param name="Forms">The union of the documents' forms.</param>
/// <param name="IgnoreCase">Whether the documents were folded.</param>
internal readonly record struct TextRules(DocumentForms Forms, bool IgnoreCase)
{
    public byte[] Encode(string pattern) => NormalizeInPlace(Encoding.UTF8.GetBytes(pattern));

    public byte[] Normalize(ReadOnlySpan<byte> pattern) => NormalizeInPlace(pattern.ToArray());

    private byte[] NormalizeInPlace(byte[] pattern)
    {
        int length = Forms switch
        {
            DocumentForms.Text => LineEnds.Normalize(pattern),
            DocumentForms.Sequence => Residues.Normalize(pattern, out _),
            _ => pattern.Length,
        };
        if (IgnoreCase)
        {
            CaseFolding.Fold(pattern.AsSpan(0, length));
        }

        return length == pattern.Length ? pattern : pattern[..length];
    }
}
