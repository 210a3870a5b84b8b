using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Fisher;

/// <summary>
/// Exact prices with each buyer's main product, the utility, and by row the parts of those who split, as fractions not yet reduced.
/// </summary>
internal sealed record FisherEquilibrium(
    PricedAllocation Allocation,
    Rational Utility,
    ILookup<int, (int Product, BigInteger Part, BigInteger Whole)> Splits
)
{
    public Relaxation ToRelaxation()
    {
        // Locals, so that a solution does not keep the lists alive.
        var market = Allocation.List.Market;
        var mainProducts = Allocation.List.AllChoices(Allocation.Choices);
        var splits = Splits;
        IEnumerable<(int, int, Rational)> Shares() =>
            from row in Enumerable.Range(0, mainProducts.Length)
            where mainProducts[row] != Market.NoProduct
            from part in splits[row].DefaultIfEmpty((Product: mainProducts[row], Part: 1, Whole: 1))
            where part.Product < market.ProductCount
            select (row, part.Product, market.Budgets[row] * new Rational(part.Part, part.Whole));
        return new Relaxation(market, Allocation.Prices.Exact[..market.ProductCount], Utility, Shares);
    }
}
