using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Understanding;

namespace SellingInteractive.Tables;

/// <summary>The rows and products that one reading of a table showed to be summaries, so that the next leaves them out.</summary>
internal sealed class FoundSummaries
{
    /// <summary>By row, the statistic that it holds.</summary>
    public Dictionary<int, string> Rows { get; } = [];

    /// <summary>By product, the statistic that it holds.</summary>
    public Dictionary<string, string> Margins { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Those whose names stand behind an apostrophe, and so are never suspects.</summary>
    public HashSet<int> ProtectedRows { get; } = [];

    public HashSet<string> ProtectedProducts { get; } = new(StringComparer.OrdinalIgnoreCase);

    public bool Skips(TableReader table)
    {
        var isSummary = Rows.TryGetValue(table.Rows.Number, out var statistic);
        if (isSummary)
        {
            table.Skipped.Add(SkippedRows.Summary, $"it holds the {statistic} of the buyers' rows");
        }

        return isSummary;
    }

    /// <summary>Starts another reading if this one took a summary for a buyer or a product.</summary>
    public void Seek(TableReader table, MarketParts parts)
    {
        if (table.Layout.IsExact || table.Layout.Form == TableForm.Preferences)
        {
            return;
        }

        var (names, joins) = (parts.Products.Names, table.Joins);
        var buyers = parts.IsNumbered ? [] : Summaries.Suspects(parts.Names, buyer => ProtectedRows.Contains(parts.RowOf(buyer)));
        var products = Enumerable
            .Range(0, names.Count)
            .Where(product =>
                Vocabulary.IsSummary(names[product])
                && !ProtectedProducts.Contains(names[product])
                && !(joins.Products.IndexOf(names[product]) is >= 0 and var given && given < joins.Named)
            )
            .ToList();
        if (buyers.Count + products.Count == 0)
        {
            return;
        }

        var hasOwnBudgets =
            table.Budgets.IsEmpty
            || (
                table.Layout.Budget >= 0
                && !table.Budgets.HasList
                && buyers.TrueForAll(buyer => parts.Budgets[buyer] != table.Options.DefaultBudget)
            );
        var summaries = new Summaries(
            parts.Names,
            product => names[product],
            hasOwnBudgets ? parts.Budgets : null,
            parts.Values,
            product => parts.Products.Supply(product) is var supply && supply == table.Options.DefaultSupply ? null : supply
        );
        var known = Rows.Count + Margins.Count;
        foreach (var (buyer, statistic) in summaries.Rows(buyers))
        {
            Rows[parts.RowOf(buyer)] = statistic;
        }

        foreach (var (product, statistic) in summaries.Margins(products, buyers))
        {
            Margins[names[product]] = statistic;
        }

        if (Rows.Count + Margins.Count > known)
        {
            throw new RereadException();
        }
    }
}
