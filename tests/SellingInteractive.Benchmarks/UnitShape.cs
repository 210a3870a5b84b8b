using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Benchmarks;

/// <summary>A seeded market of buyers who want one unit each and have no budget, with values in cents.</summary>
/// <param name="Buyers">How many.</param>
/// <param name="Products">How many.</param>
/// <param name="Wants">How many products each buyer values.</param>
/// <param name="StockShare">All the stock, as a share of the buyers.</param>
/// <param name="IsCorrelated">
/// True where a value is the product's worth times the buyer's purse times noise, so that all want the same products. Otherwise each is
/// drawn on its own, up to 100.
/// </param>
internal sealed record UnitShape(int Buyers, int Products, int Wants, double StockShare, bool IsCorrelated)
{
    public Market Build(int seed = 1)
    {
        var random = new Random(seed);
        double LogNormal(double spread) =>
            Math.Exp(spread * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble()));

        var supply = Math.Max(1, (long)Math.Round(StockShare * Buyers / Products));
        Product[] products = [.. Enumerable.Range(1, Products).Select(number => new Product($"P{number}", supply))];
        var order = Enumerable.Range(0, Products).ToArray();
        var values = new ValueTableBuilder(Buyers * Wants);
        for (var row = 0; row < Buyers; row++)
        {
            for (var want = 0; want < Wants; want++)
            {
                var pick = random.Next(want, Products);
                (order[want], order[pick]) = (order[pick], order[want]);
            }

            order.AsSpan(0, Wants).Sort();
            var purse = LogNormal(0.3);
            foreach (var product in order.AsSpan(0, Wants))
            {
                var worth = 8_000 + (24_000.0 * product / Math.Max(1, Products - 1));
                values.Next(row, product).Add(IsCorrelated ? 1 + (long)(worth * purse * LogNormal(0.2)) : random.Next(1, 10_001), -2);
            }
        }

        var noBudgets = new Column(new long[Buyers], Buyers, 0, null, []);
        var table = values.Build(Buyers, Products);
        return new Market("units", products, BuyerNames.Numbered(Buyers), noBudgets, table, terms: BuyerTerms.Unbudgeted(Buyers))
        {
            StatedGoal = Goal.Utility,
        };
    }
}
