using CsCheck;

namespace SellingInteractive.Tests.Solvers;

public class TwoProductPropertyTests
{
    private static readonly Gen<Market> Markets = SmallMarkets.WithProducts(1, 2, mostBuyers: 8);

    [Fact]
    public void Exact_equals_brute_force_and_says_so() => Markets.ForAll(1500, market =>
        {
            var solution = market.Solve();

            Assert.Equal(BruteForce.BestUtility(market), solution.Utility);
            Assert.Equal(SolutionStatus.Optimal, solution.Status);
            Assert.True(solution.Relaxation.Utility >= solution.Utility);
        });

    [Theory]
    [InlineData(Method.Iterative, "1/2")]
    [InlineData(Method.Ptas, "2")]
    [InlineData(Method.Ptas, "1/2")]
    [InlineData(Method.Ptas, "1/4")]
    public void An_approximation_keeps_its_promise_and_its_bound_is_never_below_the_optimum(Method method, string slack) =>
        Markets.ForAll(600, market =>
        {
            var best = BruteForce.BestUtility(market);
            var solution = market.Solve(new() { Method = method, Epsilon = Rational.Parse(slack) });

            Assert.InRange(best, solution.Utility, solution.UpperBound);
            Assert.True(solution.UpperBound <= solution.Utility * (1 + Rational.Parse(slack)));
        });

    [Fact]
    public void Shuffling_buyers_and_swapping_products_leaves_the_utility_alone() =>
        SmallMarkets
            .WithProducts(2, 2, mostBuyers: 30)
            .ForAll(300, market =>
            {
                Assert.Equal(market.Solve().Utility, market.Shuffled().Solve().Utility);
                SolveOptions iterative = new() { Method = Method.Iterative };
                Assert.Equal(market.Solve(iterative).Utility, market.Shuffled().Solve(iterative).Utility);
            });

    [Fact]
    public void With_no_time_exact_is_still_no_worse_than_iterative() =>
        SmallMarkets
            .WithProducts(2, 2, mostBuyers: 30)
            .ForAll(300, market =>
            {
                var hurried = market.Solve(new() { TimeLimit = TimeSpan.Zero });

                Assert.True(hurried.Utility >= market.Solve(new() { Method = Method.Iterative }).Utility);
                Assert.True(hurried.UpperBound >= market.Solve().Utility);
            });

    [Fact]
    public void Every_step_of_iterative_is_a_semi_equilibrium_no_worse_than_the_last() => Markets.ForAll(300, market =>
        {
            var solution = market.Solve(new() { Method = Method.Iterative });

            Assert.Equal(solution.Utility, solution.Steps.Max(step => step.Utility));
            foreach (var sweep in solution.Steps.GroupBy(step => step.SweepFrom))
            {
                Assert.Equal(Enumerable.Range(0, sweep.Count()), sweep.Select(step => step.Number));
                Assert.Equal(sweep.Select(step => step.Utility).Order(), sweep.Select(step => step.Utility));
                Assert.All(sweep, step => Assert.True(BruteForce.SomeAllocationFits(market, [.. step.Prices])));
            }
        });

    [Fact]
    public void Markets_large_enough_for_the_histogram_meet_the_Fisher_conditions() =>
        SmallMarkets
            .WithProducts(2, 2, mostBuyers: 6000)
            .ForAll(25, market =>
            {
                FisherConditions.Hold(market, market.Relax());
                Assert.Equal(market.Relax().Prices, market.Solve(new() { TimeLimit = TimeSpan.Zero }).Relaxation.Prices);
            });

    [Fact]
    public void The_relaxation_meets_the_Fisher_conditions() =>
        Markets.ForAll(500, market => FisherConditions.Hold(market, market.Relax()));
}
