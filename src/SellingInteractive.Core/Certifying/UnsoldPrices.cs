using SellingInteractive.Checking.Validity;
using SellingInteractive.Results;

namespace SellingInteractive.Certifying;

/// <summary>A product that sells nothing keeps today's price, if the rules allow that and it would sell nothing there either.</summary>
internal static class UnsoldPrices
{
    /// <summary>The same sales at such prices; null if no product is in question. The goal utility wants the least prices.</summary>
    public static Answer? KeptAtToday(Market market, Answer answer)
    {
        if (market.Goal == Goal.Utility || !market.HasToday)
        {
            return null;
        }

        var sold = UnitTally.Of(market, answer.Prices, answer.Allotment).Units;
        var keeping = Enumerable
            .Range(0, market.ProductCount)
            .Where(product =>
                sold[product] == 0 && market.Products[product] is { TodayPrice: { } today } terms && terms.Prices.Contains(today)
            )
            .ToHashSet();
        if (keeping.Count == 0)
        {
            return null;
        }

        Rational[] Prices() =>
            [.. answer.Prices.Select((price, product) => keeping.Contains(product) ? market.Products[product].TodayPrice!.Value : price)];
        DropTempting(market, answer, new PostedPrices(market, Prices()), keeping);

        // The answer's own prices keep the relations, so each that is broken has an end to give up.
        while (DropRelated(market, Prices(), keeping)) { }

        return answer with
        {
            Prices = Prices(),
        };
    }

    private static void DropTempting(Market market, Answer answer, PostedPrices prices, HashSet<int> keeping)
    {
        for (var row = 0; row < market.BuyerCount && keeping.Count > 0; row++)
        {
            var chosen = answer.Choices[row] == Market.NoProduct ? default : market.Values.Find(row, answer.Choices[row]);
            foreach (var wish in market.Values.Of(row))
            {
                if (keeping.Contains(wish.Product) && prices.Compare(wish, chosen) >= 0 && prices.IsAffordable(row, wish.Product))
                {
                    keeping.Remove(wish.Product);
                }
            }
        }
    }

    private static bool DropRelated(Market market, Rational[] prices, HashSet<int> keeping)
    {
        var before = keeping.Count;
        foreach (var limit in market.PriceLimits.Where(limit => !limit.Holds(prices[limit.Product], prices[limit.Other])))
        {
            keeping.Remove(keeping.Contains(limit.Other) ? limit.Other : limit.Product);
        }

        return keeping.Count < before;
    }
}
