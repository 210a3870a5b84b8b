using CsCheck;

namespace SellingInteractive.Tests.Solvers;

public class ManyProductPropertyTests
{
    [Theory]
    [InlineData(3, 7)]
    [InlineData(4, 5)]
    [InlineData(5, 4)]
    public void Exact_equals_brute_force_and_says_so(int products, int mostBuyers) =>
        SmallMarkets
            .WithProducts(products, products, mostBuyers)
            .ForAll(400, market =>
            {
                var solution = market.Solve();

                Assert.Equal(BruteForce.BestUtility(market), solution.Utility);
                Assert.Equal(SolutionStatus.Optimal, solution.Status);
                Assert.All(solution.Products, (sale, j) => Assert.True(sale.Price >= solution.Relaxation.Prices[j]));
                Assert.All(solution.Products, (sale, j) =>
                    Assert.Equal(market.Buyers.Any(buyer => buyer.Budget > 0 && buyer.Values[j] > 0), sale.Price > 0)
                );
            });

    [Theory]
    [InlineData(TieKind.None)]
    [InlineData(TieKind.FewCycles)]
    [InlineData(TieKind.Everywhere)]
    [InlineData(TieKind.Near)]
    [InlineData(TieKind.Extreme)]
    public void Exact_equals_brute_force_on_each_kind_of_ties(TieKind kind) =>
        Gen.Int[0, int.MaxValue]
            .ForAll(150, seed =>
            {
                var market = TiedMarkets.Draw(kind, 3 + (seed % 2), 6 - (seed % 2), new Random(seed));

                var solution = market.Solve();

                Assert.Equal((BruteForce.BestUtility(market), SolutionStatus.Optimal), (solution.Utility, solution.Status));
            });

    // With this many buyers the search works on those near a tie only, and must wake the others in time.
    [Theory]
    [InlineData(3, 40, 60, 8)]
    [InlineData(3, 32, 9, 6)]
    [InlineData(4, 28, 1000, 1)]
    public void Exact_equals_brute_force_on_dozens_of_buyers(int products, int buyers, int greatestValue, int samples) =>
        Gen.Int[0, int.MaxValue]
            .ForAll(samples, seed =>
            {
                var random = new Random(seed);
                Rational[] Draw(int greatest) => [.. Enumerable.Range(0, products).Select(_ => (Rational)random.Next(1, greatest + 1))];
                var market = SmallMarkets.Build(
                    Draw(20),
                    [
                        .. Enumerable
                            .Range(0, buyers)
                            .Select(_ => ((Rational)(int)Math.Exp(1 + (7 * Math.Pow(random.NextDouble(), 3))), Draw(greatestValue))),
                    ]
                );

                var solution = market.Solve(new() { TimeLimit = Timeout.InfiniteTimeSpan });

                Assert.Equal((BruteForce.BestUtility(market), SolutionStatus.Optimal), (solution.Utility, solution.Status));
            });

    // Without a branch on the buyer in between, two sets of prices overtake each other some billions of times here.
    [Theory]
    [InlineData(
        """
            buyer,budget,A,B,C,D,E
            supply,,1,1,1,1,1
            b1,1000000000000,0.99999999999999,1.0000000001,2,2.99999999999999,2
            b2,1000000000002,0.999999999999999,0.9999999999999999,3,2,1.9999999999
            b3,1000000000000,0.99999999999999999,1.00000000000000001,1.000000000001,3,1.9999999999
            """
    )]
    [InlineData(
        """
            buyer,budget,A,B,C,D
            supply,,1,1,1,1
            b1,2,2.9999999999999,2.999999999999,0.99999999999,2
            b2,1,0.99999999999999,1,1,2.9999999999999
            b3,2,2.00000000001,3.00000000000001,1,0.9999999999999
            b4,4,2,1.999999999999,1,1.000000000001
            b5,3,3,1.0000000000001,3,1.0000000000000001
            b6,4,1.00000000000000001,2.000000001,3.00000000000000001,2
            """
    )]
    public void Ratios_that_nearly_tie_do_not_stall_the_search(string table)
    {
        var market = Formats.Reading.Read(table);

        var solution = market.Solve();

        Assert.Equal((BruteForce.BestUtility(market), SolutionStatus.Optimal), (solution.Utility, solution.Status));
    }

    // The two solvers share no method, so each tests the other at sizes beyond brute force. Any rule calls in the general one.
    [Fact]
    public void On_two_products_and_thousands_of_buyers_the_search_agrees_with_the_two_product_solver() =>
        Gen.Int[0, int.MaxValue]
            .ForAll(40, seed =>
            {
                var random = new Random(seed);
                var greatest = random.Next(20, 2000);
                var market = SmallMarkets.Build(
                    [random.Next(1, 20), random.Next(1, 20)],
                    [
                        .. Enumerable
                            .Range(0, random.Next(30, 3000))
                            .Select(_ =>
                                (
                                    (Rational)(int)Math.Exp(12 * random.NextDouble()),
                                    new Rational[] { random.Next(greatest), random.Next(greatest) }
                                )
                            ),
                    ]
                );

                var general = market.WithFloor("P1", 0).Solve(new() { TimeLimit = Timeout.InfiniteTimeSpan });

                Assert.Equal((market.Solve().Utility, SolutionStatus.Optimal), (general.Utility, general.Status));
            });

    [Fact]
    public void The_relaxation_meets_the_Fisher_conditions_exactly() =>
        SmallMarkets.WithProducts(3, 8, mostBuyers: 60).ForAll(300, market => FisherConditions.Hold(market, market.Relax()));

    [Fact]
    public void With_no_time_there_is_still_a_checked_answer_and_a_true_bound() =>
        SmallMarkets
            .WithProducts(3, 4, mostBuyers: 4)
            .ForAll(300, market =>
            {
                var hurried = market.Solve(new() { TimeLimit = TimeSpan.Zero });

                Assert.InRange(BruteForce.BestUtility(market), hurried.Utility, hurried.UpperBound);
                Assert.Equal(hurried.Status == SolutionStatus.Feasible, hurried.ReachedTimeLimit);
            });

    [Fact]
    public void Shuffling_buyers_and_reversing_products_leaves_the_utility_alone() =>
        SmallMarkets
            .WithProducts(3, 5, mostBuyers: 11)
            .ForAll(150, market => Assert.Equal(market.Solve().Utility, market.Shuffled().Solve().Utility));
}
