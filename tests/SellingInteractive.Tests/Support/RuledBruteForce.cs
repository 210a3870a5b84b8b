namespace SellingInteractive.Tests;

/// <summary>Tries every price list that keeps a market's rules, and every placement of its buyers.</summary>
internal static class RuledBruteForce
{
    /// <summary>The lists that keep the rules. Of those that differ only above every value, one stands for all.</summary>
    public static List<decimal[]> PriceLists(RuledMarket plain)
    {
        var prices = new decimal[plain.Products.Count];
        var tooDear = plain.TopValue + 1;

        // Each price is first chosen up to "too dear", and only then is one way sought to fill those in.
        bool Fill(int product, decimal[] pattern)
        {
            if (product == prices.Length)
            {
                return true;
            }

            foreach (
                var price in pattern[product] < tooDear
                    ? [pattern[product]]
                    : plain.Products[product].Prices.Where(price => price >= tooDear)
            )
            {
                prices[product] = price;
                if (
                    plain.Relations.TrueForAll(relation => relation.Last != product || relation.Holds(prices)) && Fill(product + 1, pattern)
                )
                {
                    return true;
                }
            }

            return false;
        }

        IEnumerable<decimal[]> patterns =
        [
            [],
        ];
        foreach (var product in plain.Products)
        {
            decimal[] choices = [.. product.Prices.Select(price => Math.Min(price, tooDear)).Distinct()];
            patterns = patterns.SelectMany(_ => choices, (pattern, price) => (decimal[])[.. pattern, price]);
        }

        return [.. patterns.Where(pattern => Fill(0, pattern)).Select(_ => prices.ToArray())];
    }

    /// <summary>The most of the goal; null if every list oversells.</summary>
    public static Rational? Optimum(RuledMarket plain, Market market, List<decimal[]> lists)
    {
        Rational? best = null;
        foreach (var (prices, most) in lists.Select(prices => (prices, Most: AtMost(plain, prices))).OrderByDescending(list => list.Most))
        {
            if (most is null || plain.InMoney(most.Value) <= best)
            {
                break;
            }

            var totals = UnitBruteForce.At(market, Array.ConvertAll(prices, plain.InMoney));
            var earned = plain.Goal == Goal.Profit ? totals?.Profit : totals?.Revenue;
            best = best is null || earned > best ? earned : best;
        }

        return best;
    }

    // What the prices would earn if every tied buyer could have the best margin; null if the others already oversell.
    private static decimal? AtMost(RuledMarket plain, decimal[] prices)
    {
        var total = 0m;
        var sure = new long[prices.Length];
        foreach (var buyer in plain.Buyers)
        {
            var open = Enumerable
                .Range(0, prices.Length)
                .Where(product => buyer.Values[product] > 0 && !(prices[product] * buyer.Units > buyer.Budget))
                .ToList();
            var surplus = open.Select(product => buyer.Values[product] - prices[product]).Append(0).Max();
            var best = open.FindAll(product => buyer.Values[product] - prices[product] == surplus);
            total += best.Select(product => prices[product] - plain.Products[product].Cost).Append(0).Max() * buyer.Units * buyer.Count;
            if (surplus > 0 && best is [var only] && (sure[only] += buyer.Units * buyer.Count) > plain.Products[only].Stock)
            {
                return null;
            }
        }

        return total;
    }
}
