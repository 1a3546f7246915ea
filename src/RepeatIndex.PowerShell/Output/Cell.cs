using System.ComponentModel;

namespace RepeatIndex.PowerShell;

/// <summary>
/// The cells of the module's views, as in [RepeatIndex.PowerShell.Cell]::End[$_.Document, 30]. Constrained Language
/// Mode lets a view read properties and indexers but not call methods. It is public only so that the views can.
/// </summary>
/// <remarks>
/// A cell takes its values and then the column's width, which is 0 in a list. To add one, add a property here.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Cell
{
    private readonly Func<object?[], int, string> show;

    private Cell(Func<object?[], int, string> show) => this.show = show;

    /// <summary>The start of a text.</summary>
    public static Cell Start => new((values, width) => Display.Start(Text(values[0]), width));

    /// <summary>The end of a text.</summary>
    public static Cell End => new((values, width) => Display.End(Text(values[0]), width));

    /// <summary>What is before a hit, the hit, and what is after it.</summary>
    public static Cell Context =>
        new((values, width) => Display.Context(Text(values[0]), Text(values[1]), Text(values[2]), width));

    /// <summary>A line, and what was found in it.</summary>
    public static Cell Line => new((values, width) => Display.Line(Text(values[0]), Text(values[1]), width));

    /// <summary>A line that has a hit, among the lines around it.</summary>
    public static Cell Lines => new((values, width) => LineListing.Of(PSObject.AsPSObject(values[0]), width));

    /// <summary>A node's label.</summary>
    public static Cell Label => new((values, width) => Display.Label(PSObject.AsPSObject(values[0]), width));

    /// <summary>A number of bytes.</summary>
    public static Cell Size => new((values, _) => Display.Size(LanguagePrimitives.ConvertTo<long>(values[0])));

    /// <summary>A document's properties.</summary>
    public static Cell Properties => new((values, width) => Display.Start(Display.Pairs(values[0]), width));

    /// <summary>The cell for one value.</summary>
    public string this[object? value, int width] => Show([value], width);

    /// <summary>The cell for two values.</summary>
    public string this[object? first, object? second, int width] => Show([first, second], width);

    /// <summary>The cell for three values.</summary>
    public string this[object? first, object? second, object? third, int width] => Show([first, second, third], width);

    private static string? Text(object? value) => value?.ToString();

    private string Show(object?[] values, int width) => show(values, width > 0 ? width : int.MaxValue);
}
