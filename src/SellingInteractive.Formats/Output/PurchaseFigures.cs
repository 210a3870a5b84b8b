using SellingInteractive.Numbers;

namespace SellingInteractive.Output;

/// <summary>Each buyer's figures, as the shortest text of the nearest double.</summary>
internal sealed class PurchaseFigures(Solution solution)
{
    public (string Quantity, string Utility) Of(int row)
    {
        var (purchase, product) = (new Purchase(solution, row), solution.Choices[row]);
        var quantity = purchase.Quantity;
        var bought = product < 0 ? 0 : quantity * solution.Market.Values[row, product];
        return (RationalText.Nearest(quantity), RationalText.Nearest(solution.Market.KeepMoney ? bought + purchase.Kept : bought));
    }

    public string Spend(int row) =>
        solution.Choices[row] >= 0
        && !solution.PartSpends.ContainsKey(row)
        && CellText.Exact(solution.Market.Budgets, row) is var budget
        && CellText.FitsDouble(budget)
            ? budget
            : RationalText.Nearest(new Purchase(solution, row).Spend);
}
