using SellingInteractive.Checking.Claims;
using SellingInteractive.Checking.Validity;

namespace SellingInteractive.Checking.LeastPrices;

/// <summary>What the price rules alone prove about all valid prices. A limit on one price moves those that are related to it.</summary>
internal sealed class RuleLimits(Inquiry inquiry)
{
    private readonly Market _market = inquiry.Market;

    /// <summary>
    /// Raises the lower limits that follow from those that have risen. Returns their products, or null if a price has no room left.
    /// </summary>
    public HashSet<int>? RaiseRelated(Rational[] lowest, IEnumerable<int> risen)
    {
        HashSet<int> raised = [];
        for (var waiting = new Queue<int>(risen); waiting.TryDequeue(out var product); )
        {
            foreach (var limit in _market.RuleBook?.LimitsOn(product) ?? [])
            {
                if (limit.Holds(lowest[limit.Product], lowest[limit.Other]))
                {
                    continue;
                }

                inquiry.Deadline();
                if (limit.LowestOther(_market.Products[limit.Other].Prices, lowest[limit.Product]) is not { } price)
                {
                    return null;
                }

                lowest[limit.Other] = price;
                raised.Add(limit.Other);
                waiting.Enqueue(limit.Other);
            }
        }

        return raised;
    }

    /// <summary>
    /// The lower of two lists that keep the rules keeps them too. So a valid list can be lowered to the tops, and that changes no sale if
    /// each top is above every value or no list can pass it.
    /// </summary>
    /// <exception cref="EvidenceFault">They are no such tops.</exception>
    public void VerifyTops(Rational[]? tops, Rational[] lowest)
    {
        if (tops?.Length != (_market.RuleBook is null ? null : _market.ProductCount))
        {
            throw new EvidenceFault("The evidence needs a top for each product if the market has price rules, and else none.");
        }

        if (tops is null)
        {
            return;
        }

        if (Checker.BrokenRules(_market, tops).FirstOrDefault() is { } broken)
        {
            throw new EvidenceFault($"The tops break a rule. {broken.Message}");
        }

        var highest = Highest();
        foreach (var (index, product) in _market.Products.Index())
        {
            var nobodyBuys = !_market.IsWanted(index) || tops[index] > _market.HighestValues[index];
            if (tops[index] < lowest[index] || !(nobodyBuys || tops[index] >= highest[index]))
            {
                throw new EvidenceFault($"The top of '{product.Name}' leaves out prices that may be better.");
            }
        }
    }

    // Null for a price that no rule holds down.
    private Rational?[] Highest()
    {
        Rational?[] highest = [.. _market.Products.Select(product => product.Prices.Highest)];
        for (var waiting = new Queue<int>(Enumerable.Range(0, highest.Length)); waiting.TryDequeue(out var other); )
        {
            foreach (var limit in _market.RuleBook!.LimitsOn(other))
            {
                if (highest[limit.Other] is { } top && (highest[limit.Product] is not { } own || !limit.Holds(own, top)))
                {
                    inquiry.Deadline();
                    highest[limit.Product] = limit.HighestProduct(_market.Products[limit.Product].Prices, top);
                    waiting.Enqueue(limit.Product);
                }
            }
        }

        return highest;
    }
}
