using SellingInteractive.Checking;
using SellingInteractive.Results;

namespace SellingInteractive.Tests;

/// <summary>Small markets whose answers can be worked out on paper.</summary>
internal static class Samples
{
    /// <summary>Both prices are 1 and the utility is 2. Half a unit of B is left; the relaxation has prices 0.8 and utility 2.5.</summary>
    public static Market Paper =>
        new MarketBuilder("paper").Product("A", 1).Product("B", 1.5).Buyer("b1", 1, 1, 1).Buyer("b2", 1, 1, 1).Build();

    /// <summary>Nobody is tied: A costs 3 and B costs 2, both sell out, and the utility is 100.</summary>
    public static Market Untied =>
        new MarketBuilder("untied").Product("A", 10).Product("B", 20).Buyer("ann", 30, 4, 1).Buyer("bob", 40, 1, 3).Build();

    /// <summary>The optimum is 12, with both prices 1. The iterative method reaches only 7 against 5.</summary>
    public static Market Greedy =>
        new MarketBuilder("greedy")
            .Product("A", 6)
            .Product("B", 6)
            .Buyer("p", 3, 1, 1)
            .Buyer("q", 2, 1, 1)
            .Buyer("r", 4, 1, 1)
            .Buyer("s", 3, 1, 1)
            .Build();

    /// <summary>A checked solution with chosen prices and bound, such as a solver might give at its time limit.</summary>
    public static Solution Stopped(Market market, Rational[] prices, short[] choices, Rational bound, Relaxation? relaxation)
    {
        var (violations, tally) = Checker.Check(market, prices, choices);
        Assert.Empty(violations);
        return new Solution(market, new SolveOptions(), new Answer(prices, choices, bound, relaxation) { ReachedTimeLimit = true }, tally);
    }
}
