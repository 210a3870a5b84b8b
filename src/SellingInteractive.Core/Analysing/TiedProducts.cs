using SellingInteractive.Checking.Validity;

namespace SellingInteractive.Analysing;

/// <summary>Decides exactly whether a buyer in a solution would get as much from another choice.</summary>
internal sealed class TiedProducts(Solution solution)
{
    private readonly BudgetPreferences _preferences = new(solution.Market, [.. solution.Products.Select(sale => sale.Price)]);

    /// <summary>The products, other than the one chosen, that would give an active buyer as much as their choice.</summary>
    public List<int> Of(int row)
    {
        var best = _preferences.BestProducts(row);
        return best.Remove(solution.Choices[row]) || IsWorthItsPrice(row, best[0]) ? best : [];
    }

    /// <summary>True when the product is one of an active buyer's best choices, and so is another product or keeping the money.</summary>
    public bool IsTorn(int row, int product) =>
        solution.Choices[row] == product
            ? Of(row).Count > 0 || (solution.Market.KeepMoney && IsWorthItsPrice(row, product))
            : Of(row).Contains(product);

    private bool IsWorthItsPrice(int row, int product) => _preferences.Gain(solution.Market.Values.Find(row, product)) == 0;
}
