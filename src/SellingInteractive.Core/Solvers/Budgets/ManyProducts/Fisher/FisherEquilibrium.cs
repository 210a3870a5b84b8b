using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Fisher;

/// <summary>The share of a budget that goes to a product, as a fraction not yet reduced.</summary>
internal readonly record struct BudgetShare(int Product, BigInteger Part, BigInteger Whole);

/// <summary>Exact prices with each buyer's main product, the utility, and by row the shares of those who split.</summary>
internal sealed record FisherEquilibrium(PricedAllocation Allocation, Rational Utility, ILookup<int, BudgetShare> Splits)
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
            from part in splits[row].DefaultIfEmpty(new BudgetShare(mainProducts[row], 1, 1))
            where part.Product < market.ProductCount
            select (row, part.Product, market.Budgets[row] * new Rational(part.Part, part.Whole));
        return new Relaxation(market, Allocation.Prices.Exact[..market.ProductCount], Utility, Shares);
    }
}
