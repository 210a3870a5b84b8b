using SellingInteractive.Input;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Planning;

/// <summary>Gives the roles that options name.</summary>
internal static class ChosenColumns
{
    public static Plan Follow(Plan plan)
    {
        var options = plan.Options;
        plan = Follow(plan, plan.Facts.HasNumberedBudgets ? options.BudgetColumnIfAny : options.BudgetColumn, ColumnRole.Budgets);
        plan = Follow(plan, options.NameColumn, ColumnRole.Names);
        plan = Follow(plan, options.ProductColumn, ColumnRole.ProductNames);
        plan = Follow(plan, options.ValueColumn, ColumnRole.Values);
        foreach (var title in options.Ignore ?? [])
        {
            var columns = plan.Facts.Named(title).Else(plan.Open(column => Grids.IsUnder(column.Title, title)));
            var isCatalogs = columns.Count == 0 && options.CatalogTitles.Any(other => Titles.Match(other, title));
            plan = isCatalogs ? plan : Give(plan, title, columns, ColumnRole.Excluded);
        }

        return plan;
    }

    private static Plan Follow(Plan plan, string? title, ColumnRole role)
    {
        if (title is null)
        {
            return plan;
        }

        var columns = plan.Facts.Named(title);
        return columns is [var first, .., var last]
            ? throw plan.Facts.Refusal(Phrase.Repeated("column", title, $"column {first.Index + 1}"), last)
            : Give(plan, title, columns, role);
    }

    private static Plan Give(Plan plan, string title, List<ColumnFacts> columns, ColumnRole role)
    {
        if (columns.Count == 0)
        {
            var titles = plan.Facts.Columns.Where(column => column.IsTitled).Select(column => column.Title);
            throw plan.Facts.Refusal(Phrase.Unknown("column", title, titles));
        }

        if (columns.Find(column => !plan.IsOpen(column) && plan[column].Role != role) is { } taken)
        {
            throw plan.Facts.Refusal($"one column cannot be both {role.Describe()} and {plan[taken].Role.Describe()}", taken);
        }

        return plan.With(columns, _ => new(role, Plan.ByOption));
    }
}
