using SellingInteractive.Numbers;

namespace SellingInteractive.Output;

/// <summary>Each buyer's quantity and utility, as the shortest text of the nearest double.</summary>
internal sealed class PurchaseFigures(Solution solution)
{
    public (string Quantity, string Utility) Of(int row)
    {
        var (market, product) = (solution.Market, solution.Choices[row]);
        if (product < 0)
        {
            return ("0", "0");
        }

        var quantity = market.Budgets[row] / solution.Products[product].Price;
        return (RationalText.Nearest(quantity), RationalText.Nearest(quantity * market.Values[row, product]));
    }
}
