using RepeatIndex.Bwt;
using RepeatIndex.Documents;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Storage;

/// <summary>
/// The payloads for the runs, their samples and the checkpoints. docs/file-format.md lists the fields.
/// </summary>
internal static class BwtSections
{
    public static void WriteRuns(SectionWriter writer, StoredRuns runs)
    {
        writer.Bytes(runs.Alphabet);
        writer.Number(runs.MagnitudeWidth);
        writer.Bits(runs.Heads);
        writer.Bits(runs.Rests);
        writer.Packed(runs.Terminators);
    }

    public static StoredRuns ReadRuns(SectionReader reader, DocumentBounds documents, WorkContext work)
    {
        ReadOnlySpan<byte> alphabet = reader.Bytes();
        reader.Check(alphabet.Length <= 256);
        int magnitudeWidth = (int)reader.Number(6);
        BitString heads = reader.Bits(), rests = reader.Bits();
        PackedVector terminators = reader.Packed(documents.Count, documents.Count);
        reader.Close();
        var runs = new StoredRuns(alphabet.ToArray(), magnitudeWidth, heads, rests, terminators, work);
        reader.Check(runs.Length == documents.TextLength, "does not fit the documents");
        return runs;
    }

    public static void WriteSamples(SectionWriter writer, StoredSamples samples)
    {
        writer.Ascending(samples.Starts);
        writer.Packed(samples.Images);
        writer.Packed(samples.Pieces);
    }

    public static StoredSamples ReadSamples(SectionReader reader, StoredRuns runs, WorkContext work)
    {
        int count = runs.RunCount;
        EliasFano starts = reader.Ascending(count, runs.Length, work);
        var samples = new StoredSamples(
            starts, reader.Packed(count, runs.Length), reader.Packed(count, count), runs.Length);
        reader.Close();
        return samples;
    }

    public static void WriteCheckpoints(SectionWriter writer, Checkpoints checkpoints) =>
        writer.Packed(checkpoints.Rows);

    public static Checkpoints ReadCheckpoints(SectionReader reader, StoredRuns runs)
    {
        long stride = Checkpoints.StrideFor(runs.Length, runs.RunCount);
        var checkpoints = new Checkpoints(
            stride, reader.Packed(Checkpoints.CountFor(runs.Length, stride), runs.Length));
        reader.Close();
        return checkpoints;
    }
}
