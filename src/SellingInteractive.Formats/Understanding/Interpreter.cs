using System.Globalization;
using SellingInteractive.Cells;
using SellingInteractive.Input;

namespace SellingInteractive.Understanding;

/// <summary>
/// Understands a table from its first rows, before any number is read. Options rule, then plain titles, then what the cells show. A word
/// in a title only chooses among columns whose cells fit.
/// </summary>
internal static class Interpreter
{
    /// <summary>The layout with no role given yet.</summary>
    public static TableLayout Survey(TableRows rows, ReadOptions options, ProductList given, bool hasFoundSupplies)
    {
        var sample = TableSample.Take(rows);
        var header = Header.Find(rows, sample, options, given)
            ?? throw rows.Refusal(null, null, "the table is empty; it needs a header, such as buyer,budget,A,B, and a row for each buyer");
        var layout = new TableLayout(rows, header, sample, options, given) { HasFoundSupplies = hasFoundSupplies };
        layout.Remarks.AddRange(header.Remark is null ? [] : [header.Remark]);
        return layout;
    }

    public static void AssignRoles(TableLayout layout)
    {
        // The usual form needs none of the searches below, and a short run would spend more time compiling them than reading.
        if (IsUsual(layout))
        {
            layout.Assign(0, ColumnRole.Names);
            layout.Assign(1, ColumnRole.Budgets);
            return;
        }

        if (layout.Rows is not TransposedRows && ProductsInRows.Find(layout))
        {
            return;
        }

        FollowOptions(layout);
        var grids = Grids.Find(layout);
        FindBudget(layout, grids);
        if (!LongLayout.Find(layout))
        {
            WideLayout.Find(layout, grids);
        }
    }

    /// <summary>The columns that an option means: by title, else by a survey's code, else by number. Maybe none.</summary>
    public static List<int> Named(TableLayout layout, string title)
    {
        var (all, codes) = (Enumerable.Range(0, layout.Titles.Length).ToList(), layout.Header.Codes);
        return all.FindAll(column => Titles.Match(layout.Titles[column], title)) is [_, ..] titled ? titled
            : all.FindAll(column => column < codes.Length && Titles.Match(codes[column], title)) is [_, ..] coded ? coded
            : all.FindAll(column => (column + 1).ToString(CultureInfo.InvariantCulture) == title.Trim());
    }

    /// <summary>True for names, budgets, and then only products with a supply, where no option picks a column.</summary>
    private static bool IsUsual(TableLayout layout)
    {
        var isUsual =
            layout
                is {
                    Titles.Length: > 2,
                    Given.Count: 0,
                    SupplyRow.LabelColumn: 0,
                    Options:
                    {
                        NameColumn: null,
                        BudgetColumn: null,
                        BudgetColumnIfAny: null,
                        ProductColumn: null,
                        ValueColumn: null,
                        Ignore: null or { Count: 0 }
                    }
                }
            && layout.TitleRoleOf(0) == TitleRole.Name
            && layout.TitleRoleOf(1) == TitleRole.Budget
            && layout.Body[^1][0] != "";
        for (var column = 2; isUsual && column < layout.Titles.Length; column++)
        {
            isUsual =
                layout.TitleRoleOf(column) == TitleRole.None
                && layout.HasSupply(column)
                && Vocabulary.HintOf(layout.Titles[column]) is not (Hint.Counter or Hint.FrameIndex);
        }

        return isUsual;
    }

    private static void FollowOptions(TableLayout layout)
    {
        var options = layout.Options;
        var budget = layout.HasNumberedBudgets ? options.BudgetColumnIfAny : options.BudgetColumn;
        Follow(layout, budget, ColumnRole.Budgets);
        Follow(layout, options.NameColumn, ColumnRole.Names);
        Follow(layout, options.ProductColumn, ColumnRole.ProductNames);
        Follow(layout, options.ValueColumn, ColumnRole.Values);
        foreach (var title in options.Ignore ?? [])
        {
            var columns = Named(layout, title) is [_, ..] named
                ? named
                : layout.Open(column => Grids.IsUnder(layout.Titles[column], title));
            if (columns.Count == 0)
            {
                throw Unknown(layout, title);
            }

            columns.ForEach(column => Give(layout, column, ColumnRole.Ignored));
        }
    }

    private static void Follow(TableLayout layout, string? title, ColumnRole role)
    {
        if (title is not null)
        {
            Give(
                layout,
                Named(layout, title) switch
                {
                    [] => throw Unknown(layout, title),
                    [var only] => only,
                    var several => throw layout.Refusal(several[^1], Phrase.Repeated("column", title, $"column {several[0] + 1}")),
                },
                role
            );
        }
    }

    private static void Give(TableLayout layout, int column, ColumnRole role)
    {
        if (layout[column] != ColumnRole.Open && layout[column] != role)
        {
            throw layout.Refusal(
                column,
                $"one column cannot be both {TableLayout.Describe(role)} and {TableLayout.Describe(layout[column])}"
            );
        }

        layout.Assign(column, role, TableLayout.ByOption);
    }

    private static MarketException Unknown(TableLayout layout, string title) =>
        layout.Refusal(null, Phrase.Unknown("column", title, layout.Titles.Where(cell => cell.Length > 0)));

    private static void FindBudget(TableLayout layout, List<Grid> grids)
    {
        var options = layout.Options;
        if (layout.Budget < 0)
        {
            layout.Assign(layout.Only(TitleRole.Budget, $"choose one with {options.Surface.BudgetColumn()}"), ColumnRole.Budgets);
        }

        if (layout.Budget >= 0)
        {
            return;
        }

        var hasOthers = options.DefaultBudget is not null || options.BudgetsFile is not null;
        bool IsAdjective(int column) => Vocabulary.IsBudgetAsAdjective(layout.Titles[column]);
        var likely = layout.Open(column =>
            layout.HintOf(column) == Hint.Budget
            && !layout.IsGiven(column)
            && !layout.HasSupply(column)
            && !grids.Exists(grid => grid.Columns.Contains(column))
            && !(hasOthers && (IsAdjective(column) || !layout.Profile(column).IsNumeric))
        );
        likely = Prefer(Prefer(likely, column => layout.Profile(column).IsNumeric), column => !IsAdjective(column));
        likely = Prefer(likely, column => layout.TitleRoleOf(column) == TitleRole.LikeBudget);
        if (likely is [var doubtful] && IsAdjective(doubtful) && MayBeValues(layout, doubtful))
        {
            likely.AddRange(
                layout.Open(column => layout.HintOf(column) == Hint.Money && layout.Profile(column).IsNumeric && !layout.HasSupply(column))
            );
        }

        if (likely.Count > 1)
        {
            throw layout.Choice(likely, "the budgets", title => options.Surface.BudgetColumn(title));
        }

        likely.ForEach(column => layout.Guess(column, ColumnRole.Budgets, "it is the only title that speaks of one"));
    }

    /// <summary>False where products are named in cells, or the column's numbers are far above those of the known products.</summary>
    private static bool MayBeValues(TableLayout layout, int column) =>
        layout.Open(other => layout.TitleRoleOf(other) is TitleRole.Product or TitleRole.Preference).Count == 0
        && layout.Open(other => layout.IsGiven(other) || layout.HasSupply(other)) is var products
        && (products.Count == 0 || layout.Profile(column).Greatest <= 3 * products.Max(product => layout.Profile(product).Greatest));

    /// <summary>Those that pass the test, or all if none does.</summary>
    public static List<int> Prefer(List<int> columns, Predicate<int> test) => columns.FindAll(test) is [_, ..] passed ? passed : columns;
}
