using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace RepeatIndex.PowerShell.Charts;

/// <summary>
/// Builds SVG as XML, so that text stays text, and writes the same bytes on every platform and in every culture.
/// </summary>
internal static class Svg
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    public static XElement Element(
        string name, (string Name, object Value)[] attributes, params object?[] content) => new(
        Namespace + name,
        attributes.Select(
            attribute =>
                new XAttribute(attribute.Name, attribute.Value is double number ? Number(number) : attribute.Value)),
        content.Select(item => item is string text ? Legal(text) : item));

    public static XElement Text(double x, double y, string anchor, string text, params (string, object)[] attributes) =>
        Element("text", [("x", x), ("y", y), ("text-anchor", anchor), .. attributes], text);

    public static XElement Line(IEnumerable<(double X, double Y)> points) =>
        Element(
            "polyline",
            [("points", string.Join(' ', points.Select(point => Point(point.X, point.Y)))), ("fill", "none")]);

    public static string Point(double x, double y) => $"{Number(x)},{Number(y)}";

    public static void Save(XElement drawing, Stream stream)
    {
        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(false), Indent = true, NewLineChars = "\n" };
        using (var writer = XmlWriter.Create(stream, settings))
        {
            drawing.Save(writer);
        }

        stream.Write("\n"u8);
    }

    private static string Number(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    // XML has no way to write control characters, half a surrogate pair, U+FFFE or U+FFFF.
    private static string Legal(string text) =>
        string.Concat(
            Display.Text(text).EnumerateRunes().Select(
                rune => rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));
}
