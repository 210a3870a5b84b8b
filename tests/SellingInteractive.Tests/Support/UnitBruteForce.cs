namespace SellingInteractive.Tests;

/// <summary>What exhaustive search finds in a market of whole units.</summary>
/// <param name="LeastPrices">Each product's least price in any valid outcome.</param>
/// <param name="Utility">The most surplus.</param>
/// <param name="RevenueAtLeastPrices">The most revenue at the least prices.</param>
/// <param name="Revenue">The most revenue.</param>
/// <param name="Profit">The most profit.</param>
internal sealed record UnitOptima(
    Rational[] LeastPrices,
    Rational Utility,
    Rational RevenueAtLeastPrices,
    Rational Revenue,
    Rational Profit
)
{
    public Rational Of(Goal goal) =>
        goal switch
        {
            Goal.Utility => Utility,
            Goal.Revenue => Revenue,
            _ => Profit,
        };
}

/// <summary>Tries every list of allowed prices and every placement, straight from the definition and with the public API alone.</summary>
internal static class UnitBruteForce
{
    // One row may have a greater count. It is placed last, into the room that the others leave.
    private const int MostEnumerated = 10;

    public static UnitOptima Solve(Market market)
    {
        var valid = PriceLists(market)
            .Select(prices => (Prices: prices, Totals: At(market, prices)))
            .Where(outcome => outcome.Totals is not null)
            .Select(outcome => (outcome.Prices, Totals: outcome.Totals.Value))
            .ToList();
        Rational[] least = [.. market.Products.Select((_, product) => valid.Min(outcome => outcome.Prices[product]))];
        return new UnitOptima(
            least,
            valid.Max(outcome => outcome.Totals.Utility),
            valid.Single(outcome => outcome.Prices.SequenceEqual(least)).Totals.Revenue,
            valid.Max(outcome => outcome.Totals.Revenue),
            valid.Max(outcome => outcome.Totals.Profit)
        );
    }

    /// <summary>Every allowed list, up to the first price of each product that nobody would pay.</summary>
    public static IEnumerable<Rational[]> PriceLists(Market market)
    {
        IEnumerable<Rational[]> lists =
        [
            [],
        ];
        foreach (var (index, product) in market.Products.Index())
        {
            var tick = product.Tick.Value;
            var top = market.Buyers.Max(buyer => buyer.Values[index]);
            List<Rational> prices = [(Rational.Max(product.Floor ?? 0, product.Cost ?? 0) / tick).Ceiling() * tick];
            while (prices[^1] <= top)
            {
                prices.Add(prices[^1] + tick);
            }

            lists = lists.SelectMany(list => prices, (list, price) => (Rational[])[.. list, price]);
        }

        return lists;
    }

    /// <summary>The surplus, and the most revenue and the most profit of any placement; null if every placement oversells.</summary>
    public static (Rational Utility, Rational Revenue, Rational Profit)? At(Market market, Rational[] prices)
    {
        var utility = Rational.Zero;
        List<(int[] Best, bool IsEager, long Units, long Count)> buyers = [];
        foreach (var buyer in market.Buyers.OrderBy(buyer => buyer.Count))
        {
            var options = buyer
                .Values.Select((value, product) => (Product: product, Value: value, Surplus: value - prices[product]))
                .Where(option => option.Value > 0 && option.Surplus >= 0)
                .Where(option => !buyer.HasBudget || prices[option.Product] * buyer.Units <= buyer.Budget)
                .ToList();
            var most = options.Select(option => option.Surplus).DefaultIfEmpty(0).Max();
            int[] best = [.. options.Where(option => option.Surplus == most).Select(option => option.Product)];
            buyers.Add((best, most > 0, buyer.Units, buyer.Count));
            utility += most * buyer.Units * buyer.Count;
        }

        long[] stock = [.. market.Products.Select(product => product.IsUnlimited ? long.MaxValue : (long)product.Supply.Numerator)];
        List<long[]> placements = [new long[prices.Length]];
        foreach (var (best, isEager, units, count) in buyers.Where(buyer => buyer.Count <= MostEnumerated))
        {
            for (var member = 0; member < count && best.Length > 0; member++)
            {
                var grown =
                    from sold in placements
                    from product in best
                    where sold[product] + units <= stock[product]
                    select sold.Select((taken, index) => taken + (index == product ? units : 0)).ToArray();
                placements = [.. grown.Concat(isEager ? [] : placements).DistinctBy(sold => string.Join(' ', sold))];
            }
        }

        var crowd = buyers.SingleOrDefault(buyer => buyer.Count > MostEnumerated, ([], false, 1, 0));
        Rational? Earnings(long[] sold, Rational[] margins)
        {
            var total = Rational.Sum(sold.Zip(margins, (taken, margin) => taken * margin));
            var left = crowd.Count;
            foreach (var product in crowd.Best.OrderByDescending(product => margins[product]))
            {
                var served = Math.Min(left, (stock[product] - sold[product]) / crowd.Units);
                total += margins[product] * served * crowd.Units;
                left -= served;
            }

            return left > 0 && crowd.IsEager ? default(Rational?) : total;
        }

        Rational[] takings = [.. market.Products.Zip(prices, (product, price) => product.IsRival ? 0 : price)];
        Rational[] margins = [.. market.Products.Zip(takings, (product, price) => price - (product.Cost ?? 0))];
        return placements.Max(sold => Earnings(sold, takings)) is { } revenue
            ? (utility, revenue, placements.Max(sold => Earnings(sold, margins)).Value)
            : null;
    }
}
