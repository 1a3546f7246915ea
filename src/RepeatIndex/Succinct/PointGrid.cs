using RepeatIndex.Work;

namespace RepeatIndex.Succinct;

/// <summary>
/// Four-sided range reporting on a grid with one point in each row and column. A narrow rectangle is scanned along its
/// short side; any other goes to a wavelet matrix, at O(log count) a point. O(count) words.
/// </summary>
internal sealed class PointGrid
{
    private const int Narrow = 64;

    private readonly int[] yOfX;
    private readonly int[] xOfY;
    private readonly BitVector[] levels; // levels[b] holds bit b of each y, in the order left by the levels above.
    private readonly int[] zeros;

    public PointGrid(int[] yOfX, WorkContext work)
    {
        this.yOfX = yOfX;
        int count = yOfX.Length;
        xOfY = work.Allocate<int>(count);
        int[] current = work.Allocate<int>(count), ones = work.Allocate<int>(count);
        for (int x = 0; x < count; x++)
        {
            xOfY[current[x] = yOfX[x]] = x;
        }

        levels = new BitVector[Kernel.BitLength(count)];
        zeros = new int[levels.Length];
        for (int bit = levels.Length - 1; bit >= 0; bit--)
        {
            var level = new BitVector(count, work);
            int clear = 0;
            for (int i = 0; i < count; i++)
            {
                if (((current[i] >> bit) & 1) == 0)
                {
                    current[clear++] = current[i];
                }
                else
                {
                    level.Set(i);
                    ones[i - clear] = current[i];
                }
            }

            ones.AsSpan(0, count - clear).CopyTo(current.AsSpan(clear));
            level.Seal();
            levels[bit] = level;
            zeros[bit] = clear;
        }
    }

    /// <summary>
    /// Writes the y of each point in [left, right) × [bottom, top), as many as fit, and says how many.
    /// </summary>
    public int Report(int left, int right, int bottom, int top, Span<long> output)
    {
        int found = 0;
        if (top - bottom <= Math.Min(Narrow, right - left))
        {
            for (int y = bottom; y < top && found < output.Length; y++)
            {
                output[found] = y;
                found += xOfY[y] >= left && xOfY[y] < right ? 1 : 0;
            }
        }
        else if (right - left <= Narrow)
        {
            for (int x = left; x < right && found < output.Length; x++)
            {
                output[found] = yOfX[x];
                found += yOfX[x] >= bottom && yOfX[x] < top ? 1 : 0;
            }
        }
        else
        {
            found = Descend(levels.Length, 0, left, right, bottom, top, output);
        }

        return found;
    }

    // Items [left, right) of this level are the points whose y lies in [least, least + 2^bits).
    private int Descend(int bits, long least, int left, int right, int bottom, int top, Span<long> output)
    {
        if (left == right || least >= top || least + (1L << bits) <= bottom || output.IsEmpty)
        {
            return 0;
        }

        if (bits-- == 0)
        {
            output[0] = least;
            return 1;
        }

        int onesLeft = levels[bits].Rank(left), onesRight = levels[bits].Rank(right);
        int found = Descend(bits, least, left - onesLeft, right - onesRight, bottom, top, output);
        return found + Descend(
            bits, least + (1L << bits), zeros[bits] + onesLeft, zeros[bits] + onesRight, bottom, top, output[found..]);
    }
}
