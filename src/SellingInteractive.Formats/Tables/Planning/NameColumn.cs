using SellingInteractive.Input;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Planning;

/// <summary>Finds the buyers' names in a table with a row for each buyer. Where there are none, the buyers are numbered.</summary>
internal static class NameColumn
{
    public static Plan Find(Plan plan)
    {
        plan = plan.Names is null ? ByTitle(plan) : plan;
        plan = plan.Names is null ? BySupplyLabel(plan) ?? ByCells(plan) : plan;
        if (plan.Names is { Cells.IsWhole: false })
        {
            return plan;
        }

        var labels = plan.Open(column => !column.IsGiven && (HoldsIds(plan, column) || column.Cells is { IsText: true, IsTime: false }));
        return plan with { RowLabels = labels.FirstOrDefault() };
    }

    // A form that asks for no name may still export the column, empty, and people skip the question.
    private static Plan ByTitle(Plan plan)
    {
        var data = plan.Facts.Data;
        var ids = plan.Titled(TitleRole.Identifier).FirstOrDefault();
        var isExport = plan.Open(column => column.Cells.IsTime).Count > 0;
        foreach (var column in plan.Titled(TitleRole.Name))
        {
            var namesAll = !isExport || (ids is null ? column.IsFilled : IsComplete(column));
            if (data.Count == 0 || (namesAll && data.Exists(row => row[column.Index] != "")))
            {
                return plan.Assign(column, ColumnRole.Names);
            }

            plan = plan.Ignore([column], "it does not name every buyer");
        }

        return plan.Assign(ids, ColumnRole.Names);
    }

    /// <summary>Null where no row is one of supplies.</summary>
    private static Plan? BySupplyLabel(Plan plan)
    {
        var supplies = plan.Facts.SupplyRow ?? plan.Facts.Body.Find(row => row.Label == RowLabel.Supply);
        return supplies is null ? null : ByLabelOf(plan, supplies);
    }

    public static Plan ByLabelOf(Plan plan, SampleRow supplies) =>
        plan.Guess(
            plan.Open(column => column.Index == supplies.LabelColumn && !column.IsGiven).FirstOrDefault(),
            ColumnRole.Names,
            $"it holds the label {Phrase.Quote(supplies[supplies.LabelColumn])}"
        );

    private static Plan ByCells(Plan plan)
    {
        var (likely, reason) = Likeliest(plan);
        if (!plan.IsPlain || !TryFixedRule(plan, out var ruled) || (likely is not null && ruled is { Cells.IsTime: true }))
        {
            return plan.Guess(likely, ColumnRole.Names, reason);
        }

        if (ruled is null && likely is not null)
        {
            var fix = plan.Surface.NameColumn(likely.Handle);
            return plan.Remark("the buyers are called b1, b2, …", $"if {likely.Quoted} holds their names, give {fix}");
        }

        return plan.Guess(ruled, ColumnRole.Names, ruled == likely ? reason : "it is the first column");
    }

    /// <summary>
    /// Beside a list of preferences the first titled column, and else text at the start of the first row; null for neither. False where
    /// that column cannot name the buyers, or nothing says what the products are.
    /// </summary>
    private static bool TryFixedRule(Plan plan, out ColumnFacts? names)
    {
        names = null;
        var lists = plan.Open(column => column.TitleRole is TitleRole.Product or TitleRole.Preference);
        var isWide = plan.Open(column => column.IsGiven).Count > 0;
        if (plan.Facts.Data.Count == 0 || (!isWide && lists.Count == 0))
        {
            return false;
        }

        var row = plan.Facts.Body[0];
        var start = Array.FindIndex(row.Cells, cell => cell != "");
        var startsWithText = NumberSpelling.Of(row[start]) is { IsNumber: false, MeansNothing: false };
        bool IsRuled(ColumnFacts column) =>
            isWide ? startsWithText && column.Index == start : column == plan.FirstTitled && !lists.Contains(column);
        names = plan.Open(column => IsRuled(column) && !column.IsGiven).FirstOrDefault();
        return names is null or { IsFull: true, Cells.Repeats: false };
    }

    private static (ColumnFacts? Column, string Reason) Likeliest(Plan plan)
    {
        var first = plan.Open(column => !column.Cells.IsEmpty && !column.CountsUp).FirstOrDefault();
        var hinted = plan.Open(column => IsComplete(column) && HoldsIds(plan, column) && !column.Cells.IsYesOrNo).FirstOrDefault();
        var isFirstText =
            first is { IsGiven: false, Question: null, TitleRole: TitleRole.None, Cells: { IsText: true, IsTime: false, IsList: false } }
            && (plan.Budgets is null || first.Index < plan.Budgets.Index)
            && 2 * first.Cells.Distinct > first.Cells.Filled
            && (hinted is null || (IsComplete(first) && first.Hint != Hint.Bookkeeping));
        return isFirstText ? (first, "it is the first column of text") : (hinted, "its title suggests them, and each row has its own");
    }

    // A summary's label may stand beneath the ids.
    private static bool HoldsIds(Plan plan, ColumnFacts column) =>
        column is { Hint: Hint.Buyer, Cells.IsEmpty: false, HasSupply: false }
        && plan.Facts.Data.TrueForAll(row =>
            row.Kind(column.Index) != CellKind.Number || ColumnProfile.Whole(row[column.Index]) is not null
        );

    private static bool IsComplete(ColumnFacts column) => !column.Cells.Repeats && column.IsFilled;
}
