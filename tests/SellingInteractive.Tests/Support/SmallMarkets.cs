using CsCheck;

namespace SellingInteractive.Tests;

/// <summary>Markets small enough for brute force, drawn from few numbers so that ties abound.</summary>
internal static class SmallMarkets
{
    private static readonly string[][] Palettes =
    [
        ["1"],
        ["1", "2"],
        ["1", "2", "3", "4", "6"],
        ["1", "2", "3", "5", "7", "11", "12", "17", "20", "31"],
        ["0.1", "0.3", "0.7", "2.1", "1.1", "3.3"],
        ["1/3", "2/3", "1/7", "1", "22/7"],
        ["100000000000000001", "100000000000000000", "99999999999999999", "200000000000000002"],
        ["1", "1.0000000000001", "1.0000000000003", "1.000000000002", "1.00000000001"],
        ["9223372036854775807", "18446744073709551614", "4611686018427387904", "123456789012345678901234567890"],
        ["1e-60", "3e-25", "1", "7e20", "1e60"],
    ];

    public static Gen<Market> WithProducts(int fewest, int most, int mostBuyers) =>
        Gen.Select(Gen.Int[fewest, most], Gen.Int[1, mostBuyers], Gen.Int[0, int.MaxValue])
            .Select((products, buyers, seed) => Draw(products, buyers, new Random(seed)));

    /// <summary>Runs the property on the same markets every time; CsCheck's own seed fixes only the first of a run.</summary>
    public static void ForAll<T>(this Gen<T> generator, int count, Action<T> property)
    {
        var random = new PCG(1, 20261220);
        for (var i = 0; i < count; i++)
        {
            var sample = generator.Generate(random, null, out _);
            try
            {
                property(sample);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Sample {i} fails:\n{(sample is Market market ? Table(market) : sample)}", failure);
            }
        }
    }

    public static Market Build(Rational[] supplies, params (Rational Budget, Rational[] Values)[] buyers)
    {
        var builder = new MarketBuilder();
        foreach (var (j, supply) in supplies.Index())
        {
            builder.Product($"P{j + 1}", supply);
        }

        foreach (var (i, buyer) in buyers.Index())
        {
            builder.Buyer($"b{i + 1}", buyer.Budget, buyer.Values);
        }

        return builder.Build();
    }

    public static Market AllTied(Rational[] supplies, IEnumerable<Rational> budgets) =>
        Build(supplies, [.. budgets.Select(budget => (budget, Array.ConvertAll(supplies, _ => (Rational)1)))]);

    /// <summary>The same market with its buyers and its products in other orders.</summary>
    public static Market Shuffled(this Market market)
    {
        var buyers = market.Buyers.Select(buyer => (buyer.Budget, Enumerable.Reverse(buyer.Values).ToArray())).ToArray();
        new Random(1).Shuffle(buyers);
        return Build([.. market.Products.Reverse().Select(product => product.Supply)], buyers);
    }

    private static string Table(Market market) =>
        $"supply,,{string.Join(',', market.Products.Select(product => product.Supply))}\n"
        + string.Join('\n', market.Buyers.Take(50).Select(buyer => $"{buyer.Name},{buyer.Budget},{string.Join(',', buyer.Values)}"));

    private static Market Draw(int products, int buyers, Random random)
    {
        // The plain palettes come up more often, since they make the most ties.
        Func<Rational> Source(double zeros)
        {
            var palette = Palettes[random.Next(random.Next(2) == 0 ? 4 : Palettes.Length)];
            return () => random.NextDouble() < zeros ? 0 : Rational.Parse(palette[random.Next(palette.Length)]);
        }

        var (supply, budget, value) = (Source(0), Source(0.05), Source(random.Next(3) * 0.25));
        var rows = Enumerable
            .Range(0, buyers)
            .Select(_ => (Budget: budget(), Values: Enumerable.Range(0, products).Select(_ => value()).ToArray()))
            .ToArray();
        return rows.Any(row => row.Budget > 0 && row.Values.Any(cell => cell > 0))
            ? Build([.. Enumerable.Range(0, products).Select(_ => supply())], rows)
            : Draw(products, buyers, random);
    }
}
