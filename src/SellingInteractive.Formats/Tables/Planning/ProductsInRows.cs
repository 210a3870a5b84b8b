using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Planning;

/// <summary>Recognises a table with a row for each product, and turns it into the usual form.</summary>
internal static class ProductsInRows
{
    public static Plan Recognise(Plan plan)
    {
        var facts = plan.Facts;
        var hasBuyerTitles = facts.Columns.Exists(column =>
            column.Hint == Hint.Budget || column.TitleRole is TitleRole.Value or TitleRole.Preference
        );
        var isChosen = plan.Options.ValueColumn is not null || plan.Options.NameColumn is not null;
        if (
            hasBuyerTitles
            || isChosen
            || facts.Rows is TransposedRows
            || facts.Header.IsMissing
            || (plan.Findings.SupplyRow ?? facts.SupplyRow) is not null
        )
        {
            return plan;
        }

        var label = plan.Options.ProductColumn is { } title
            ? facts.Named(title).FirstOrDefault()
            : facts.Columns.Find(column => column.Cells.IsText);
        var numeric = plan.Open(column => column != label && column.Cells is { IsText: false, IsEmpty: false });
        if (label is null || label.Cells.Repeats || numeric.Count == 0 || Reason(plan, label, numeric) is not { } reason)
        {
            return plan;
        }

        var budgets = facts.Data.Find(row => Titles.RoleOf(row[label.Index]) == TitleRole.Budget);
        bool StandsBefore(ColumnFacts column) =>
            column.Index < label.Index && label.Index < numeric[^1].Index && column.Hint != Hint.Supply;
        bool IsNoBuyer(ColumnFacts column) =>
            column.Cells.IsText
            || budgets?.Kind(column.Index) == CellKind.YesOrNo
            || (column.Hint == Hint.Money && Labels.RuleOf(column.Title, facts.WholeUnits) is null);

        plan = plan.Assign(label, ColumnRole.ProductNames, reason);
        var excluded = (plan.Options.Ignore ?? []).SelectMany(facts.Named).ToList();
        plan = plan.With(plan.Open(excluded.Contains), _ => new(ColumnRole.Excluded, Plan.ByOption));
        plan = plan.Ignore(plan.Open(StandsBefore), "it stands before the products' names");
        plan = plan.Ignore(plan.Open(IsNoBuyer), "it is no buyer");
        plan = plan.Ignore(plan.Open(column => RowCounters.IsTitledSo(column) && column.CountsUp), "it holds row numbers");
        plan = plan.Remark($"read {label.Quoted} as a row for each product, with a column for each buyer, as {reason}");
        if (plan.IsOpen(numeric[^1]) && numeric[^1] is { Cells.Filled: > 2, IsFull: true, CountsUp: true } last)
        {
            var fix = plan.Surface.Ignore(last.Handle);
            plan = plan.Remark($"{last.Quoted} was read as a buyer, but looks like row numbers", $"if it is none, give {fix}");
        }

        return plan with
        {
            Form = TableForm.ProductsInRows,
        };
    }

    /// <summary>The facts of the turned table, under the options that are left for it.</summary>
    public static TableFacts Turn(Plan plan, CancellationToken cancellation)
    {
        var facts = plan.Facts;
        var kept = plan.Open(column => column.IsTitled || !column.Cells.IsEmpty);
        int[] columns = [plan.ProductNames!.Index, .. kept.Select(column => column.Index)];
        string[] titles = ["buyer", .. kept.Select(column => column.Hint == Hint.Supply ? "supply" : facts.Header.Cells[column.Index])];
        var options = plan.Options with
        {
            ProductColumn = null,
            Ignore = plan.Options.Ignore?.Where(title => facts.Named(title).Count == 0).ToList(),
        };
        return TableFacts.Gather(new TransposedRows(facts.Rows, facts.Header.LastRow, columns, titles, cancellation), options, facts.Given);
    }

    private static string? Reason(Plan plan, ColumnFacts label, List<ColumnFacts> numeric)
    {
        var options = plan.Options;
        var needsBudgets = label.Hint != Hint.Buyer && options is { DefaultBudget: null, BudgetsFile: null, BudgetColumn: null };
        bool NamesBudgets(string cell) =>
            Titles.RoleOf(cell) == TitleRole.Budget
            || Titles.Match(cell, options.BudgetColumn)
            || (needsBudgets && Vocabulary.HintOf(cell) == Hint.Budget);
        if (label.Cells.Texts.Any(NamesBudgets))
        {
            return "one of its rows is the budgets";
        }

        var looksLong =
            plan.Open(column => column != label && column.Hint is Hint.Buyer or Hint.Value && !column.Title.Contains(' ')).Count > 0;
        if (options.BudgetColumn is not null || looksLong || numeric.Exists(column => column.IsGiven))
        {
            return null;
        }

        if (label.Cells.Texts.Any(plan.Facts.Given.Has))
        {
            return "its cells name the given products";
        }

        var namesProducts =
            label.Hint == Hint.Product || options.ProductColumn is not null || (label.Hint != Hint.Buyer && HasSupplyColumn(plan));
        return namesProducts ? "it names products, and no column names buyers" : null;
    }

    // "Stock" or "Seats" may be a product, unless the table then has no supplies at all.
    private static bool HasSupplyColumn(Plan plan) =>
        plan.Titled(TitleRole.Supply).Count > 0
        || (!plan.Facts.HasOtherSupplies && plan.Open(column => Vocabulary.NamesSupplies(column.Title) && !IsTerm(plan, column)).Count > 0);

    private static bool IsTerm(Plan plan, ColumnFacts column) => plan.Facts.WholeUnits && BuyerAmounts.QuantityOf(column) is not null;
}
