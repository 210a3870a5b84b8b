namespace SellingInteractive.Benchmarks;

/// <summary>Seeded markets of whole units.</summary>
internal static class Surveys
{
    private static readonly int[] PartySizes = [1, 1, 2, 2, 2, 3, 4, 4, 5, 6];

    /// <summary>Products are worth from 80 to 320, and each buyer wants one for sure and each other with a chance of 0.7.</summary>
    /// <param name="buyers">How many.</param>
    /// <param name="products">How many.</param>
    /// <param name="share">All stock as a share of the buyers, with more of the cheaper products; 0 for unlimited.</param>
    /// <param name="step">Values are multiples of this, and prices of 1.</param>
    /// <param name="parties">Buyers want up to six units, and the stock grows with them.</param>
    /// <param name="budgets">Each has a budget of about 245 a unit, in steps of 50.</param>
    public static Market Few(int buyers, int products, double share, int step, bool parties = false, bool budgets = false)
    {
        var random = new MersenneTwister(1);
        var terms = new MersenneTwister(1);
        var builder = new MarketBuilder($"survey-{buyers}-{products}").WholeUnits().Tick(1);
        for (var product = 0; product < products; product++)
        {
            var stock = Math.Max(1, Math.Round(buyers * share * 2 * (products - product) / products / (products + 1)));
            stock = Math.Round(stock * (parties ? PartySizes.Average() : 1));
            _ = share > 0 ? builder.Product($"P{product + 1}", (long)stock) : builder.UnlimitedProduct($"P{product + 1}");
        }

        var names = Enumerable.Range(1, products).Select(product => $"P{product}").ToArray();
        for (var buyer = 1; buyer <= buyers; buyer++)
        {
            var purse = random.LogNormal(0.3);
            var sure = random.Below(products);
            List<(string, Rational)> values = [];
            for (var product = 0; product < products; product++)
            {
                if (product == sure || random.Fraction() < 0.7)
                {
                    var worth = 80 + (240.0 * product / Math.Max(1, products - 1));
                    values.Add((names[product], step * (long)Math.Max(1, Math.Round(worth * purse * random.LogNormal(0.2) / step))));
                }
            }

            var units = parties ? PartySizes[terms.Below(PartySizes.Length)] : 1;
            var budget = 50 * (long)Math.Max(1, Math.Round(units * Math.Exp(5.5) * terms.LogNormal(0.4) / 50));
            builder.Buyer($"b{buyer}", [.. values], units, budget: budgets ? budget : default(Rational?));
        }

        return builder.Build();
    }

    /// <summary>Each buyer wants a few products drawn at random, and the stock of each is drawn up to twice its even share.</summary>
    public static Market Many(int buyers, int products, int wants, double share)
    {
        var random = new MersenneTwister(1);
        var builder = new MarketBuilder($"survey-{buyers}-{products}").WholeUnits().Tick(1);
        var worths = new double[products];
        for (var product = 0; product < products; product++)
        {
            worths[product] = 80 + (240 * random.Fraction());
            builder.Product($"P{product + 1}", 1 + random.Below((int)(2 * share * buyers / products) - 1));
        }

        for (var buyer = 1; buyer <= buyers; buyer++)
        {
            var purse = random.LogNormal(0.3);
            var values = new SortedDictionary<int, long>();
            while (values.Count < wants)
            {
                var product = random.Below(products);
                values[product] = (long)Math.Round(worths[product] * purse * random.LogNormal(0.2));
            }

            builder.Buyer($"b{buyer}", [.. values.Select(value => ($"P{value.Key + 1}", (Rational)value.Value))]);
        }

        return builder.Build();
    }
}
