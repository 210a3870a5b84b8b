using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Budgets.ManyProducts.Descent;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;

/// <summary>Feasible answers that take a few passes and no search, for a start and for when the time is up.</summary>
internal static class PrimalHeuristics
{
    // No price is raised by more at once, which keeps it within the range of a double.
    private const double MostFactor = 1e200;
    private const double MostPrice = 1e245;
    private const double FirstMargin = 1e-6;

    // Prices jump by this share after a round of work, and by more after the next.
    private const double FirstJump = 0.03;
    private const double JumpGrowth = 1.5;
    private const long WorkPerRound = 2_000_000;

    // A jump calls for new shortlists, so a round also gets the work of several passes over the values.
    private const int PassesPerRound = 10;

    /// <summary>From prices whose ratios are only roughly right, and lower bounds on them.</summary>
    public static PricedAllocation FromRough(Market market, double[] rough, double[] least, Shortlist? list, WorkMeter work)
    {
        var prices = PriceVector.Under(market, rough);
        if (
            market.Values.Given > BudgetEffort.MostValuesBalanced
            || (market.HasTicks && prices.FinestTickShare(market) >= BudgetEffort.CoarseTickShare)
        )
        {
            return FromExact(market, prices, list, work);
        }

        var balanced = Balanced(market, [.. rough], least, list, work);
        return market.HasTicks
            ? FromExact(market, balanced.Prices, balanced.List, work)
            : Raised(new PriceDescent<BigInteger>(market, MoneyUnit.Of(balanced.List), work).Price(balanced), obeysTicks: false, work);
    }

    /// <summary>From prices whose exact ties are worth keeping.</summary>
    public static PricedAllocation FromExact(Market market, PriceVector prices, Shortlist? list, WorkMeter work)
    {
        if (market.HasTicks && market.Values.Given <= BudgetEffort.MostValuesBalanced)
        {
            return Raised(TickAuction.Run(market, prices, list, work), obeysTicks: true, work);
        }

        prices = PriceVector.Of(market, market.Products.Zip(prices.Exact, (product, price) => product.Allowed(price)));
        list = Shortlist.From(list, market, prices.Near, 1, work.Clock);
        return Raised(PricedAllocation.At(list, prices, null, work), obeysTicks: true, work);
    }

    /// <summary>Raises all prices together until nothing is oversold.</summary>
    public static PricedAllocation Raised(PricedAllocation allocation, bool obeysTicks, WorkMeter work)
    {
        var market = allocation.List.Market;

        // Ticks and kept money change what buyers choose, so then it takes some tries.
        for (var margin = FirstMargin; ; margin *= 10)
        {
            var fullest = allocation.Fullest();
            if (!(fullest > Real.One))
            {
                return allocation;
            }

            var factor = PriceVector.Under(Math.Min(fullest.Near * (1 + margin), MostFactor));
            var allMoney = Rational.Sum(allocation.Money());
            var raised = market.Products.Zip(allocation.Prices.Exact, (product, old) =>
            {
                // No price need hold more than all the money.
                var price = Rational.Max(old, Rational.Min(old * factor, 2 * allMoney / product.Supply));
                return obeysTicks ? product.Allowed(price) : price;
            });
            allocation = allocation.At(PriceVector.Of(market, raised), work);
        }
    }

    // The higher the prices start, the sooner an auction ends. Those that one large buyer sets are mostly right already.
    private static PricedAllocation Balanced(Market market, double[] prices, double[] least, Shortlist? list, WorkMeter work)
    {
        for (var jump = FirstJump; ; jump *= JumpGrowth)
        {
            for (var product = 0; product < market.ProductCount; product++)
            {
                var isSetByOne = prices[product] <= least[product] * (1 + FirstMargin);
                prices[product] = Math.Min(isSetByOne ? prices[product] : prices[product] * (1 + jump), MostPrice);
            }

            var effort = WorkPerRound + (PassesPerRound * market.Values.Given);
            if (ContinuousAuction.Run(market, prices, list, work, effort) is { } ended)
            {
                return ended;
            }
        }
    }
}
