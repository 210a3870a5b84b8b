using SellingInteractive.Cells;

namespace SellingInteractive.Understanding;

/// <summary>Recognises a table with a row for each product, and turns it into the usual form.</summary>
internal static class ProductsInRows
{
    public static bool Find(TableLayout layout)
    {
        var options = layout.Options;
        if (
            options.ValueColumn is not null
            || options.NameColumn is not null
            || layout.Header.IsMissing
            || layout
                .Open(column =>
                    layout.HintOf(column) == Hint.Budget || layout.TitleRoleOf(column) is TitleRole.Value or TitleRole.Preference
                )
                .Count > 0
        )
        {
            return false;
        }

        var label = options.ProductColumn is { } title
            ? Interpreter.Named(layout, title).FirstOrDefault(-1)
            : layout.Open(column => layout.Profile(column).IsText).FirstOrDefault(-1);
        if (
            label < 0
            || layout.Profile(label).Repeats
            || layout.SupplyRow is not null
            || layout.Open(column => column != label && layout.Profile(column) is { IsText: false, IsEmpty: false }) is not [_, ..] numeric
        )
        {
            return false;
        }

        var (cells, hint) = (layout.Profile(label).Cells.ToList(), layout.HintOf(label));
        var isPlain =
            layout
                .Open(column =>
                    column != label
                    && layout.HintOf(column) is Hint.Buyer or Hint.Value
                    && !layout.Titles[column].Contains(' ', StringComparison.Ordinal)
                )
                .Count == 0;
        var needsBudgets = hint != Hint.Buyer && options is { DefaultBudget: null, BudgetsFile: null, BudgetColumn: null };
        var reason =
            cells.Exists(cell =>
                Titles.RoleOf(cell) == TitleRole.Budget
                || Titles.Match(cell, options.BudgetColumn)
                || (needsBudgets && Vocabulary.HintOf(cell) == Hint.Budget)
            )
                ? "one of its rows is the budgets"
            : options.BudgetColumn is not null || !isPlain || numeric.Exists(layout.IsGiven) ? null
            : cells.Exists(cell => layout.Given.IndexOf(cell) >= 0) ? "its cells name the given products"
            : hint == Hint.Product || options.ProductColumn is not null || (hint != Hint.Buyer && HasSupplyColumn(layout))
                ? "it names products, and no column names buyers"
            : null;
        if (reason is null)
        {
            return false;
        }

        layout.Form = TableForm.ProductsInRows;
        layout.Assign(label, ColumnRole.ProductNames, reason);
        layout.Remarks.Add($"read {layout.Quote(label)} as a row for each product, with a column for each buyer, as {reason}");
        var budgets = layout.Data.Find(row => Titles.RoleOf(row[label]) == TitleRole.Budget);
        var ignored = (options.Ignore ?? []).SelectMany(each => Interpreter.Named(layout, each)).ToList();
        layout
            .Open(column => column < label && label < numeric[^1] && layout.HintOf(column) != Hint.Supply)
            .ForEach(column => layout.Assign(column, ColumnRole.Ignored, "it stands before the products' names"));
        layout
            .Open(column =>
                layout.Profile(column).IsText
                || budgets?.Kind(column) == CellKind.YesOrNo
                || ignored.Contains(column)
                || layout.HintOf(column) == Hint.Money
            )
            .ForEach(column =>
                layout.Assign(column, ColumnRole.Ignored, ignored.Contains(column) ? TableLayout.ByOption : "it is no buyer")
            );
        return true;
    }

    // "Stock" or "Seats" may be a product, unless the table then has no supplies at all.
    private static bool HasSupplyColumn(TableLayout layout) =>
        layout.Titled(TitleRole.Supply).Count > 0
        || (
            layout is { Given.Count: 0, Options.DefaultSupply: null }
            && layout.Open(column => Vocabulary.NamesSupplies(layout.Titles[column])).Count > 0
        );

    /// <summary>The turned table, and the options that are left for it.</summary>
    public static (TableRows Rows, ReadOptions Options) Turn(TableLayout layout, CancellationToken cancellation)
    {
        int[] columns = [layout.Product, .. layout.Open(column => layout.Titles[column] != "" || !layout.Profile(column).IsEmpty)];
        var titles = Array.ConvertAll(columns, column => column == layout.Product ? "buyer"
            : layout.HintOf(column) == Hint.Supply ? "supply"
            : layout.Header.Cells[column]);
        var left = layout.Options.Ignore?.Where(title => Interpreter.Named(layout, title).Count == 0).ToList();
        return (
            new TransposedRows(layout.Rows, layout.LastRow, columns, titles, cancellation),
            layout.Options with
            {
                ProductColumn = null,
                Ignore = left,
            }
        );
    }
}
