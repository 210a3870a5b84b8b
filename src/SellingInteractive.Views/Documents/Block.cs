namespace SellingInteractive.Documents;

/// <summary>A piece of a view. Every string is plain text: only the writers escape.</summary>
internal abstract record Block;

internal enum Tone
{
    Plain,
    Aside,
    Good,
    Caution,
    Bad,
}

internal sealed record Heading(string Text, bool Minor = false) : Block;

/// <summary>A paragraph, whose <paramref name="Lead"/> stands out before the text.</summary>
internal sealed record Paragraph(string Text, Tone Tone = Tone.Plain, string? Lead = null) : Block;

internal sealed record Bullets(IReadOnlyList<string> Items) : Block;

/// <summary>Blocks that a page hides behind a summary until it is clicked.</summary>
internal sealed record Folded(string Summary, IReadOnlyList<Block> Blocks) : Block
{
    /// <summary>What plain text, which cannot fold, shows instead. Unless set, it shows the summary and all the blocks.</summary>
    public IReadOnlyList<Block>? InText { get; init; }
}

internal sealed record Table(IReadOnlyList<TableColumn> Columns, IReadOnlyList<Cell[]> Rows) : Block
{
    /// <summary>One row for each item. A null column is left out.</summary>
    public static Table Of<T>(IEnumerable<T> items, params IEnumerable<TableColumn<T>?> columns)
    {
        var kept = columns.OfType<TableColumn<T>>().ToList();
        return new Table(kept, [.. items.Select(item => kept.Select(column => column.Cell(item)).ToArray())]);
    }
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

    public static implicit operator Cell(string text) => new(text);

    public static Cell Product(Market market, int product) =>
        new(Label.Short(market.Products[product].Name)) { Colour = Palette.Product(product) };
}
