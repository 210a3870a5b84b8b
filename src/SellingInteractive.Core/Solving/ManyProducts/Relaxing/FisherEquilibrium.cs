using SellingInteractive.Solving.ManyProducts.Ascending;

namespace SellingInteractive.Solving.ManyProducts.Relaxing;

/// <summary>
/// Exact prices, each buyer's main product, the parts of those who split (by row), and the tiers that the search goes on with.
/// </summary>
internal sealed record FisherEquilibrium(
    Rational[] Prices,
    Rational Utility,
    short[] MainProducts,
    ILookup<int, (int Product, Rational Spend)> Splits,
    Tiers Tiers,
    int Width
)
{
    public Relaxation ToRelaxation()
    {
        // Locals, so that a solution does not keep the tiers alive.
        var (market, mainProducts, splits) = (Tiers.Market, MainProducts, Splits);
        return new Relaxation(market, Prices, Utility, () =>
            Enumerable
                .Range(0, mainProducts.Length)
                .Where(row => mainProducts[row] != Market.NoProduct)
                .SelectMany(
                    row => splits[row].DefaultIfEmpty((Product: mainProducts[row], Spend: market.Budgets[row])),
                    (row, part) => (row, part.Product, part.Spend)
                )
        );
    }
}
