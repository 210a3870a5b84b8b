using System.Numerics;

namespace SellingInteractive.Tests;

/// <summary>What the lowest bits of a seed put into its market.</summary>
[Flags]
public enum Mix
{
    Any = 0,
    Ticks = 1,
    Floors = 2,
    UnlimitedSupply = 4,
    KeptMoney = 8,
    NearTies = 16,
    Giants = 32,
}

/// <summary>
/// Seeded markets that cross every mix of selling rules with near-ties, with buyers and supplies of very different sizes, and with
/// mixed ticks. Faults that none of these shows alone have shown where they meet.
/// </summary>
internal static class CrossedMarkets
{
    private static readonly string[] Ticks = ["1", "0.5", "0.05", "0.01", "0.01", "1/3", "3", "0.00002", "0.00003", "1e-7", "1000"];

    public static Market Draw(int seed, int products, int buyers)
    {
        var random = new Random(seed);
        bool Has(Mix part) => ((Mix)seed).HasFlag(part);
        Rational TenTo(int least, int most) => BigInteger.Pow(10, random.Next(least, most + 1));
        var hasLoneGiant = Has(Mix.Giants) && random.Next(2) == 0;
        Rational Sized(int most) => random.Next(1, most + 1) * (Has(Mix.Giants) && !hasLoneGiant && random.Next(3) == 0 ? TenTo(2, 9) : 1);
        var coin = TenTo(0, 3);
        var greatestValue = random.GetItems([3, 6, 30], 1)[0];
        Rational Value() => random.Next(1, greatestValue + 1) * (1 + (Has(Mix.NearTies) ? random.Next(-2, 3) / TenTo(7, 20) : 0));

        var builder = new MarketBuilder();
        for (var product = 0; product < products; product++)
        {
            builder.Product($"P{product}", Sized(6));
        }

        var zeros = random.Next(3) * 0.25;
        var giantsProduct = hasLoneGiant ? random.Next(products) : -1;
        for (var buyer = 0; buyer < buyers; buyer++)
        {
            var isGiant = hasLoneGiant && buyer == 0;
            var wanted = isGiant ? giantsProduct : random.Next(products);
            bool Wants(int product) => product == wanted || (!isGiant && random.NextDouble() >= zeros);
            Rational[] values = [.. Enumerable.Range(0, products).Select(product => Wants(product) ? Value() * coin : 0)];
            builder.Buyer($"b{buyer}", Sized(40) * coin * (isGiant ? TenTo(2, 9) : 1), values);
        }

        var market = builder.Build().WithKeepMoney(Has(Mix.KeptMoney));

        // The solver treats ticks in two ways, which meet at a ten-thousandth of the price.
        Rational Tick() => random.Next(3) == 0 ? coin / 2_000 : Rational.Parse(random.GetItems(Ticks, 1)[0]);
        var sharedTick = random.Next(2) == 0 ? Tick() : default(Rational?);
        foreach (var (index, name) in market.Products.Select(product => product.Name).Index())
        {
            var floor = new Rational(random.Next(1, 61), 6) * coin;
            if (Has(Mix.Ticks) && (sharedTick is not null || random.Next(4) > 0))
            {
                market = market.WithTick(name, sharedTick ?? Tick());
            }

            if (Has(Mix.UnlimitedSupply) && random.Next(4) < (index == giantsProduct ? 3 : 1))
            {
                market = market.WithFloor(name, floor).WithUnlimitedSupply(name);
            }
            else if (Has(Mix.Floors) && random.Next(2) == 0)
            {
                market = market.WithFloor(name, floor);
            }
        }

        return market;
    }

    /// <summary>Small enough for <see cref="BruteForce"/>.</summary>
    public static Market Small(int seed)
    {
        var random = new Random(~seed);
        var products = random.Next(2, 5);
        return Draw(seed, products, random.Next(2, 9 - products));
    }

    /// <summary>The same market in another order and another currency. Its utilities are the old ones times the rate.</summary>
    public static Market Restated(this Market market, Rational rate, int seed)
    {
        var random = new Random(seed);
        var order = Enumerable.Range(0, market.Products.Count).ToArray();
        var buyers = market.Buyers.ToArray();
        random.Shuffle(order);
        random.Shuffle(buyers);

        var builder = new MarketBuilder();
        var products = Array.ConvertAll(order, index => market.Products[index]);
        Array.ForEach(products, product => builder.Product(product.Name, product.IsUnlimited ? 1 : product.Supply));
        foreach (var buyer in buyers)
        {
            builder.Buyer(buyer.Name, buyer.Budget * rate, Array.ConvertAll(order, index => buyer.Values[index] * rate));
        }

        var restated = builder.Build().WithKeepMoney(market.KeepMoney);
        foreach (var product in products)
        {
            restated = product.Tick is { } tick ? restated.WithTick(product.Name, tick * rate) : restated;
            restated = product.Floor is { } floor ? restated.WithFloor(product.Name, floor * rate) : restated;
            restated = product.IsUnlimited ? restated.WithUnlimitedSupply(product.Name) : restated;
        }

        return restated;
    }
}
