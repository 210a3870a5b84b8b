using SellingInteractive.Benchmarks;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Allocation;
using SellingInteractive.Solvers.WholeUnits.LeastPrices;
using SellingInteractive.Solvers.WholeUnits.Shared;
using static SellingInteractive.Tests.Solvers.LeastUnitPriceTests;

namespace SellingInteractive.Tests.Solvers;

/// <summary>Markets of whole units that are past exhaustive search, and large enough for the solver's short cuts.</summary>
public class LargeUnitMarketTests
{
    [Theory]
    [InlineData(3_000, 4, 4, 0.8)]
    [InlineData(3_000, 4, 2, 0.99)]
    [InlineData(2_000, 40, 5, 0.5)]
    [InlineData(400, 40, 5, 1.0)]
    [InlineData(300, 100, 10, 0.9)]
    [InlineData(200, 200, 5, 1.0)]
    [InlineData(60, 60, 60, 1.0)]
    [InlineData(50, 90, 20, 1.0)]
    public void Surplus_and_revenue_add_up_to_the_optimum_of_a_min_cost_flow(int buyers, int products, int wants, double stockShare)
    {
        for (var seed = 0; seed < 6; seed++)
        {
            var market = new UnitShape(buyers, products, wants, stockShare, IsCorrelated: seed % 2 == 0).Build(seed);
            var solution = Proven(market);
            Assert.Equal(TransportPeers.MinCostFlow(market).Worth, solution.Utility + solution.Revenue);
        }
    }

    [Theory]
    [InlineData(30, 1)]
    [InlineData(20, 4)]
    [InlineData(5, 60)]
    public void A_short_cut_ends_where_prices_that_rise_from_their_floors_do(int mostProducts, int mostSupply)
    {
        for (var seed = 0; seed < Markets / 2; seed++)
        {
            var market = Crowded(seed, mostProducts, mostSupply);
            var solution = Proven(market);
            Assert.True(RisenFromFloors(market).SequenceEqual(Prices(solution)), market.ToMarketText());
            var allocation = UnitAllocator.Best(market, Prices(solution), Goal.Revenue, Clock.Endless());
            Assert.Equal(Rational.Sum(allocation.Loads.Zip(Prices(solution), (sold, price) => sold * price)), solution.Revenue);
        }
    }

    [Fact]
    public void Whenever_the_time_ends_the_answer_is_valid_and_the_bound_is_true()
    {
        foreach (var shape in (UnitShape[])[new(20_000, 50, 5, 0.8, IsCorrelated: true), new(1_000, 1_000, 20, 1, IsCorrelated: true)])
        {
            var market = shape.Build();
            var best = Proven(market).Utility;
            foreach (var milliseconds in (int[])[0, 1, 2, 4, 8, 12, 16, 24, 32])
            {
                var hasty = market.Solve(new SolveOptions { TimeLimit = TimeSpan.FromMilliseconds(milliseconds) });
                Assert.Equal(ProofStatus.Checked, hasty.Proof);
                Assert.InRange(best, hasty.Utility, hasty.UpperBound);
            }
        }
    }

    /// <summary>Buyers of one unit, with ties or near-ties, floors, ticks that the values are off, and a few who are far richer.</summary>
    private static Market Crowded(int seed, int mostProducts, int mostSupply)
    {
        var random = new SplitMix((ulong)seed);
        T Pick<T>(params T[] options) => options[random.Below(options.Length)];

        var top = Pick(3, 20, 5_000);
        var nudge = Pick<Rational>(0, 0, 0.5m, 1e-15m, new(1, 3));
        var wealth = Pick<Rational>(1, 1, 1_000, 1e12m);
        var hasFloors = Pick(true, false);
        var hasCounts = mostSupply > 4 && Pick(true, false);
        var scale = hasCounts ? Pick(1, 1_000_000_000L) : 1;
        var builder = new MarketBuilder($"crowded-{seed}").WholeUnits().Goal(Goal.Utility).Tick(Pick<Rational>(1, 1, 2, 0.01m));
        var names = Enumerable.Range(0, 1 + random.Below(mostProducts)).Select(product => $"P{product}").ToList();
        foreach (var name in names)
        {
            builder.Product(name, (1 + random.Below(mostSupply)) * Pick(1, scale)).Floor(name, hasFloors ? random.Below(top) : 0);
        }

        for (var buyer = random.Below(2 * names.Count * mostSupply); buyer >= 0; buyer--)
        {
            var purse = random.Below(20) == 0 ? wealth : 1;
            var wanted = names.Where(_ => random.Below(3) > 0).DefaultIfEmpty(names[0]);
            (string, Rational)[] values = [.. wanted.Select(name => (name, (purse * (1 + random.Below(top))) + Pick(0, nudge)))];
            builder.Buyer($"b{buyer}", values, count: hasCounts ? Pick(1, 1, 1, 1, 2, 30, scale) : 1);
        }

        return builder.Build();
    }

    private static Rational[] RisenFromFloors(Market market)
    {
        Rational[] floors = [.. market.Products.Select(product => product.LeastPrice)];
        var scaled = new ScaledMarket<Int128>(market, new MoneyScale(market, floors));
        var prices = Array.ConvertAll(floors, scaled.Scaled);
        new AscendingAuction<Int128>(
            scaled,
            new AscentRules<Int128>(scaled.Market, SearchedPrices.Above(scaled.Market, scaled.Market.LeastPrices), scaled.Scaler),
            prices,
            [],
            new WorkMeter(Clock.Endless())
        ).Run();
        return Array.ConvertAll(prices, scaled.Money);
    }
}
