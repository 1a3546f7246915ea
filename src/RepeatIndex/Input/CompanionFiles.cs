namespace RepeatIndex.Input;

/// <summary>Tells the .fai and .gzi tables of samtools, which sort after their sequence file.</summary>
internal sealed class CompanionFiles(InputFormat format)
{
    private readonly HashSet<string> seen = [];

    /// <summary>Notes a file, and tells whether it is only the table of an earlier one.</summary>
    public bool IsCompanion(string path)
    {
        if (format is InputFormat.Text or InputFormat.Bytes)
        {
            return false;
        }

        if (path.EndsWith(".fai", StringComparison.Ordinal) || path.EndsWith(".gzi", StringComparison.Ordinal))
        {
            return seen.Contains(path[..^".fai".Length]);
        }

        seen.Add(path);
        return false;
    }
}
