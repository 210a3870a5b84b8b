using System.Numerics;
using System.Text.Json;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.LeastPrices;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Tests.Solvers;

public class LeastUnitPriceTests
{
    // UNIT_MARKETS=100000 runs the long version.
    internal static readonly int Markets = int.TryParse(Environment.GetEnvironmentVariable("UNIT_MARKETS"), out var count) ? count : 600;

    private static readonly SolveOptions Unhurried = new() { TimeLimit = TimeSpan.FromMinutes(2) };

    private static readonly JsonElement Expected = JsonDocument.Parse(File.ReadAllText(TestFiles.Case("Units/expected.json"))).RootElement;

    public static TheoryData<string> Cases => [.. Expected.EnumerateObject().Select(known => known.Name)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_known_market_gets_its_least_prices_and_exhaustive_search_agrees(string name)
    {
        var market = MarketFile.Read(TestFiles.Case($"Units/{name}.market")).WithGoal(Goal.Utility);
        var known = Expected.GetProperty(name);
        Rational Total(string key) => Rational.Parse(known.GetProperty(key).GetString());

        var solution = Proven(market);
        Assert.Equal(
            known.GetProperty("leastPrices").EnumerateArray().Select(price => Rational.Parse(price.GetString())),
            Prices(solution)
        );
        Assert.Equal(Total("utility"), solution.Utility);
        var optima = UnitBruteForce.Solve(market);
        Assert.Equal((Total("utility"), Total("revenue"), Total("profit")), (optima.Utility, optima.Revenue, optima.Profit));
    }

    [Fact]
    public void Every_mix_of_rules_agrees_with_exhaustive_search_from_every_opening()
    {
        List<string> openings = [];
        for (var seed = 0; seed < Markets; seed++)
        {
            var market = UnitMarkets.Random(seed);
            var optima = UnitBruteForce.Solve(market);
            var solution = Proven(market);
            var agrees = optima.LeastPrices.SequenceEqual(Prices(solution));
            Assert.True(agrees, $"{solution}\n{market.ToMarketText()}");
            Assert.Equal((seed, optima.Utility, optima.RevenueAtLeastPrices), (seed, solution.Utility, solution.Revenue));

            var crowded = UnitMarkets.WithOutbidCrowd(market, optima.LeastPrices, seed);
            Assert.True(optima.LeastPrices.SequenceEqual(Prices(Proven(crowded))), crowded.ToMarketText());
            openings.AddRange(OpeningOf(market), OpeningOf(crowded));
        }

        AssertEveryOpening(openings);
    }

    [Fact]
    public void Larger_markets_get_the_same_prices_in_any_order()
    {
        for (var seed = 0; seed < Markets / 2; seed++)
        {
            var market = UnitMarkets.Random(seed, size: 2 + (seed % 5));
            var lines = market.ToMarketText().Split('\n');
            var reversed = MarketText.Parse(string.Join('\n', lines.Reverse()));
            Assert.True(Prices(Proven(market)).SequenceEqual(Prices(Proven(reversed)).Reverse()), market.Name);
        }
    }

    [Fact]
    public void Fine_ticks_that_make_prices_chase_give_what_rising_tick_by_tick_gives()
    {
        var leaps = 0;
        for (var seed = 0; seed < Markets / 4; seed++)
        {
            var market = ChasingMarket(seed, new Rational(1, 7));
            var solution = Proven(market);
            Assert.True(TickByTick(market).SequenceEqual(Prices(solution)), market.ToMarketText());
            leaps += Steps(solution).Count(step => step.Period is not null);
        }

        Assert.True(leaps > 10, $"only {leaps} leaps were tested");
    }

    [Fact]
    public void No_market_is_stepped_through_at_a_tick_of_a_billionth()
    {
        for (var seed = 0; seed < Markets / 2; seed++)
        {
            var market = ChasingMarket(seed, new Rational(1, 1_000_000_007));
            Assert.True(Steps(Proven(market)).Length < 2_000, market.ToMarketText());
        }
    }

    [Theory]
    [InlineData(7)]
    [InlineData(1_000_000_007)]
    public void A_chase_ends_at_the_same_prices_from_every_opening(int ticksToACoin)
    {
        List<string> openings = [];
        for (var seed = 0; seed < Markets / 2; seed++)
        {
            var market = ChasingMarket(seed, new Rational(1, ticksToACoin));
            var least = Prices(Proven(market));
            foreach (var other in (Market[])[UnitMarkets.WithARowEach(market), UnitMarkets.WithOutbidCrowd(market, least, seed)])
            {
                Assert.True(least.SequenceEqual(Prices(Proven(other))), other.ToMarketText());
                openings.Add(OpeningOf(other));
            }
        }

        AssertEveryOpening(openings);
    }

    [Fact]
    public void Two_equal_buyers_off_the_tick_chase_each_other_to_their_values()
    {
        var market = new MarketBuilder()
            .WholeUnits()
            .Goal(Goal.Utility)
            .Tick(1e-9m)
            .Product("A", 1)
            .Product("B", 1)
            .Buyer("twins", [("A", 10.5000000005m), ("B", 10)], count: 2)
            .Build();
        Assert.Equal([10.500000001m, 10], Prices(Proven(market)));
        Assert.Equal([10.500000001m, 10], Prices(Proven(UnitMarkets.WithARowEach(market))));
    }

    [Fact]
    public void Counts_of_a_billion_are_split_without_being_expanded()
    {
        var market = MarketText.Parse(
            """
            buyers want whole units
            goal utility
            product A supply 1000000001
            product B supply 1000000001
            product C supply 1000000001
            buyer pairs count 1e9 units 2 values A 9, B 8, C 7
            buyer threes count 333333334 units 3 values A 9, B 8, C 7
            buyer rest count 1e9 values C 2
            """
        );
        var solution = Proven(market);
        Assert.Equal([4, 3, 2], Prices(solution));
        Assert.Equal(5 * 3_000_000_002L, solution.Utility);
        Assert.Equal(1_000_000_000, solution.Buyers.Where(purchase => purchase.Name == "pairs").Sum(purchase => purchase.Count));
    }

    [Fact]
    public void With_no_time_the_answer_is_valid_and_the_bound_is_true()
    {
        var unproven = 0;
        for (var seed = 0; seed < Markets / 2; seed++)
        {
            var market = UnitMarkets.Random(seed, size: 1 + (seed % 4));
            var hasty = market.Solve(new SolveOptions { TimeLimit = TimeSpan.Zero });
            var best = Proven(market).Utility;
            Assert.Equal(ProofStatus.Checked, hasty.Proof);
            Assert.True(hasty.Utility <= best && best <= hasty.UpperBound, market.Name);
            Assert.Equal(hasty.Status == SolutionStatus.Feasible, hasty.ReachedTimeLimit);
            unproven += hasty.ReachedTimeLimit ? 1 : 0;
        }

        Assert.True(unproven > 0);
    }

    [Fact]
    public void The_papers_methods_and_the_relaxation_are_refused()
    {
        var market = UnitMarkets.Random(1);
        Assert.Contains("not for whole units", Assert.Throws<MarketException>(() => market.Solve(new() { Method = Method.Ptas })).Message);
        Assert.Contains("no relaxation", Assert.Throws<MarketException>(() => market.Relax()).Message);
    }

    internal static Rational[] Prices(Solution solution) => [.. solution.Products.Select(sale => sale.Price)];

    internal static UnitRise[] Steps(Solution solution) => ((UnitRises)solution.Certificate.Evidence).Steps;

    /// <summary>Equal buyers who outnumber the stock, with values off the ticks, which are small multiples of the given one.</summary>
    internal static Market ChasingMarket(int seed, Rational tick)
    {
        var random = new SplitMix((ulong)seed);
        var builder = new MarketBuilder($"chase-{seed}").WholeUnits().Goal(Goal.Utility);
        var names = Enumerable.Range(0, 2 + random.Below(2)).Select(product => $"P{product}").ToList();
        names.ForEach(name => builder.Product(name, 1 + random.Below(3)).Tick(name, tick * (1 + random.Below(1 + (seed % 3)))));
        for (var buyer = random.Below(4); buyer >= 0; buyer--)
        {
            (string, Rational)[] values = [.. names.Select(name => (name, new Rational(50 + random.Below(50), 10)))];
            var units = random.Below(4) == 0 ? 2 : 1;
            var budget = random.Below(4) == 0 ? units * (2 + random.Below(6)) : default(Rational?);
            builder.Buyer($"b{buyer}", values, units, 1 + random.Below(3), budget);
        }

        return builder.Build();
    }

    internal static Solution Proven(Market market)
    {
        var solution = market.Solve(Unhurried);
        var isProven = solution is { Status: SolutionStatus.Optimal, Proof: ProofStatus.Checked };
        Assert.True(isProven, $"{solution} {solution.Proof} {solution.Certificate.Fault}\n{market.ToMarketText()}");
        return solution;
    }

    private static string OpeningOf(Market market)
    {
        Rational[] least = [.. market.Products.Select(product => product.LeastPrice)];
        var scaled = new ScaledMarket<BigInteger>(market, new MoneyScale(market, least));
        var floors = Array.ConvertAll(least, scaled.Scaled);
        var work = new WorkMeter(Clock.Endless());
        return MatchedPrices<BigInteger>.Find(scaled, floors, work) is not null ? "auction"
            : Tatonnement.Of(scaled, floors, work) is not null ? "guess"
            : "floors";
    }

    private static void AssertEveryOpening(List<string> openings)
    {
        var counts = openings.CountBy(opening => opening).ToList();
        TestContext.Current.TestOutputHelper.WriteLine(string.Join(", ", counts));
        Assert.Equal(3, counts.Count(opening => opening.Value > openings.Count / 50));
    }

    // Each product that lies in no set that can hold all the eager buyers drawn to it must rise by a tick.
    private static Rational[] TickByTick(Market market)
    {
        var prices = new Rational[market.Products.Count];
        while (true)
        {
            List<(int[] Best, long Units)> eager = [];
            foreach (var buyer in market.Buyers)
            {
                bool IsAffordable(Rational price) => !buyer.HasBudget || price * buyer.Units <= buyer.Budget;
                var surpluses = prices.Select((price, product) => IsAffordable(price) ? buyer.Values[product] - price : 0).ToList();
                int[] best = [.. Enumerable.Range(0, prices.Length).Where(product => surpluses[product] == surpluses.Max())];
                eager.AddRange(Enumerable.Repeat((best, buyer.Units), surpluses.Max() > 0 ? (int)buyer.Count : 0));
            }

            bool Fits(int set, int next, long[] rooms) =>
                next == eager.Count
                || (
                    eager[next].Best.Where(product => (set >> product & 1) == 1).ToList() is [_, ..] within
                        ? within.Exists(product =>
                            rooms[product] >= eager[next].Units
                            && Fits(set, next + 1, [.. rooms.Select((room, other) => room - (other == product ? eager[next].Units : 0))])
                        )
                        : Fits(set, next + 1, rooms)
                );
            long[] stock = [.. market.Products.Select(product => (long)product.Supply.Numerator)];
            var fitting = Enumerable.Range(0, 1 << prices.Length).Where(set => Fits(set, 0, stock)).Aggregate((one, other) => one | other);
            if (fitting == (1 << prices.Length) - 1)
            {
                return prices;
            }

            prices =
            [
                .. prices.Select((price, product) => (fitting >> product & 1) == 1 ? price : price + market.Products[product].Tick.Value),
            ];
        }
    }
}
