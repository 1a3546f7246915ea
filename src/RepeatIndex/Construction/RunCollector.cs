using System.Runtime.CompilerServices;
using RepeatIndex.Bwt;
using RepeatIndex.Succinct;
using RepeatIndex.Work;

namespace RepeatIndex.Construction;

/// <summary>Rows with one BWT symbol, and the positions in the first and the last.</summary>
internal readonly record struct SampledRun(int Symbol, long Length, long First, long Last)
{
    public bool IsContinuedBy(int symbol) => Symbol == symbol && symbol != RunList.Terminator;
}

/// <summary>Gathers one slice of the BWT, in row order, into runs, which it keeps packed.</summary>
internal sealed class RunCollector(long textLength, WorkContext work)
{
    private const int SymbolWidth = 9;
    private const int MagnitudeWidth = 6;

    private readonly int positionWidth = PackedVector.WidthFor(textLength);
    private BitWriter? writer = new(work);
    private BitString? packed;
    private int symbol = RunList.Terminator;
    private long length;
    private long first;
    private long last;

    public int Count { get; private set; }

    public int LastSymbol => symbol;

    /// <summary>Appends rows with one BWT symbol, given the positions of the first and the last.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Add(int rowSymbol, long rows, long firstPosition, long lastPosition)
    {
        if (rowSymbol != symbol || rowSymbol == RunList.Terminator)
        {
            WriteRun();
            symbol = rowSymbol;
            length = 0;
            first = firstPosition;
        }

        length += rows;
        last = lastPosition;
    }

    public void Close()
    {
        WriteRun();
        packed = writer!.Finish();
        writer = null;
    }

    public BitReader OpenRuns() => new(packed!);

    [MethodImpl(Kernel.Inline)]
    public SampledRun ReadRun(ref BitReader reader)
    {
        int runSymbol = (int)reader.Read(SymbolWidth);
        long rows = reader.ReadLength(MagnitudeWidth), position = reader.Read(positionWidth);
        return new SampledRun(runSymbol, rows, position, rows == 1 ? position : reader.Read(positionWidth));
    }

    [MethodImpl(Kernel.Hot)]
    private void WriteRun()
    {
        if (length == 0)
        {
            return;
        }

        Count++;
        writer!.Write(symbol, SymbolWidth);
        writer.WriteLength(length, MagnitudeWidth);
        writer.Write(first, positionWidth);
        if (length > 1)
        {
            writer.Write(last, positionWidth);
        }
    }
}
