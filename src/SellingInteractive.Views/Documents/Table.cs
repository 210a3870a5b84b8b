using System.Text.RegularExpressions;
using SellingInteractive.Analysing;

namespace SellingInteractive.Documents;

internal sealed partial record Table(IReadOnlyList<TableColumn> Columns, IReadOnlyList<Cell[]> Rows) : Block
{
    /// <summary>One row for each item. A null column is left out.</summary>
    public static Table Of<T>(IEnumerable<T> items, params IEnumerable<TableColumn<T>?> columns)
    {
        var kept = columns.OfType<TableColumn<T>>().ToList();
        return new Table(kept, [.. items.Select(item => kept.Select(column => column.Cell(item)).ToArray())]);
    }

    /// <summary>By row and column, the characters to leave blank after a number so that the decimal points line up.</summary>
    public int[][] DecimalShortfalls()
    {
        int?[][] tails =
        [
            .. Rows.Select(row =>
                row.Select(
                        (cell, column) =>
                            !Columns[column].IsText && Decimal().Match(cell.Text) is { Success: true } number
                                ? number.Groups[1].Length
                                : (int?)null
                    )
                    .ToArray()
            ),
        ];
        var longest = Columns.Select((_, column) => tails.Max(row => row[column])).ToList();
        return Array.ConvertAll(tails, row => row.Select((tail, column) => (longest[column] - tail) ?? 0).ToArray());
    }

    [GeneratedRegex(@"^[-+]?[0-9,]+(\.[0-9]+)?%?$")]
    private static partial Regex Decimal();
}

internal record TableColumn(string Title, bool IsText);

internal sealed record TableColumn<T>(string Title, Func<T, Cell> Cell, bool IsText = false) : TableColumn(Title, IsText);

internal sealed record Cell(string Text)
{
    /// <summary>Shown as a swatch before the text, or as the colour of the bar.</summary>
    public string? Colour { get; init; }

    /// <summary>How full a bar before the text is, from 0 to 1.</summary>
    public double? Bar { get; init; }

    public bool Strong { get; init; }

    /// <summary>The whole of a name that may be shortened, for a search to find.</summary>
    public string? FullText { get; private init; }

    public static implicit operator Cell(string text) => new(text);

    public static Cell Name(string name) => new(Label.Short(name)) { FullText = name };

    public static Cell Product(Market market, int product) => Product(market.Products[product], product);

    /// <param name="product">A rival says that it is one.</param>
    /// <param name="place">Gives it its colour.</param>
    public static Cell Product(Product product, int place) => Name(product.Called()) with { Colour = Palette.Product(place) };
}

/// <summary>A table that a page with scripts lets the reader search, sort and leaf through.</summary>
/// <param name="First">What shows at the start, and without scripts.</param>
/// <param name="Rows">Makes the rows within reach of a search, which begin with those of the first table.</param>
/// <param name="Noun">What the rows are, in the plural.</param>
/// <param name="Note">What the first table leaves out, if anything.</param>
/// <param name="Omission">What even a search leaves out, if anything.</param>
internal sealed record Searchable(Table First, Func<IEnumerable<Cell[]>> Rows, string Noun, string? Note, string? Omission) : Block
{
    public Paragraph? NoteParagraph => Note is null ? null : new Paragraph(Advised(Note), Tone.Aside);

    public string? WholeOmission => Omission is null ? null : Advised(Omission);
}

/// <summary>Tables of one shape, through which a handle moves. Without scripts, only the one at <paramref name="Start"/> shows.</summary>
internal sealed record Slider(string Title, IReadOnlyList<SliderFrame> Frames, int Start);

/// <summary>One place of a slider. The chart above it marks <paramref name="X"/> on its horizontal axis.</summary>
internal sealed record SliderFrame(double X, string Position, string Summary, Table Table);
