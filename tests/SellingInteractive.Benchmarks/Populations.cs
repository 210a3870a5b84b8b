namespace SellingInteractive.Benchmarks;

/// <summary>
/// Seeded people who value four products, worth 80 to 320 to a typical one. Each wants one for sure, and each other with a chance of 0.7.
/// </summary>
internal static class Populations
{
    public static readonly string[] Kinds = ["smooth", "segmented", "heaped", "heavy-tailed"];

    public static readonly int[] Worths = [80, 160, 240, 320];

    public static List<Person> Of(string kind, int count, int seed = 1)
    {
        var random = new Random(seed);
        double LogNormal(double spread) =>
            Math.Exp(spread * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble()));

        Person Draw(int _)
        {
            var (purse, taste) = kind switch
            {
                "segmented" => ((random.NextDouble() < 0.3 ? 2 : 0.6) * LogNormal(0.08), 0.08),
                "heavy-tailed" => (0.6 * Math.Pow(1 - random.NextDouble(), -1 / 2.5) * LogNormal(0.2), 0.2),
                _ => (LogNormal(0.3), 0.2),
            };
            var step = kind == "heaped" ? ((int[])[10, 50, 50, 100])[random.Next(4)] : 1;
            var sure = random.Next(Worths.Length);
            decimal Value(int worth, int product) =>
                product == sure || random.NextDouble() < 0.7
                    ? step * (decimal)Math.Max(1, Math.Round(worth * purse * LogNormal(taste) / step))
                    : 0;
            return new Person([.. Worths.Select(Value)]);
        }

        return [.. Enumerable.Range(0, count).Select(Draw)];
    }

    /// <summary>A market of whole units, with these people as its buyers and products P1, P2 and so on.</summary>
    public static MarketBuilder Market(IEnumerable<Person> people, IReadOnlyList<long?> stocks)
    {
        var builder = new MarketBuilder().WholeUnits().Tick(1);
        foreach (var (product, stock) in stocks.Index())
        {
            _ = stock is { } units ? builder.Product($"P{product + 1}", units) : builder.UnlimitedProduct($"P{product + 1}");
        }

        foreach (var (row, person) in people.Index())
        {
            var values = person.Values.Select((value, product) => ($"P{product + 1}", (Rational)value));
            builder.Buyer($"b{row + 1}", values, person.Units, budget: person.Budget is { } budget ? budget : default(Rational?));
        }

        return builder;
    }
}
