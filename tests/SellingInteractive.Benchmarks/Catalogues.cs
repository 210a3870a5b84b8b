using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Benchmarks;

/// <summary>A seeded market with few buyers for each product. Supplies and budgets are as in <see cref="Inputs.ManyProducts"/>.</summary>
internal sealed record Catalogue(string Name, int Buyers, int Products, int Wishes, int GreatestValue)
{
    public Market Build()
    {
        var (random, budgets, values) = (new Random(1), new ColumnBuilder(Buyers), new ValueTableBuilder());
        Product[] products = [.. Enumerable.Range(0, Products).Select(product => new Product($"P{product + 1}", random.Next(500, 1501)))];
        var order = Enumerable.Range(0, Products).ToArray();
        for (var row = 0; row < Buyers; row++)
        {
            budgets.Add(Inputs.LogNormalCents(random), -2);
            for (var wish = 0; wish < Wishes; wish++)
            {
                var pick = random.Next(wish, Products);
                (order[wish], order[pick]) = (order[pick], order[wish]);
                values.Next(row, order[wish]).Add(random.Next(1, GreatestValue + 1), 0);
            }
        }

        return new Market(Name, products, BuyerNames.Numbered(Buyers), budgets.Build(), values.Build(Buyers, Products));
    }
}

internal static class Catalogues
{
    public static readonly Catalogue[] All =
    [
        new("dense-50", 1_000, 50, 50, 1_000_000),
        new("dense-200", 3_000, 200, 200, 1_000_000),
        new("dense-1000", 3_000, 1_000, 1_000, 1_000_000),
        new("five-buyers", 5, 1_000, 1_000, 1_000_000),
        new("sparse-900", 10_000, 900, 10, 1_000_000),
        new("sparse-million", 100_000, 900, 10, 1_000_000),
        new("sparse-5000", 50_000, 5_000, 8, 1_000_000),
        new("scores-50", 1_000, 50, 50, 100),
        new("scores-200", 3_000, 200, 200, 100),
        new("stars-1000", 900, 1_000, 60, 5),
    ];

    public static Catalogue Named(string name) => All.Single(catalogue => catalogue.Name == name);
}
