using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Budgets.TwoProducts;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Fisher;

/// <summary>The relaxation of a market in which every product is wanted, by the quickest way.</summary>
internal static class Relaxer
{
    public static Relaxation Relax(Market market, Clock clock) =>
        OfTwoProducts(market) ?? FisherSolver.Solve(market, new FisherEstimate(market, InitialPrices.Of(market)), clock).ToRelaxation();

    /// <summary>Null unless the market has at most two products, and neither a floor nor kept money changes their prices.</summary>
    public static Relaxation? OfTwoProducts(Market market)
    {
        if (market.ProductCount > 2 || market.KeepMoney)
        {
            return null;
        }

        var relaxation = TwoProductSolver.Relax(market);
        return market.Products.Zip(relaxation.Prices).Any(pair => pair.Second < pair.First.Floor) ? null : relaxation;
    }
}
