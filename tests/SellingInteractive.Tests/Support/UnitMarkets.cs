using SellingInteractive.Numbers;

namespace SellingInteractive.Tests;

/// <summary>
/// Seeded markets of whole units that are small enough for <see cref="UnitBruteForce"/>. Each switches every rule on or off, and crosses
/// that with many ties, values off the tick, near-ties, buyers of very different sizes and currencies from 1e-20 to 1e20.
/// </summary>
internal static class UnitMarkets
{
    private const long Huge = 1_000_000_000;

    /// <param name="seed">Picks the market.</param>
    /// <param name="goal">Its goal.</param>
    /// <param name="size">Times as many buyers and products as an exhaustive search can take.</param>
    public static Market Random(int seed, Goal goal = Goal.Utility, int size = 1)
    {
        var random = new SplitMix((ulong)seed);
        bool OneIn(int many) => random.Below(many) == 0;
        T Pick<T>(params T[] options) => options[random.Below(options.Length)];

        var (hasUnits, hasCounts, hasBudgets, hasGiants) = (OneIn(2), OneIn(2), OneIn(2), OneIn(5));
        var (hasFloors, hasCosts, hasUnlimited, hasMixedTicks) = (OneIn(3), OneIn(2), OneIn(3), OneIn(3));
        var coin = Pick<Rational>(1, 1, 1, 0.01m, new(1, 3), Rational.FromDecimal(1, -20), Rational.FromDecimal(1, 20));
        Rational[] offsets = Pick<Rational[]>([0], [0], [0, 0.5m], [0, 0.3m, new(2, 3)], [0, 0, 1e-15m, -1e-15m]);
        var products = 1 + random.Below(3 * size) + (OneIn(4) ? 1 : 0);
        var top = size * (products > 3 ? Pick(2, 4) : Pick(2, 5, 9));
        Rational Amount(int most) => (1 + random.Below(most) + Pick(offsets)) * coin;

        var builder = new MarketBuilder($"units-{seed}").WholeUnits().Goal(goal);
        for (var product = 0; product < products; product++)
        {
            var name = $"P{product}";
            var supply = 1 + random.Below(hasUnits || hasCounts ? 6 : 2) + (hasGiants && OneIn(2) ? Huge - 1 : 0);
            _ = hasUnlimited && OneIn(2) ? builder.UnlimitedProduct(name) : builder.Product(name, supply);
            builder.Tick(name, coin * (hasMixedTicks ? Pick<Rational>(1, 2, 1.5m) : 1));
            _ = hasFloors && OneIn(2) ? builder.Floor(name, Amount(top / 2)) : builder;
            _ = hasCosts && !OneIn(3) ? builder.Cost(name, Amount(top / 2)) : builder;
        }

        var hasGiantCount = false;
        for (var buyer = random.Below(6 * size); buyer >= 0; buyer--)
        {
            var wanted = Enumerable.Range(0, products).Where(_ => !OneIn(4)).DefaultIfEmpty(0);
            (string, Rational)[] values = [.. wanted.Select(product => ($"P{product}", Amount(top)))];
            var units = hasUnits ? Pick(1L, 1, 2, 3) : 1;
            var count = hasCounts ? Pick(1L, 1, 2, 3) : 1;
            if (hasGiants && OneIn(3))
            {
                // The exhaustive search can pour one huge count into the room that is left, and no more.
                var isCounted = !hasGiantCount && OneIn(2);
                hasGiantCount |= isCounted;
                count = isCounted ? (Huge / units) + random.Below(3) : count;
                units = isCounted ? units : Huge;
            }

            builder.Buyer($"b{buyer}", values, units, count, hasBudgets && OneIn(2) ? Amount(top) * Pick(1, units) : default(Rational?));
        }

        return builder.Build();
    }

    /// <summary>
    /// With enough further buyers, of every size, for the solver to guess. None gains at the least prices, so those stay the least.
    /// </summary>
    public static Market WithOutbidCrowd(Market market, Rational[] leastPrices, int seed)
    {
        var random = new SplitMix((ulong)seed);
        T Pick<T>(params T[] options) => options[random.Below(options.Length)];

        long[] sizes = Pick<long[]>([1], [1, 1, 2, 3], [1, 1, 1, 2, 3, 1_000_000]);
        var builder = Restocked(market);
        foreach (var buyer in market.Buyers)
        {
            builder.Buyer(buyer.Name, ValuesOf(market, buyer), buyer.Units, buyer.Count, BudgetOf(buyer));
        }

        for (var row = 0; row < 32 * leastPrices.Length; row++)
        {
            var values = market.Products.Zip(leastPrices, (product, price) => (product.Name, price * Pick<Rational>(0, 0.5m, 0.9m, 1)));
            builder.Buyer($"outbid{row}", values, units: Pick(sizes), count: Pick(sizes));
        }

        return builder.Build();
    }

    /// <summary>The same market with no counts.</summary>
    public static Market WithARowEach(Market market)
    {
        var builder = Restocked(market);
        foreach (var buyer in market.Buyers)
        {
            for (var copy = 0; copy < buyer.Count; copy++)
            {
                builder.Buyer($"{buyer.Name}-{copy}", ValuesOf(market, buyer), buyer.Units, budget: BudgetOf(buyer));
            }
        }

        return builder.Build();
    }

    // The products, with their least prices as floors.
    private static MarketBuilder Restocked(Market market)
    {
        var builder = new MarketBuilder(market.Name).WholeUnits().Goal(market.Goal);
        foreach (var product in market.Products)
        {
            _ = product.IsUnlimited ? builder.UnlimitedProduct(product.Name) : builder.Product(product.Name, product.Supply);
            builder.Tick(product.Name, product.Tick.Value).Floor(product.Name, product.LeastPrice);
        }

        return builder;
    }

    private static IEnumerable<(string, Rational)> ValuesOf(Market market, Buyer buyer) =>
        market.Products.Select(product => product.Name).Zip(buyer.Values);

    private static Rational? BudgetOf(Buyer buyer) => buyer.HasBudget ? buyer.Budget : default(Rational?);
}
