using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Benchmarks;

/// <summary>The seeded markets and files that the benchmarks measure.</summary>
internal static class Inputs
{
    public static readonly string[] PublicNames = ["wholesale-2", "retail-2", "wholesale-6", "courses-23", "retail-20"];

    public static string Repository { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", ".."));

    public static string MillionRows => field ??= WriteMillionRows();

    /// <summary>Two products; budgets in cents up to 1,000, and values of six digits.</summary>
    public static Market TwoProducts(int buyers, string order)
    {
        var random = new Random(1);
        var rows = new (long Cents, long A, long B)[buyers];
        foreach (ref var row in rows.AsSpan())
        {
            row =
                order == "tied"
                    ? (random.Next(100, 100_000), 300, 200)
                    : (random.Next(100, 100_000), random.Next(1, 1_000_000), random.Next(1, 1_000_000));
        }

        if (order is "sorted" or "reversed")
        {
            Array.Sort(Array.ConvertAll(rows, row => (order == "sorted" ? 1.0 : -1.0) * row.A / row.B), rows);
        }

        return Build(buyers, [131_000, 47_000], row => rows[row].Cents, (row, product) => product == 0 ? rows[row].A : rows[row].B);
    }

    /// <summary>Supplies from 500 to 1,500. Budgets are log-normal (median 100, σ = 1) in cents, or all 100.</summary>
    public static Market ManyProducts(int buyers, int products, int greatestValue, bool equalBudgets = false, int seed = 1)
    {
        var random = new Random(seed);
        int[] supplies = [.. Enumerable.Range(0, products).Select(_ => random.Next(500, 1501))];
        return Build(buyers, supplies, _ => equalBudgets ? 10_000 : LogNormalCents(random), (_, _) => random.Next(1, greatestValue + 1));
    }

    public static long LogNormalCents(Random random) =>
        1 + (long)(10_000 * Math.Exp(Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble())));

    public static Market FifteenDigitTies(int buyers)
    {
        var random = new Random(buyers);
        return Build(buyers, [1, 1], _ => random.NextInt64(100_000_000_000_000, 1_000_000_000_000_000), (_, _) => 1);
    }

    /// <summary>One buyer more than products, with nearly equal budgets, and everyone tied between everything.</summary>
    public static Market OneBuyerTooMany(int products)
    {
        var random = new Random(products);
        return Build(products + 1, [.. Enumerable.Range(100, products)], _ => random.Next(10_000, 11_000), (_, _) => 1);
    }

    public static Market Case(string file) => MarketFile.Read(Path.Combine(Repository, "tests", "SellingInteractive.Tests", "Cases", file));

    public static Market? PublicMarket(string name)
    {
        var path = Path.Combine(Repository, "..", "shared", "data", name + ".csv");
        return File.Exists(path) ? MarketFile.Read(path) : null;
    }

    private static Market Build(int buyers, int[] supplies, Func<int, long> cents, Func<int, int, long> value)
    {
        var (budgets, values) = (new ColumnBuilder(buyers), Array.ConvertAll(supplies, _ => new ColumnBuilder(buyers)));
        for (var row = 0; row < buyers; row++)
        {
            budgets.Add(cents(row), -2);
            for (var product = 0; product < values.Length; product++)
            {
                values[product].Add(value(row, product), 0);
            }
        }

        Product[] products = [.. supplies.Select((supply, product) => new Product($"P{product + 1}", supply))];
        return new Market(
            "benchmark",
            products,
            BuyerNames.Numbered(buyers),
            budgets.Build(),
            ValueTable.OfColumns(buyers, Array.ConvertAll(values, column => column.Build()))
        );
    }

    private static string WriteMillionRows()
    {
        var (path, random) = (Path.Combine(Repository, "artifacts", "million-rows.csv"), new Random(1));
        string Amount(int mostCents) => $"{random.Next(1, mostCents) / 100m:F2}";

        // Names that count up would spare the reader its search for duplicates.
        var numbers = Enumerable.Range(1, 1_000_000).ToArray();
        random.Shuffle(numbers);
        var rows = numbers.Select(number => $"b{number},{Amount(100_000)},{Amount(10_000)},{Amount(10_000)}");
        File.WriteAllLines(path, rows.Prepend("supply,,131000,47000").Prepend("buyer,budget,A,B"));
        return path;
    }
}
