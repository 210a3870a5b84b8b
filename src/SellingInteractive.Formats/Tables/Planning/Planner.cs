using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Planning;

/// <summary>
/// Makes a plan from the facts, before any number is read. Options rule, then plain titles, then what the cells show. A word in a title
/// only chooses among columns whose cells fit.
/// </summary>
internal static class Planner
{
    public static Plan Make(TableFacts facts, Findings findings)
    {
        if (findings.WholeUnits && !facts.WholeUnits)
        {
            facts = facts.With(facts.Options with { WholeUnits = true });
        }

        // A table's own supplies rule over those that were found around it.
        if (facts.Given.AreFound && (findings.SupplyRow ?? facts.SupplyRow) is not null)
        {
            facts = facts.With(GivenProducts.None);
        }

        var plan = new Plan(facts, findings) { Remarks = facts.Header.Remark is { } remark ? [remark] : [] };
        try
        {
            foreach (var rule in UsualForm.Fits(facts) ? UsualRules() : AllRules())
            {
                plan = rule.Forms.Length == 0 || Array.IndexOf(rule.Forms, plan.Form) >= 0 ? rule.Apply(plan) : plan;
            }

            return plan;
        }
        catch (MarketException refusal)
        {
            return plan with { Refusal = refusal };
        }
    }

    // Every table starts as a wide one.
    private static Rule[] AllRules() =>
        [
            new(ProductsInRows.Recognise, TableForm.Wide),
            new(ChosenColumns.Follow, TableForm.Wide),
            new(BuyerAmounts.FindBudgets, TableForm.Wide),
            new(BuyerAmounts.FindUnitsAndCounts, TableForm.Wide),
            new(Surveys.FindStatus, TableForm.Wide),
            new(LongForm.Recognise, TableForm.Wide),
            new(LongRoles.FindProducts, TableForm.Long),
            new(LongRoles.FindBuyers, TableForm.Long),
            new(LongRoles.FindValues, TableForm.Long),
            new(LongRoles.FindSupplies, TableForm.Long),
            new(NameColumn.Find, TableForm.Wide),
            new(RowCounters.Find, TableForm.Wide),
            new(Surveys.FindAddresses, TableForm.Wide),
            new(Surveys.SetAsideExtras, TableForm.Wide),
            new(Surveys.ChooseGrid, TableForm.Wide),
            new(PreferenceLists.Recognise, TableForm.Wide),
            new(PreferenceLists.FindNamesWithCommas, TableForm.Preferences),
            new(IgnoreTheRest, TableForm.Long, TableForm.Preferences),
            new(BuyerAmounts.RequireBudgets, TableForm.Wide, TableForm.Long, TableForm.Preferences),
            new(ProductColumns.FindSupplyRow, TableForm.Wide),
            new(ProductColumns.Choose, TableForm.Wide),
            new(Surveys.RequireScale, TableForm.Wide, TableForm.Long),
            new(ProductColumns.RequireProducts, TableForm.Wide),
            new(BuyerAmounts.SuggestUnits, TableForm.Wide, TableForm.Long, TableForm.Preferences),
            new(DecimalProof.Settle),
        ];

    // The usual form needs no search, and a short run would spend more time compiling the searches than reading.
    private static Rule[] UsualRules() =>
        [new(UsualForm.Assign), new(ProductColumns.FindSupplyRow), new(ProductColumns.Choose), new(DecimalProof.Settle)];

    private static Plan IgnoreTheRest(Plan plan) =>
        plan.Ignore(
            plan.Open(column => column.IsTitled),
            plan.Form == TableForm.Long ? "a long table needs no more columns" : "the products are in a list"
        );

    /// <summary>A step that holds in some forms of table, or with none named in all. It refuses a table by throwing.</summary>
    private sealed record Rule(Func<Plan, Plan> Apply, params TableForm[] Forms);
}

/// <summary>Names, budgets, and then only products with a supply and numbers, where no option picks a column.</summary>
internal static class UsualForm
{
    public static bool Fits(TableFacts facts) =>
        facts
            is {
                Columns: [{ TitleRole: TitleRole.Name }, { TitleRole: TitleRole.Budget }, _, ..],
                Given.Count: 0,
                SupplyRow.LabelColumn: 0
            }
        && facts.Options is { NameColumn: null, BudgetColumn: null, BudgetColumnIfAny: null, ProductColumn: null, ValueColumn: null }
        && facts.Options.Ignore is null or { Count: 0 }
        && facts.Body[^1][0] != ""
        && facts.Columns[2..].TrueForAll(column => IsProduct(column, facts.Body[^1]));

    public static Plan Assign(Plan plan) =>
        plan.Assign(plan.Facts.Columns[0], ColumnRole.Names).Assign(plan.Facts.Columns[1], ColumnRole.Budgets);

    private static bool IsProduct(ColumnFacts column, SampleRow row) =>
        column is { TitleRole: TitleRole.None, HasSupply: true, Hint: not (Hint.Counter or Hint.FrameIndex) }
        && row.Kind(column.Index) != CellKind.Text;
}
