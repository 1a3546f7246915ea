using System.Globalization;

namespace RepeatIndex.PowerShell.Charts;

/// <summary>A scale whose ends and ticks are round numbers.</summary>
internal sealed class Axis
{
    private static readonly string[] Prefixes = ["", "k", "M", "G", "T", "P", "E"];

    private readonly Func<double, double> scale;

    private Axis(IEnumerable<double> ticks, Func<double, double> scale)
    {
        Ticks = [.. ticks];
        this.scale = scale;
    }

    public double[] Ticks { get; }

    /// <summary>From 0 to at least the largest value, in at most seven steps of at least the given size.</summary>
    public static Axis Linear(double largest, double leastStep)
    {
        double rough = Math.Max(largest / 7, leastStep);
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = power * Array.Find([1, 2, 5, 10], multiple => multiple * power >= rough);
        int steps = Math.Max(1, (int)Math.Ceiling(largest / step));
        return new Axis(Enumerable.Range(0, steps + 1).Select(tick => tick * step), value => value);
    }

    /// <summary>The powers of ten around values of at least 1.</summary>
    public static Axis Logarithmic(double smallest, double largest)
    {
        int low = (int)Math.Floor(Math.Log10(smallest));
        int high = Math.Max(low + 1, (int)Math.Ceiling(Math.Log10(largest)));
        return new Axis(Enumerable.Range(low, high - low + 1).Select(exponent => Math.Pow(10, exponent)), Math.Log10);
    }

    /// <summary>A tick's value in short, such as 2.5M.</summary>
    public static string Label(double value)
    {
        int prefix = 0;
        for (; value >= 1000 && prefix < Prefixes.Length - 1; prefix++)
        {
            value /= 1000;
        }

        return value.ToString("0.##", CultureInfo.InvariantCulture) + Prefixes[prefix];
    }

    /// <summary>Where a value lies, from 0 at the first tick to 1 at the last.</summary>
    public double Fraction(double value) => (scale(value) - scale(Ticks[0])) / (scale(Ticks[^1]) - scale(Ticks[0]));
}
