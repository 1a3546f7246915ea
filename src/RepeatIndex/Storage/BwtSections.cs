using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Documents;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Storage;

/// <summary>The payloads for the documents, the runs and their samples. docs/file-format.md lists the fields.</summary>
internal static class BwtSections
{
    public static void WriteDocuments(SectionWriter writer, DocumentTable table)
    {
        writer.Number((int)table.Rules.Forms);
        writer.Number(table.Rules.IgnoreCase ? 1 : 0);
        writer.Number(table.Documents.Length);
        foreach (IndexedDocument document in table.Documents)
        {
            writer.Number(document.Length);
            writer.Text(document.Name);
            writer.Text(document.Description);
        }
    }

    public static DocumentTable ReadDocuments(SectionReader reader, WorkContext work)
    {
        var rules = new TextRules((DocumentForms)reader.Number(7), reader.Number(1) == 1);
        IndexedDocument[] documents = work.Allocate<IndexedDocument>(reader.Count(3));
        reader.Check(documents.Length > 0 && rules.Forms != DocumentForms.None);
        long[] starts = work.Allocate<long>(documents.Length + 1L);
        for (int number = 0; number < documents.Length; number++)
        {
            long length = reader.Number(DocumentBounds.LongestText - starts[number] - 1);
            documents[number] = new IndexedDocument(number, reader.Text(), reader.Text(), length);
            starts[number + 1] = starts[number] + length + 1;
        }

        return new DocumentTable(documents, new DocumentBounds(starts, work), rules);
    }

    [MethodImpl(Kernel.Hot)]
    public static void WriteRuns(SectionWriter writer, Rlbwt bwt)
    {
        writer.Number(bwt.RunCount);
        foreach ((int symbol, long lengthOrDocument) in bwt.EnumerateRuns())
        {
            if (symbol == RunList.Terminator)
            {
                writer.Number(0);
                writer.Number(lengthOrDocument);
            }
            else
            {
                writer.Number(lengthOrDocument);
                writer.Byte(symbol);
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    public static Rlbwt ReadRuns(SectionReader reader, DocumentBounds documents, WorkContext work)
    {
        int count = reader.Count(2), terminators = 0;
        var runs = new RunList(
            work.Allocate<ushort>(count), work.Allocate<long>(count + 1L), work.Allocate<int>(documents.Count));
        bool[] ended = work.Allocate<bool>(documents.Count);
        for (int run = 0; run < count; run++)
        {
            long length = reader.Number(documents.TextLength - runs.Starts[run]);
            if (length == 0)
            {
                int document = (int)reader.Number(documents.Count - 1);
                reader.Check(!ended[document]);
                ended[document] = true;
                runs.Terminators[terminators++] = document;
                runs.Symbols[run] = RunList.Terminator;
            }
            else
            {
                runs.Symbols[run] = reader.Byte();
                reader.Check(run == 0 || runs.Symbols[run] != runs.Symbols[run - 1]);
            }

            runs.Starts[run + 1] = runs.Starts[run] + Math.Max(1, length);
        }

        reader.Check(
            terminators == documents.Count && runs.Starts[count] == documents.TextLength, "does not fit the documents");
        return new Rlbwt(runs, work);
    }

    public static void WriteSamples(SectionWriter writer, RunSamples samples)
    {
        writer.Packed(samples.First);
        writer.Packed(samples.Last);
    }

    public static RunSamples ReadSamples(SectionReader reader, Rlbwt bwt) =>
        new(reader.Packed(bwt.RunCount, bwt.Length), reader.Packed(bwt.RunCount, bwt.Length));
}
