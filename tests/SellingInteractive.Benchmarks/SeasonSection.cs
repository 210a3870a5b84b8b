using System.Diagnostics;

namespace SellingInteractive.Benchmarks;

/// <summary>How near a recommendation's expected sales and its search come to the exact ones, and how long it takes.</summary>
internal static class SeasonSection
{
    private const int Cases = 100;
    private const int Simulated = 2_000_000;

    public static Table Accuracy()
    {
        var table = new Table(["Figure", "Mean error", "Within the goal", "Worst"]);
        void Add(string figure, IEnumerable<double> errors, double goal)
        {
            var all = errors.ToList();
            table.Add([figure, $"{all.Average():0.00%}", $"{all.Count(error => error <= goal)} of {all.Count}", $"{all.Max():0.00%}"]);
        }

        foreach (var largest in (int[])[1, 4, 12])
        {
            var cases = Enumerable.Range(0, Cases).AsParallel().Select(seed => SeasonCases.Sales(seed, largest, Simulated)).ToList();
            var who = largest == 1 ? "single buyers" : $"parties of up to {largest}";
            Add(
                $"A product's sales, {who}",
                cases
                    .SelectMany(each => each.Forecast.Zip(each.Played))
                    .Where(sold => sold.Second >= 1)
                    .Select(sold => Math.Abs((sold.First / sold.Second) - 1)),
                0.01
            );
            Add($"All sales, {who}", cases.Select(each => Math.Abs((each.Forecast.Sum() / each.Played.Sum()) - 1)), 0.01);
        }

        Add(
            "Earnings under ceilings that oversell",
            Enumerable.Range(0, Cases).AsParallel().Select(seed => 1 - SeasonCases.ShareOfExhaustive(seed)),
            0.005
        );
        return table;
    }

    public static Table Speed()
    {
        var table = new Table(["Answers × products", "Stock", "Customers", "`solve`", "`recommend`", "Ratio", "Refits"]);
        foreach (var (answers, products) in new[] { (60, 4), (1_000, 6), (300, 20) })
        {
            foreach (var (isLimited, customers) in new[] { (true, 1_000L), (true, 1_000_000_000L), (false, 1_000L) })
            {
                var people = Wide(answers, products);
                Market For(long coming) =>
                    Populations
                        .Market(people, [.. Enumerable.Repeat(isLimited ? coming / 2 / products : default(long?), products)])
                        .Build();

                var start = Stopwatch.GetTimestamp();
                _ = For(answers).Solve();
                var solving = Stopwatch.GetElapsedTime(start).TotalSeconds;
                var forecast = For(customers).Recommend(new ForecastOptions { Customers = customers });
                var recommending = Stopwatch.GetElapsedTime(start).TotalSeconds - solving;
                table.Add([
                    $"{answers:N0} × {products}",
                    isLimited ? "for half" : "unlimited",
                    $"{customers:N0}",
                    $"{solving:0.00} s",
                    $"{recommending:0.00} s",
                    $"{recommending / solving:0.0}",
                    $"{forecast.Fits.Count}",
                ]);
            }
        }

        return table;
    }

    private static List<Person> Wide(int answers, int products)
    {
        var random = new Random(1);
        Person Draw(int _)
        {
            var purse = 0.5 + random.NextDouble();
            var sure = random.Next(products);
            decimal Value(int product) =>
                product == sure || random.NextDouble() < 0.7
                    ? (decimal)Math.Round((80 + (20 * product)) * purse * (0.7 + (0.6 * random.NextDouble())))
                    : 0;
            return new Person([.. Enumerable.Range(0, products).Select(Value)]);
        }

        return [.. Enumerable.Range(0, answers).Select(Draw)];
    }
}
