using SellingInteractive.Checking;

namespace SellingInteractive.Analysing;

/// <summary>Decides exactly whether a buyer in a solution would get as much from another product.</summary>
internal sealed class TiedProducts(Solution solution)
{
    private readonly Preferences _preferences = new(solution.Market, [.. solution.Products.Select(sale => sale.Price)]);

    /// <summary>The products, other than the one bought, that would give an active buyer as much.</summary>
    public List<int> Of(int row)
    {
        var best = _preferences.BestProducts(row);
        best.Remove(solution.Choices[row]);
        return best;
    }
}
