using System.Xml.Linq;

namespace RepeatIndex.PowerShell.Charts;

/// <summary>One value on a curve, with the text shown when its marker is pointed at.</summary>
internal readonly record struct CurvePoint(double X, double Y, string Tip);

/// <summary>
/// A pair of labelled axes with curves on them. Its origin is the top left corner of the plotting area.
/// </summary>
internal sealed class Panel(Axis across, Axis up)
{
    public const double Width = 370;
    public const double Height = 260;

    private const int MostMarkers = 25;

    /// <summary>At most this many of the items, evenly spread, with the first and the last.</summary>
    public static IReadOnlyList<T> Thin<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? items
            : [.. Enumerable.Range(0, most).Select(i => items[(int)(i * (items.Count - 1L) / (most - 1))])];

    public IEnumerable<XElement> Frame(string heading, string acrossLabel, string upLabel, string ink) =>
    [
        Svg.Element(
            "g",
            [("stroke", ink), ("stroke-opacity", 0.3)],
            up.Ticks.Skip(1).Select(tick => Svg.Line([(0, Y(tick)), (Width, Y(tick))]))),
        Svg.Element(
            "g",
            [("stroke", ink)],
            Svg.Line([(0, 0), (0, Height), (Width, Height)]),
            across.Ticks.Select(tick => Svg.Line([(X(tick), Height), (X(tick), Height + 5)]))),
        .. up.Ticks.Select(tick => Svg.Text(-8, Y(tick) + 4, "end", Axis.Label(tick))),
        .. across.Ticks.Select(tick => Svg.Text(X(tick), Height + 20, "middle", Axis.Label(tick))),
        Svg.Text(0, -14, "start", heading, ("font-weight", "bold")),
        Svg.Text(Width / 2, Height + 42, "middle", acrossLabel),
        Svg.Text(-Height / 2, -50, "middle", upLabel, ("transform", "rotate(-90)")),
    ];

    public XElement Plot(Curve curve, IReadOnlyList<CurvePoint> points) => curve.Group(
        Svg.Line(points.Select(point => (X(point.X), Y(point.Y)))),
        Thin(points, MostMarkers).Select(point => curve.Marker(X(point.X), Y(point.Y), point.Tip)));

    private double X(double value) => Width * across.Fraction(value);

    private double Y(double value) => Height * (1 - up.Fraction(value));
}
