using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Planning;

/// <summary>The rules for the columns of budgets, units, counts and weights.</summary>
internal static class BuyerAmounts
{
    // Budgets are mostly far above the values.
    private const int ValuesSpread = 3;

    public static Plan FindBudgets(Plan plan)
    {
        if (plan.Budgets is not null)
        {
            return plan;
        }

        if (plan.Only(TitleRole.Budget, $"choose one with {plan.Surface.BudgetColumn()}") is { } titled)
        {
            return plan.Assign(titled, ColumnRole.Budgets);
        }

        var needsNone = plan.Facts.HasOtherBudgets || plan.Facts.WholeUnits;
        var likely = plan.Open(column => column is { Hint: Hint.Budget, IsSupplied: false, Question: null })
            .FindAll(column => !needsNone || (column.Cells.IsNumeric && !IsAdjective(column)))
            .Prefer(column => column.Cells.IsNumeric)
            .Prefer(column => !IsAdjective(column))
            .Prefer(column => column.TitleRole == TitleRole.LikeBudget);
        if (likely is [var doubtful] && IsAdjective(doubtful) && MayBeValues(plan, doubtful))
        {
            likely.AddRange(plan.Open(column => column is { Hint: Hint.Money, Cells.IsNumeric: true, HasSupply: false }));
        }

        return likely.Count > 1
            ? throw plan.Choice(likely, "the budgets", title => plan.Surface.BudgetColumn(title))
            : plan.Guess(likely.FirstOrDefault(), ColumnRole.Budgets, "it is the only title that speaks of one");
    }

    /// <summary>A product of any of these names has a supply.</summary>
    public static Plan FindUnitsAndCounts(Plan plan)
    {
        foreach (var column in plan.Open(column => plan.Facts.WholeUnits && QuantityOf(column) is not null && !column.IsSupplied))
        {
            var role = QuantityOf(column)!.Value;

            // In a long table, a weight that differs between a buyer's rows is the product's.
            if (
                role == ColumnRole.Weights
                && plan.Titled(TitleRole.Product).Count > 0
                && !plan.Titled(TitleRole.Name).TrueForAll(column.Follows)
            )
            {
                continue;
            }

            if (plan.FirstWith(role) is { } first)
            {
                throw plan.Facts.Refusal(Phrase.Repeated("column", column.Title, $"column {first.Index + 1}"), column);
            }

            plan = plan.Assign(column, role);
            if (role == ColumnRole.Weights)
            {
                plan = plan.Remark(
                    Remark.Sure(
                        $"took {column.Quoted} for how much each answer counts in a forecast",
                        "if it is a product, give it a supply"
                    )
                );
            }
        }

        return plan;
    }

    /// <summary>Points out a column that may hold the units, since each buyer would else want one.</summary>
    public static Plan SuggestUnits(Plan plan)
    {
        if (!plan.Facts.WholeUnits || plan.Units is not null)
        {
            return plan;
        }

        bool MayBeUnits(ColumnFacts column) =>
            plan[column].Role is ColumnRole.Ignored or ColumnRole.ProductValues
            && column is { IsSupplied: false, Question: null, Cells.IsWhole: true }
            && (column.Hint == Hint.Supply || column.Title.StartsWith("how many", StringComparison.OrdinalIgnoreCase));
        return plan.Facts.Columns.Find(MayBeUnits) is { } likely
            ? plan.Remark("each buyer wants one unit", $"if {likely.Quoted} says how many they want, title it 'units'")
            : plan;
    }

    /// <summary>The role that the title gives in a market of whole units, if any.</summary>
    public static ColumnRole? QuantityOf(ColumnFacts column) =>
        LooseName.Key(column.Title.Split('(')[0].Trim()).ToUpperInvariant() switch
        {
            "UNITS" => ColumnRole.Units,
            "COUNT" => ColumnRole.Counts,
            "WEIGHT" when !column.Title.Contains('(') && column.Cells.IsNumeric => ColumnRole.Weights,
            _ => null,
        };

    public static Plan RequireBudgets(Plan plan) =>
        plan.Budgets is not null || plan.Facts.HasOtherBudgets || plan.Facts.WholeUnits || MayHaveBudgetRows(plan)
            ? plan
            : throw NoBudgets(plan);

    public static MarketException NoBudgets(Plan plan)
    {
        var (facts, surface) = (plan.Facts, plan.Surface);
        if (facts.Columns is [var only])
        {
            return facts.Refusal(
                $"the header {Phrase.Quote(only.Title)} is one cell; a table needs a budget column and product columns, "
                    + "with commas, semicolons or tabs between them"
            );
        }

        var titles = facts.Columns.Where(column => column.IsTitled).Select(column => column.Title);
        var lacksSupplies = !facts.HasOtherSupplies && facts.SupplyRow is null && !facts.HasSupplyLabel && plan.Supplies is null;
        return facts.Refusal(
            $"no budget column among {Phrase.List(titles)}; name it with {surface.BudgetColumn()}, or say how buyers behave. "
                + $"With {surface.WholeUnits()} each wants one unit, and a value is the most that they would pay for it. "
                + $"With {surface.DefaultBudget()} each spends that much, on what gives most value for the money"
                + (lacksSupplies ? $". There are no supplies either, and {surface.DefaultSupply()} gives every product the same" : "")
        );
    }

    private static bool IsAdjective(ColumnFacts column) => Vocabulary.IsBudgetAsAdjective(column.Title);

    /// <summary>False where products are named in cells, or the column's numbers are far above those of the known products.</summary>
    private static bool MayBeValues(Plan plan, ColumnFacts column)
    {
        var products = plan.Open(other => other.IsSupplied);
        return plan.Open(other => other.TitleRole is TitleRole.Product or TitleRole.Preference).Count == 0
            && (products.Count == 0 || column.Cells.Greatest <= ValuesSpread * products.Max(product => product.Cells.Greatest));
    }

    // A row such as ann,budget,30 may lie beyond the sample.
    private static bool MayHaveBudgetRows(Plan plan)
    {
        if (plan is not { Form: TableForm.Long, ProductNames: { } products })
        {
            return false;
        }

        var facts = plan.Facts;
        var isTitled = !plan[products].IsGuess && (plan.Values is null || !plan[plan.Values].IsGuess);
        return (isTitled && facts.Rows.Estimate > facts.Body.Count + facts.Header.Row + 1)
            || facts.Body.Exists(row => row[products.Index].Equals("budget", StringComparison.OrdinalIgnoreCase));
    }
}
