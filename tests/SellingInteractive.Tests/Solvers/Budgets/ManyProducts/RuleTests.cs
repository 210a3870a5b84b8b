using System.Text.Json;
using CsCheck;

namespace SellingInteractive.Tests.Solvers;

public class RuleTests
{
    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(2) };

    public static TheoryData<string> Cases => [.. Directory.GetFiles(TestFiles.Case("Rules"), "*.market").Select(Path.GetFileName)];

    public static TheoryData<int> Mixes => [.. Enumerable.Range(1, 15)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_case_has_its_exact_optimum_proven(string file)
    {
        var expected = JsonDocument.Parse(File.ReadAllText(TestFiles.Case("Rules/expected.json"))).RootElement.GetProperty(file);

        var solution = MarketFile.Read(TestFiles.Case($"Rules/{file}")).Solve(Patient);

        Assert.Equal((expected.GetProperty("utility").GetString(), SolutionStatus.Optimal), (solution.Utility.ToString(), solution.Status));
        Assert.All(expected.GetProperty("onePriceList").EnumerateArray(), (price, j) =>
            Assert.True(solution.Products[j].Price <= Rational.Parse(price.GetString()))
        );
    }

    [Theory]
    [InlineData("wholesale-2.csv", "0.01", false, 687_858_537.1411)]
    [InlineData("retail-2.csv", "0.01", false, 44_447.0275)]
    [InlineData("retail-2.csv", "0.01", true, 49_044.9959)]
    [InlineData("wholesale-6.csv", "0.01", false, 653_410_050.6899)]
    [InlineData("courses-23.csv", "0.01", false, 282_128.9114)]
    [InlineData("retail-20.csv", "0.05", false, 633_184.4286)]
    [InlineData("retail-20.csv", "0.01", true, 898_916.3652)]
    [InlineData("retail-20.csv", "0.01", false, 826_412.1010)]
    [InlineData("retail-2.csv", "1e-9", false, 44_723.1581)]
    [InlineData("retail-20.csv", "1e-9", false, 859_886.6044)]
    public void Each_public_market_is_proven_and_its_prices_alone_pass_the_check(string file, string tick, bool keepMoney, double utility)
    {
        var market = MarketFile.Read(TestFiles.SharedData(file)).WithTick(Rational.Parse(tick)).WithKeepMoney(keepMoney);

        var solution = market.Solve(Patient);

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.Equal(utility, solution.Utility.ToDouble(), tolerance: 1e-4);
        Assert.Equal(solution.Utility, market.Check(PricesOf(solution), Patient.TimeLimit).Utility);
    }

    [Theory]
    [MemberData(nameof(Mixes))]
    public void Every_mix_of_rules_equals_brute_force(int mix) =>
        Gen.Int[0, int.MaxValue]
            .ForAll(80, seed =>
            {
                var (random, products) = (new Random(seed), 1 + (seed % 4));
                var market = TiedMarkets
                    .Draw((TieKind)(seed / 4 % 3), products, random.Next(1, 9 - products), random)
                    .WithRules(mix, random);

                var (solution, hurried) = (market.Solve(Patient), market.Solve(new() { TimeLimit = TimeSpan.Zero }));

                Assert.Equal((BruteForce.BestUtility(market), SolutionStatus.Optimal), (solution.Utility, solution.Status));
                Assert.InRange(solution.Utility, hurried.Utility, hurried.UpperBound);
                Assert.Equal(solution.Utility, solution.Buyers.Aggregate((Rational)0, (sum, buyer) => sum + buyer.Utility));
                Assert.Equal(solution.Revenue, solution.Buyers.Aggregate((Rational)0, (sum, buyer) => sum + buyer.Spend));
                Assert.Equal(solution.Utility, market.Check(PricesOf(solution), Patient.TimeLimit).Utility);
                FisherConditions.Hold(market, solution.Relaxation);
            });

    // Sixty products with few buyers start from the rough ascent, not from the relaxation.
    [Theory]
    [MemberData(nameof(Mixes))]
    public void A_wide_market_under_rules_is_proven_and_no_price_can_fall_alone(int mix)
    {
        var random = new Random(mix);
        var market = TiedMarkets.Draw(TieKind.None, 60, 90, random).WithRules(mix, random);

        var solution = market.Solve(Patient);

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.All(market.Products.Where((_, j) => solution.Products[j].Price > 0).Take(10), product =>
        {
            var prices = solution.Products.ToDictionary(sale => sale.Name, sale => sale.Price);
            prices[product.Name] -= product.Tick ?? prices[product.Name] / 1_000_000;
            Assert.Equal(VerdictStatus.Invalid, market.Check(new Outcome(prices), Patient.TimeLimit).Status);
        });
    }

    [Fact]
    public void A_large_buyer_on_an_unlimited_product_does_not_hold_its_price_above_the_floor()
    {
        var solution = MarketFile.Read(TestFiles.Case("large-buyer-on-unlimited.market")).Solve(Patient);

        Assert.Equal([20, 30, 180], solution.Products.Select(sale => sale.Price));
        Assert.Equal((new Rational(5_000_090, 3), SolutionStatus.Optimal), (solution.Utility, solution.Status));
    }

    // The prices must be in the ratio 1,000,003 : 999,983 exactly, and the first such pair lies hundreds of thousands of ticks up.
    [Fact]
    public void A_fine_tick_is_jumped_to_where_a_tie_is_possible()
    {
        var market = SmallMarkets.Build([1, 1], (1, [1_000_003, 999_983]), (1, [1_000_003, 999_983])).WithTick(Rational.Parse("1e-9"));

        var solution = market.Solve(Patient);

        Assert.Equal([1.001003003m, 1.000982983m], solution.Products.Select(sale => sale.Price));
        Assert.Equal(SolutionStatus.Optimal, solution.Status);
    }

    [Fact]
    public void A_tick_coarser_than_every_budget_is_the_price_of_all_that_is_wanted()
    {
        var solution = SmallMarkets.Build([1, 2, 3], (1, [1, 2, 0]), (2, [3, 1, 0])).WithTick(1000).Solve();

        Assert.Equal([1000, 1000, 0], solution.Products.Select(sale => sale.Price));
    }

    [Fact]
    public void Buyers_whose_value_is_the_price_take_what_is_left_in_their_order()
    {
        var market = new MarketBuilder()
            .KeepMoney()
            .Product("A", 10)
            .Buyer("first", 12, 2)
            .Buyer("keen", 6, 5)
            .Buyer("second", 9, 2)
            .Buyer("third", 1, 2)
            .Build();

        var solution = market.Solve();

        Assert.Equal([("A", 12), ("A", 6), ("A", 2), (null, 0)], solution.Buyers.Select(buyer => (buyer.Product, buyer.Spend)));
        Assert.Equal((2, 20, 9, 37), (solution.Price("A"), solution.Revenue, solution.Surplus.Value, solution.Utility));
    }

    [Theory]
    [InlineData(Method.Iterative)]
    [InlineData(Method.Ptas)]
    public void The_papers_methods_refuse_rules(Method method) =>
        Assert.Contains(
            "use the method 'exact'",
            Assert.Throws<MarketException>(() => SmallMarkets.AllTied([1, 2], [1]).WithTick(1).Solve(new() { Method = method })).Message
        );

    private static Outcome PricesOf(Solution solution) => new(solution.Products.ToDictionary(sale => sale.Name, sale => sale.Price));
}
