namespace SellingInteractive.Tests;

public enum TieKind
{
    None,
    FewCycles,
    Everywhere,
    Near,
    Extreme,
}

/// <summary>Seeded markets with a chosen kind of ties, and with any mix of selling rules.</summary>
internal static class TiedMarkets
{
    private static readonly string[] Ticks = ["1", "0.5", "0.25", "0.05", "0.01", "1/3", "3", "0.00002", "0.00003", "1e-7", "1000"];
    private static readonly string[] Extremes = ["1e-60", "3e-25", "1", "1", "7e20", "1e60", "22/7", "123456789012345678901234567890"];

    public static Market Draw(TieKind kind, int products, int buyers, Random random)
    {
        Rational Extreme() => Rational.Parse(Extremes[random.Next(Extremes.Length)]);
        Rational Amount(int most) => kind == TieKind.Extreme && random.Next(2) == 0 ? Extreme() : random.Next(1, most + 1);
        Rational Value() =>
            kind switch
            {
                TieKind.None => new Rational(random.Next(1, 1_000_000), 100_000),
                TieKind.FewCycles => random.Next(1, 13),
                TieKind.Everywhere => random.Next(2, 4),
                TieKind.Near => random.Next(1, 4)
                    + new Rational(random.Next(-2, 3), System.Numerics.BigInteger.Pow(10, random.Next(3) == 0 ? random.Next(9, 18) : 16)),
                _ => Amount(3),
            };

        var (builder, zeros, richest) = (new MarketBuilder(), random.Next(4) * 0.25, random.GetItems<int>([1, 4, 20, 1000], 1)[0]);
        for (var j = 0; j < products; j++)
        {
            builder.Product($"P{j}", Amount((random.Next(2) == 0 ? 2 : 12) * (1 + (richest * buyers / 100))));
        }

        for (var i = 0; i < buyers; i++)
        {
            var sure = random.Next(products);
            builder.Buyer(
                $"b{i}",
                Amount(richest),
                [.. Enumerable.Range(0, products).Select(j => j != sure && random.NextDouble() < zeros ? 0 : Value())]
            );
        }

        return builder.Build();
    }

    /// <summary>The mix has a bit each for ticks, floors, unlimited supply and kept money.</summary>
    public static Market WithRules(this Market market, int mix, Random random)
    {
        var sharedTick = random.Next(2) == 0 ? random.GetItems(Ticks, 1)[0] : null;
        foreach (var name in market.Products.Select(product => product.Name))
        {
            var floor = new Rational(random.Next(1, 25), 6);
            market =
                (mix & 1) > 0 && (sharedTick is not null || random.Next(4) > 0)
                    ? market.WithTick(name, Rational.Parse(sharedTick ?? random.GetItems(Ticks, 1)[0]))
                    : market;
            market = (mix & 2) > 0 && random.Next(2) == 0 ? market.WithFloor(name, floor) : market;
            market = (mix & 4) > 0 && random.Next(3) == 0 ? market.WithFloor(name, floor).WithUnlimitedSupply(name) : market;
        }

        return market.WithKeepMoney((mix & 8) > 0);
    }
}
