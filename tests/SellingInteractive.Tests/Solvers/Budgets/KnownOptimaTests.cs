using System.Text.Json;

namespace SellingInteractive.Tests.Solvers;

public class KnownOptimaTests
{
    // These markets are proven in well under a second; the long limit only keeps a loaded machine from failing the test.
    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(2) };

    public static TheoryData<string> Cases => [.. Directory.GetFiles(TestFiles.Cases, "*.csv").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_case_has_its_exact_optimum_proven(string file)
    {
        var expected = JsonDocument.Parse(File.ReadAllText(TestFiles.Case("expected.json"))).RootElement.GetProperty(file);

        var solution = MarketFile.Read(TestFiles.Case(file)).Solve(Patient);

        Assert.Equal((expected.GetProperty("utility").GetString(), SolutionStatus.Optimal), (solution.Utility.ToString(), solution.Status));
        if (expected.TryGetProperty("prices", out var prices))
        {
            Assert.Equal(
                prices.EnumerateArray().Select(price => price.GetString()),
                solution.Products.Select(sale => sale.Price.ToString())
            );
        }
    }

    [Theory]
    [InlineData("wholesale-2.csv", 690_751_237.763117)]
    [InlineData("retail-2.csv", 44_723.158079)]
    [InlineData("wholesale-6.csv", 658_435_500.3366)]
    [InlineData("courses-23.csv", 282_272.4965)]
    [InlineData("retail-20.csv", 859_889.2306)]
    public void Each_public_market_is_proven_and_its_prices_alone_pass_the_check(string file, double utility)
    {
        var market = MarketFile.Read(TestFiles.SharedData(file));

        var solution = market.Solve(Patient);

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.Equal(utility, solution.Utility.ToDouble(), tolerance: 1e-4);
        FisherConditions.Hold(market, solution.Relaxation);
        Assert.Equal(
            solution.Utility,
            market.Check(new Outcome(solution.Products.ToDictionary(sale => sale.Name, sale => sale.Price)), Patient.TimeLimit).Utility
        );
    }

    [Fact]
    public void Three_thousand_equal_budgets_on_fifty_products_are_proven()
    {
        var random = new Random(1);
        Rational[] Draw(int least, int most) => [.. Enumerable.Range(0, 50).Select(_ => (Rational)random.Next(least, most + 1))];
        var market = SmallMarkets.Build(Draw(10, 200), [.. Enumerable.Range(0, 3000).Select(_ => ((Rational)100, Draw(0, 100)))]);

        var solution = market.Solve(Patient);

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.True(solution.Utility < solution.Relaxation.Utility);
    }

    [Fact]
    public void Thousands_of_ratings_are_packed_to_the_cent()
    {
        var random = new Random(1);
        Rational[] Draw(int least, int most) => [.. Enumerable.Range(0, 12).Select(_ => (Rational)random.Next(least, most + 1))];
        var market = SmallMarkets.Build(
            Draw(500, 1500),
            [.. Enumerable.Range(0, 3000).Select(_ => (new Rational(random.Next(500, 50_000), 100), Draw(1, 5)))]
        );

        Assert.Equal(SolutionStatus.Optimal, market.Solve(Patient).Status);
    }

    [Theory]
    [InlineData(MarketKind.Correlated)]
    [InlineData(MarketKind.FewRatios)]
    public void A_market_large_enough_to_be_sampled_first_meets_the_Fisher_conditions(MarketKind kind)
    {
        var market = MarketGenerator.Generate(
            new()
            {
                Kind = kind,
                Buyers = 21_000,
                Products = 4,
            }
        );

        FisherConditions.Hold(market, market.Relax());
    }

    [Fact]
    public void Groups_that_no_buyer_links_have_the_optima_that_they_have_apart()
    {
        Market[] parts =
        [
            .. new[] { "products-4.csv", "partition-no.csv", "products-5.csv", "one-buyer.csv" }.Select(file =>
                MarketFile.Read(TestFiles.Case(file))
            ),
        ];
        var whole = SmallMarkets.Build(
            [.. parts.SelectMany(part => part.Products).Select(product => product.Supply)],
            [
                .. parts.SelectMany(own =>
                    own.Buyers.Select(buyer =>
                        (
                            buyer.Budget,
                            parts
                                .SelectMany(part => ReferenceEquals(part, own) ? buyer.Values : new Rational[part.Products.Count])
                                .ToArray()
                        )
                    )
                ),
            ]
        );

        var solution = whole.Solve(Patient);

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.Equal(new Rational(1456, 27) + new Rational(121, 6) + new Rational(1239, 10) + 6, solution.Utility);
        FisherConditions.Hold(whole, solution.Relaxation);
    }

    [Fact]
    public void One_sweep_alone_can_miss_by_more_than_one_and_a_half()
    {
        var solution = MarketFile.Read(TestFiles.Case("one-sweep-trap.csv")).Solve(new() { Method = Method.Iterative });

        Assert.Equal(new Rational(8, 5), solution.Utility / solution.Steps.Last(step => step.SweepFrom == "A").Utility);
        Assert.Equal(13, solution.Utility);
    }

    [Fact]
    public void Values_that_tie_only_in_doubles_do_not_leave_the_optimum_unproven()
    {
        Rational near = 100_000_000_000_000_000;
        var market = SmallMarkets.Build(
            [4, 2, 3],
            (20, [near + 1, 0, near]),
            (20, [near, 0, 0]),
            (20, [near - 1, 0, near]),
            (5, [near, 0, (2 * near) + 2]),
            (1, [near, (2 * near) + 2, 0])
        );

        var solution = market.Solve(Patient);

        Assert.Equal((BruteForce.BestUtility(market), SolutionStatus.Optimal), (solution.Utility, solution.Status));
    }
}
