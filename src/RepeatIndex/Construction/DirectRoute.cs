using System.Numerics;
using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>The runs from the whole text's suffix array, for input that parsing does not shrink.</summary>
internal static class DirectRoute
{
    public static SampledRuns Build(ParsedText text, WorkContext work)
    {
        var alphabet = new DenseAlphabet(text, text.Documents.Count);
        return alphabet.Size <= 1 << 8 ? Build<byte>(text, alphabet, work)
            : alphabet.Size <= 1 << 16 ? Build<ushort>(text, alphabet, work)
            : Build<int>(text, alphabet, work);
    }

    private static SampledRuns Build<T>(ParsedText text, DenseAlphabet alphabet, WorkContext work)
        where T : unmanaged, IBinaryInteger<T>
    {
        work.Require(text.Length * (Unsafe.SizeOf<T>() + sizeof(int)));
        T[] codes = work.Allocate<T>(text.Length);
        work.ForSlices(text.Parse.Length, 1 << 14, (from, to) => Expand(text, alphabet, codes, from, to));
        for (int document = 0; document < text.Documents.Count; document++)
        {
            codes[text.Documents.Start(document + 1) - 1] = T.CreateTruncating(document);
        }

        int[] suffixes = SuffixSorter.Sort(codes, alphabet.Size, work);
        return RunCollector.Collect(
            suffixes.Length, text.Documents, work, (from, to, runs) =>
                Collect(codes, alphabet, suffixes.AsSpan(from..to), runs));
    }

    [MethodImpl(Kernel.Hot)]
    private static void Expand<T>(ParsedText text, DenseAlphabet alphabet, T[] codes, int from, int to)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (int entry = from; entry < to; entry++)
        {
            alphabet.Encode(text.Covered(text.Parse[entry]), codes.AsSpan((int)text.EntryStart(entry)));
        }
    }

    [MethodImpl(Kernel.Hot)]
    private static void Collect<T>(T[] codes, DenseAlphabet alphabet, ReadOnlySpan<int> suffixes, RunCollector runs)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (int row = 0; row < suffixes.Length; row++)
        {
            codes.Prefetch(suffixes[Math.Min(row + 32, suffixes.Length - 1)]);
            int position = suffixes[row];
            runs.Add(position == 0 ? RunList.Terminator : alphabet.Decode(codes[position - 1]), 1, position, position);
        }
    }
}
