using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Planning;

/// <summary>Puts a plan into words for its user.</summary>
internal static class PlanReport
{
    private const int RowsAbove = 5;

    public static string Describe(this ColumnRole role) =>
        role switch
        {
            ColumnRole.Open => "not read",
            ColumnRole.Names => "the buyers' names",
            ColumnRole.Budgets => "the budgets",
            ColumnRole.Units => "the units that each wants",
            ColumnRole.Counts => "how many buyers each stands for",
            ColumnRole.Weights => "each buyer's weight in a forecast",
            ColumnRole.ProductValues => "a product's values",
            ColumnRole.ProductNames => "the products' names",
            ColumnRole.Values => "the values",
            ColumnRole.Supplies => "the supplies",
            ColumnRole.RowNumbers => "row numbers",
            ColumnRole.Margin => "a margin",
            _ => "ignored",
        };

    /// <summary>What <c>selling read</c> prints.</summary>
    public static TableReading Of(Plan plan, IEnumerable<PartReading> skipped)
    {
        var (rows, header) = (plan.Facts.Rows, plan.Facts.Header);
        var form = plan.Form switch
        {
            _ when rows is Cells.TransposedRows => "a row for each product, and a column for each buyer",
            TableForm.Long => "a row for each buyer and product",
            TableForm.Preferences => "a row for each buyer, with a list of products",
            _ => "a row for each buyer, and a column for each product",
        };
        var decimals = plan.Decimals is { Mark: ',' } proof ? $", with the decimal comma of {proof.Source}" : "";
        var columns = plan.Facts.Columns.Where(column => column.IsTitled || !plan.IsOpen(column)).Select(column => Of(plan, column));
        PartReading Row(int number, string[] cells, string role, string reason) =>
            new(rows.RowName(number), Array.Find(cells, cell => cell != "") ?? "", role, reason);
        var above = plan.Facts.Above.Take(RowsAbove).Select(row => Row(row.Number, row.Cells, "not a buyer", "it is above the header"));
        PartReading[] titles = header.IsMissing
            ? []
            : [Row(header.Row, header.Cells, "the header", header.Remark ?? "it holds the titles")];
        return new(rows.Source, form + decimals, [.. columns], [.. above, .. titles, .. skipped]);
    }

    /// <summary>One sentence for each role that was inferred, with the way to overrule it.</summary>
    public static List<Remark> Guesses(Plan plan) =>
        plan
            .Facts.Columns.FindAll(column => plan[column].IsGuess)
            .ConvertAll(column => new Remark(
                $"took {column.Quoted} for {plan[column].Role.Describe()}, as {plan[column].Reason}",
                Otherwise(plan, column)
            )
            {
                IsSure = plan[column].Role == ColumnRole.Names && column is { Hint: Hint.Buyer, Cells: { IsText: true, Repeats: false } },
            });

    // Title rows are passed over in silence, but not what may be another table.
    public static Remark[] NumbersAbove(TableFacts facts)
    {
        var numbers = facts.Above.Find(row => row.Kinds.AsSpan().Count(CellKind.Number) > 1);
        return numbers is null || facts.Given.Source?.Place == SidePlace.AboveHeader
            ? []
            : [$"the header is row {facts.Header.Row}, so the numbers above it, from row {numbers.Number} on, were not read"];
    }

    public static Remark[] Ignored(Plan plan, Predicate<ColumnFacts> wasUnread)
    {
        var columns = plan.Facts.Columns.FindAll(column => plan[column].Role == ColumnRole.Ignored || wasUnread(column));
        if (columns.Count > Phrase.Listed)
        {
            // The list is cut, so whatever may be a product must come first.
            columns = [.. columns.OrderByDescending(column => column is { Hint: Hint.None, Cells.IsNumeric: true })];
        }

        var titles = columns.ConvertAll(column => column.IsTitled ? column.Title : plan.Facts.Rows.ColumnName(column.Index));
        var finding = $"ignored {Readable.Count(titles.Count, "column")}: {Phrase.List(titles)}";
        return titles.Count == 0 ? [] : [new Remark(finding) { IsSure = columns.TrueForAll(column => HoldsNothingNeeded(plan, column)) }];
    }

    // Words may be a scale or typed amounts where they have digits, or where the columns with no supply of their own are products too.
    private static bool HoldsNothingNeeded(Plan plan, ColumnFacts column) =>
        column.Cells.IsTime
        || (column is { IsSupplied: false, Cells: { IsText: true, WithDigits: 0 } } && plan.Options.DefaultSupply is null);

    private static string Otherwise(Plan plan, ColumnFacts column)
    {
        var surface = plan.Surface;
        var mayBeTurned = plan is { Form: TableForm.Wide, Budgets: null, Facts.SupplyRow: null } && column.Hint != Hint.Buyer;
        return plan[column].Role switch
        {
            ColumnRole.Names when mayBeTurned =>
                $"if not, give {surface.NameColumn()}, or for products in rows {surface.ProductColumn(column.Handle)}",
            ColumnRole.Names => $"if not, give {surface.NameColumn()}",
            ColumnRole.Budgets => $"if not, give {surface.BudgetColumn()}",
            ColumnRole.ProductNames => $"if not, give {surface.ProductColumn()}",
            ColumnRole.Values => $"if not, give {surface.ValueColumn()}",
            ColumnRole.Supplies => $"if not, give {surface.Ignore(column.Title)}",
            _ => $"for a product, give {surface.Supply(column.Product)}",
        };
    }

    private static PartReading Of(Plan plan, ColumnFacts column)
    {
        var (role, reason) = plan[column] switch
        {
            { Role: ColumnRole.ProductValues } values => ($"the values of {Phrase.Quote(column.Product)}", values.Reason),
            { Role: ColumnRole.Open, Reason: "" } when column.Cells.IsText => ("not read", "it holds text"),
            { Role: ColumnRole.Open, Reason: "" } => ("a product, given a supply", "it holds no text"),
            var other => (other.Role.Describe(), other.Reason),
        };
        return new(plan.Facts.Rows.ColumnName(column.Index), plan.Facts.Header.IsMissing ? "" : column.Title, role, reason);
    }
}
