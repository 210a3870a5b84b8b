using SellingInteractive.Documents;

namespace SellingInteractive.Drawing;

/// <summary>The one description of a chart, from which both its static and its interactive form are drawn. All text is plain.</summary>
internal sealed record Figure(string Title, string Caption, Scale X, Scale Y, IReadOnlyList<Layer> Layers) : Block
{
    public const int Width = 720;

    /// <summary>What a screen of 390 pixels leaves between its margins.</summary>
    public const int PhoneWidth = 360;

    public int Height { get; init; } = 340;

    /// <summary>A second, linear scale, for the curves that ask for it.</summary>
    public Scale? Right { get; init; }

    /// <summary>Stands under the chart, in HTML.</summary>
    public Slider? Slider { get; init; }
}

internal enum Stroke
{
    Solid,
    Dashed,
    Dotted,
}

internal enum Symbol
{
    Circle,
    Diamond,
    Ring,
}

internal enum NoteSide
{
    Right,
    Left,
    Above,
    Below,
}

/// <summary>A point of a layer. For a bar it is the middle of the far end.</summary>
internal sealed record Mark(double X, double Y)
{
    /// <summary>Shown on hover, line by line, in place of the coordinates.</summary>
    public IReadOnlyList<string>? Hover { get; init; }

    /// <summary>A dot's diameter in pixels; a note keeps clear of a dot of this size.</summary>
    public double Size { get; init; } = 10;

    /// <summary>Where a bar starts.</summary>
    public double Base { get; init; }

    /// <summary>A bar's own colour.</summary>
    public string? Colour { get; init; }

    /// <summary>The words of a <see cref="Notes"/> layer.</summary>
    public string Text { get; init; } = "";

    /// <summary>Where those words stand.</summary>
    public NoteSide Side { get; init; }
}

/// <summary>Marks drawn alike. A layer with a name is in the legend.</summary>
internal abstract record Layer(string? Name, string Colour, IReadOnlyList<Mark> Marks)
{
    /// <summary>Without the marks that lie beyond the range of a double, or that a logarithmic scale cannot place.</summary>
    public IReadOnlyList<Mark> MarksOn(Figure figure) => [.. Marks.Where(mark => figure.X.CanPlace(mark.X) && figure.Y.CanPlace(mark.Y))];
}

internal sealed record Curve(string? Name, string Colour, IReadOnlyList<Mark> Marks, Stroke Stroke = Stroke.Solid)
    : Layer(Name, Colour, Marks)
{
    public bool ShowsPoints { get; init; }

    /// <summary>True for a curve that is read against <see cref="Figure.Right"/>.</summary>
    public bool IsOnRight { get; init; }

    /// <summary>A thin line to read others against, with no hover.</summary>
    public bool IsGuide { get; private init; }

    public double Thickness { get; private init; } = 2;

    public double PointSize => Thickness + 4;

    /// <summary>The pixels drawn and skipped in turn; null for a solid line.</summary>
    public double[]? Dashes =>
        Stroke switch
        {
            Stroke.Dashed => [7, 4],
            Stroke.Dotted => [2, 3],
            _ => null,
        };

    public static Curve Guide(string? name, Mark from, Mark to, Stroke stroke = Stroke.Dashed) =>
        new(name, Palette.Ink, [from, to], stroke) { IsGuide = true, Thickness = 1.5 };

    /// <summary>Tied buyers often hold prices equal, so a curve is made thicker for each later one that would hide it.</summary>
    public static IEnumerable<Curve> Unhidden(IReadOnlyList<Curve> curves) =>
        curves.Select(
            (curve, index) =>
                curve with
                {
                    Thickness =
                        2
                        + (
                            3
                            * curves
                                .Skip(index + 1)
                                .Count(later =>
                                    curve.Marks.Zip(later.Marks).Any(pair => Math.Abs(pair.First.Y - pair.Second.Y) < 0.003 * pair.First.Y)
                                )
                        ),
                }
        );
}

internal sealed record Dots(string? Name, string Colour, IReadOnlyList<Mark> Marks, Symbol Symbol = Symbol.Circle, double Opacity = 1)
    : Layer(Name, Colour, Marks);

/// <summary>Bars whose <paramref name="Thickness"/> is in the units of the scale that they stand on.</summary>
internal sealed record Bars(string? Name, string Colour, IReadOnlyList<Mark> Marks, double Thickness, bool Horizontal, double Opacity = 1)
    : Layer(Name, Colour, Marks);

/// <summary>Words beside their marks.</summary>
internal sealed record Notes(IReadOnlyList<Mark> Marks) : Layer(null, Palette.Ink, Marks);
