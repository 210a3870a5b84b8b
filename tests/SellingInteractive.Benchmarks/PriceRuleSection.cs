namespace SellingInteractive.Benchmarks;

/// <summary>Surveys under price rules, beside mixed-integer solvers with the same rules.</summary>
internal static class PriceRuleSection
{
    private const double Scarce = 0.6;

    public static Table Run(string[] peers, TimeSpan limit)
    {
        (string Rules, Func<Market, Market> Apply, int Buyers, int Products, bool IsProvable)[] shapes =
        [
            ("ending 9, an order, a rival", market => Plans(market, 9), 1_000, 4, true),
            ("ending .99, an order, a rival", market => Plans(market, 0.99m), 1_000, 4, true),
            ("ending 9, limits on change", market => Limited(market, 9), 300, 10, true),
            ("ending .99, limits on change", market => Limited(market, 0.99m), 300, 10, true),
            ("ending 9, an order, a rival", market => Plans(market, 9), 1_000, 40, false),
            ("ending 9, limits on change", market => Limited(market, 9), 1_000, 40, false),
        ];
        var table = new Table(["Market", "Rules", "Revenue", "Ours", .. peers]);
        foreach (var (rules, apply, buyers, products, isProvable) in shapes)
        {
            foreach (var share in (double[])[0, Scarce])
            {
                var market = apply(Surveys.Few(buyers, products, share, step: 5).WithTick(0.01m));
                var (solution, seconds) = isProvable ? Timing.Warm(() => market.Solve(), warmUp: 1) : Timing.Once(() => market.Solve());
                var claims = peers.Select(peer =>
                    isProvable ? RevenueSection.Describe(EnvyFreePeer.Run(peer, market, limit), solution, seconds) : "not run"
                );
                table.Add([
                    RevenueSection.Describe(buyers, products, share),
                    rules,
                    $"{solution.Revenue.ToDouble():#,0.##}",
                    solution.Status == SolutionStatus.Optimal
                        ? $"proven in {Table.Time(seconds)}"
                        : $"gap {solution.Gap * 100:0.##}% in {Table.Time(seconds)}",
                    .. claims,
                ]);
            }
        }

        return table;
    }

    // The rival is one more product. Each buyer values it as the mean of those that they want, and it costs the mean of all.
    private static Market Plans(Market market, Rational ending)
    {
        var builder = new MarketBuilder(market.Name).WholeUnits();
        foreach (var product in market.Products)
        {
            _ = product.IsUnlimited ? builder.UnlimitedProduct(product.Name) : builder.Product(product.Name, product.Supply);
        }

        builder
            .Rule(PriceRule.Rival("Rival", 200))
            .Rule(PriceRule.Ending(ending))
            .Rule(PriceRule.Order(market.Products.Select(product => product.Name)));
        foreach (var buyer in market.Buyers)
        {
            var mean = buyer.Values.Where(value => value > 0).Average(value => value.ToDouble());
            builder.Buyer(
                buyer.Name,
                [.. market.Products.Select(product => product.Name).Zip(buyer.Values), ("Rival", 5 * (long)Math.Round(mean / 5))]
            );
        }

        return builder.Build();
    }

    // Today each product costs what it is worth to a typical buyer, or a tenth over its least valid price if that is more.
    private static Market Limited(Market market, Rational ending)
    {
        var least = market.WithGoal(Goal.Utility).Solve().Products;
        foreach (var (index, product) in market.Products.Index())
        {
            var worth = 80 + (240.0 * index / (market.Products.Count - 1));
            market = market.WithTodayPrice(product.Name, (long)Math.Max(worth, 1.1 * least[index].Price.ToDouble()));
        }

        return market.WithPriceRules(PriceRule.Ending(ending), PriceRule.MaxRisePercent(20), PriceRule.MaxCutPercent(20));
    }
}
