using CsCheck;

namespace SellingInteractive.Tests.Solving;

public class ManyProductPropertyTests
{
    [Theory]
    [InlineData(3, 7)]
    [InlineData(4, 5)]
    [InlineData(5, 4)]
    public void Exact_equals_brute_force_and_says_so(int products, int mostBuyers) => SmallMarkets.WithProducts(products, products, mostBuyers).ForAll(400, market =>
    {
        var solution = market.Solve();

        Assert.Equal(BruteForce.BestUtility(market), solution.Utility);
        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.All(solution.Products, (sale, j) => Assert.True(sale.Price >= solution.Relaxation.Prices[j]));
        Assert.All(solution.Products, (sale, j) => Assert.Equal(market.Buyers.Any(buyer => buyer.Budget > 0 && buyer.Values[j] > 0), sale.Price > 0));
    });

    [Fact]
    public void The_relaxation_meets_the_Fisher_conditions_exactly() =>
        SmallMarkets.WithProducts(3, 8, mostBuyers: 60).ForAll(300, market => FisherConditions.Hold(market, market.Relax()));

    [Fact]
    public void With_no_time_there_is_still_a_checked_answer_and_a_true_bound() => SmallMarkets.WithProducts(3, 4, mostBuyers: 4).ForAll(300, market =>
    {
        var hurried = market.Solve(new() { TimeLimit = TimeSpan.Zero });

        Assert.InRange(BruteForce.BestUtility(market), hurried.Utility, hurried.UpperBound);
        Assert.Equal(hurried.Status == SolutionStatus.Feasible, hurried.ReachedTimeLimit);
    });

    [Fact]
    public void Shuffling_buyers_and_reversing_products_leaves_the_utility_alone() => SmallMarkets.WithProducts(3, 5, mostBuyers: 11).ForAll(150, market =>
        Assert.Equal(market.Solve().Utility, market.Shuffled().Solve().Utility));
}
