using SellingInteractive.Input;
using SellingInteractive.Numbers;

namespace SellingInteractive.Understanding;

/// <summary>Tells the user how a table was understood, and what of it was not read.</summary>
internal static class LayoutReport
{
    private const int RowsAbove = 5;

    public static TableReading Of(TableLayout layout, bool wasTurned, IEnumerable<PartReading> skipped)
    {
        var rows = layout.Rows;
        var form = layout.Form switch
        {
            _ when wasTurned => "a row for each product, and a column for each buyer",
            TableForm.Long => "a row for each buyer and product",
            TableForm.Preferences => "a row for each buyer, with a list of products",
            _ => "a row for each buyer, and a column for each product",
        };
        var columns = Enumerable.Range(0, layout.Titles.Length).Where(column => layout.Titles[column] != "" || layout.HasRole(column));
        var above = layout
            .Above.Take(RowsAbove)
            .Select(row => new PartReading(
                rows.RowName(row.Number),
                row.Cells.First(cell => cell != ""),
                "not a buyer",
                "it is above the header"
            ));
        PartReading[] header = layout.Header.IsMissing
            ? []
            :
            [
                new(
                    rows.RowName(layout.Row),
                    Array.Find(layout.Titles, title => title != "") ?? "",
                    "the header",
                    layout.Header.Remark ?? "it holds the titles"
                ),
            ];
        return new(
            $"{rows.File ?? "the table"} {rows.Prefix}".TrimEnd(' ', ','),
            form,
            [.. columns.Select(column => Of(layout, column))],
            [.. above, .. header, .. skipped]
        );
    }

    // Title rows are passed over in silence, but not what may be another table.
    public static IEnumerable<string> NumbersAbove(TableLayout layout) =>
        layout.Above.Find(row => row.Kinds.AsSpan().Count(CellKind.Number) > 1) is { } numbers
            ? [$"the header is row {layout.Row}, so the numbers above it, from row {numbers.Number} on, were not read"]
            : [];

    public static IEnumerable<string> Ignored(TableLayout[] layouts)
    {
        var titles = new List<string>();
        foreach (var layout in layouts)
        {
            for (var column = 0; column < layout.Titles.Length; column++)
            {
                if (layout[column] == ColumnRole.Ignored && layout.Reason(column) != TableLayout.ByOption)
                {
                    titles.Add(layout.Titles[column] is [_, ..] title ? title : layout.Rows.ColumnName(column));
                }
            }
        }

        return titles.Count == 0 ? [] : [$"ignored {Readable.Count(titles.Count, "column")}: {Phrase.List(titles)}"];
    }

    private static PartReading Of(TableLayout layout, int column)
    {
        var (role, reason) = layout[column] switch
        {
            ColumnRole.ProductValues => ($"the values of {Phrase.Quote(layout.ProductNames[column])}", layout.Reason(column)),
            ColumnRole.Open when layout.Profile(column).IsText => ("not read", "it holds text"),
            ColumnRole.Open => ("a product, given a supply", "it holds no text"),
            var other => (TableLayout.Describe(other), layout.Reason(column)),
        };
        return new(layout.Rows.ColumnName(column), layout.Header.IsMissing ? "" : layout.Titles[column], role, reason);
    }
}
