using SellingInteractive.Numbers;

namespace SellingInteractive.Output;

/// <summary>Each buyer's figures, as the shortest text of the nearest double.</summary>
internal sealed class PurchaseFigures(Solution solution)
{
    public (string Quantity, string Utility) Of(int row)
    {
        var purchase = new Purchase(solution, row);
        var product = solution.Choices[row];
        var quantity = purchase.Quantity;
        var bought = product < 0 ? 0 : quantity * solution.Market.Values[row, product];
        return (RationalText.Nearest(quantity), RationalText.Nearest(solution.Market.KeepMoney ? bought + purchase.Kept : bought));
    }

    public string Spend(int row)
    {
        var spendsAll = solution.Choices[row] >= 0 && !solution.PartSpends.ContainsKey(row);
        var budget = spendsAll ? CellText.Exact(solution.Market.Budgets, row) : null;
        return budget is not null && CellText.FitsDouble(budget) ? budget : RationalText.Nearest(new Purchase(solution, row).Spend);
    }
}
