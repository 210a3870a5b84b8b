using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Budgets.ManyProducts.Descent;
using SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Tests.Solvers;

public class DescentTests
{
    [Fact]
    public void From_any_feasible_prices_it_only_falls_and_its_bounds_stay_under_the_least_prices_that_it_ends_at()
    {
        var bounds = 0;
        for (var seed = 0; seed < 1_280; seed += 2 * (int)Mix.Ticks)
        {
            var market = CrossedMarkets.Small(seed);
            if (!Enumerable.Range(0, market.ProductCount).All(market.IsWanted))
            {
                continue;
            }

            var work = new WorkMeter(Clock.Endless());
            var present = FeasibleStart(market, new Random(seed), work);
            var descent = new PriceDescent<BigInteger>(market, MoneyUnit.Of(present.List), work);
            List<Rational[]> claimed = [];
            for (Real level = default; level != Real.One; )
            {
                var before = present.Prices.Exact;
                (present, level, var bound) = descent.Step(present);
                Assert.True(present.IsFeasible() && IsNowhereAbove(present.Prices.Exact, before), $"seed {seed}");
                claimed.AddRange(bound is null ? [] : [bound.Prices.Exact]);
            }

            Assert.Equal((seed, BruteForce.BestUtility(market)), (seed, UtilityAt(market, present.Prices.Exact)));
            Assert.True(claimed.TrueForAll(bound => IsNowhereAbove(bound, present.Prices.Exact)), $"seed {seed}");
            bounds += claimed.Count - 1;
        }

        Assert.True(bounds > 1_000, $"only {bounds} bounds came before the last");
    }

    private static PricedAllocation FeasibleStart(Market market, Random random, WorkMeter work)
    {
        var prices = PriceVector.AboveFloors(market, market.Products.Select(_ => (Rational)random.Next(1, 50)));
        var start = PricedAllocation.At(new Shortlist(market, prices.Near, 1, work.Clock), prices, null, work);
        return PrimalHeuristics.Raised(start, obeysTicks: false, work);
    }

    private static bool IsNowhereAbove(Rational[] prices, Rational[] others) => prices.Zip(others).All(pair => pair.First <= pair.Second);

    // Where money is kept, the prices end with its own.
    private static Rational UtilityAt(Market market, Rational[] prices) =>
        Rational.Sum(
            market.Buyers.Select(buyer => buyer.Budget * buyer.Values.Append(1).Zip(prices, (value, price) => value / price).Max())
        );
}
