using CsCheck;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Proofs;
using SellingInteractive.Results;

namespace SellingInteractive.Tests;

/// <summary>Small markets whose answers can be worked out on paper.</summary>
internal static class Samples
{
    /// <summary>With single spaces, so that a test need not know where lines wrap and columns start.</summary>
    public static string OneLine(string text) => string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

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

    /// <summary>Sedan sells out at 16/5. Van costs 64/15, where cy is tied and takes a Sedan.</summary>
    public static Market Rides =>
        new MarketBuilder("rides")
            .Product("Sedan", 10)
            .Product("Van", 5)
            .Buyer("ann", 20, 3, 1)
            .Buyer("bob", 16, 1, 2)
            .Buyer("cy", 12, 3, 4)
            .Build();

    /// <summary>
    /// Tea costs 3. Ann spends 18, bob takes the 4 units that are left and keeps 8, and cy walks away. The utility is 55.
    /// </summary>
    public static Market Keeping =>
        new MarketBuilder("keeping").Product("Tea", 10).Buyer("ann", 18, 5).Buyer("bob", 20, 3).Buyer("cy", 5, 2).KeepMoney().Build();

    /// <summary>Small markets full of ties, each with some mix of the selling rules.</summary>
    public static Gen<Market> UnderRules =>
        Gen.Select(SmallMarkets.WithProducts(1, 4, 6), Gen.Int[0, int.MaxValue], (market, seed) => WithRules(market, new Random(seed)))
            .Where(market => market.HasRules);

    /// <summary>A checked solution with chosen prices and bound, such as a solver might give at its time limit.</summary>
    public static Solution Stopped(
        Market market,
        Rational[] prices,
        short[] choices,
        Rational bound,
        Relaxation? relaxation,
        bool byUser = false
    )
    {
        var (violations, tally) = Checker.Check(market, prices, choices);
        Assert.Empty(violations);
        var options = new SolveOptions { Stop = new CancellationToken(byUser) };
        var answer = new Answer(prices, choices, new PriceSteps([]), relaxation) { ReachedTimeLimit = true };
        return new Solution(market, options, answer, tally, tally.Utility(prices), new Certificate(bound, ProofStatus.Checked, null));
    }

    /// <summary>A text view with its paragraphs on one line each.</summary>
    public static string Unwrapped(this string text) => text.Replace('\n', ' ');

    public static Dictionary<string, Rational> Prices(params (string Product, Rational Price)[] prices) =>
        prices.ToDictionary(price => price.Product, price => price.Price);

    public static List<int> BestProducts(Buyer buyer, Rational[] prices)
    {
        var yields = buyer.Values.Select((value, product) => value.IsZero || buyer.Budget.IsZero ? 0 : value / prices[product]).ToList();
        return [.. Enumerable.Range(0, prices.Length).Where(product => yields[product] > 0 && yields[product] == yields.Max())];
    }

    private static Market WithRules(Market market, Random random)
    {
        Rational[] amounts = [0.01, 0.25, new Rational(1, 3), 1, 2];
        foreach (var name in market.Products.Select(product => product.Name).ToList())
        {
            market = random.Next(2) == 0 ? market.WithTick(name, amounts[random.Next(amounts.Length)]) : market;
            if (random.Next(3) == 0)
            {
                market = market.WithFloor(name, amounts[random.Next(amounts.Length)]);
                market = random.Next(3) == 0 ? market.WithUnlimitedSupply(name) : market;
            }
        }

        return market.WithKeepMoney(random.Next(2) == 0);
    }
}
