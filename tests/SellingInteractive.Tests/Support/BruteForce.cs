namespace SellingInteractive.Tests;

/// <summary>The definition, tried on every assignment. It uses the public API alone and nothing of the solvers.</summary>
internal static class BruteForce
{
    public static Rational BestUtility(Market market) => Assignments(market).Select(choices => UtilityAtLeastPrices(market, choices)).Max().Value;

    public static bool SomeAllocationFits(Market market, Rational[] prices) => Assignments(market).Any(choices =>
    {
        var spend = Spend(market, choices);
        var content = market.Buyers.Index().All(buyer => choices[buyer.Index] is var own
            && (own < 0 || buyer.Item.Values.Index().All(other => other.Item * prices[own] <= buyer.Item.Values[own] * prices[other.Index])));
        var left = market.Products.Select((product, j) => (product.Supply * prices[j]) - spend[j]).ToArray();
        return content && left.All(money => money >= 0) && left.Where((_, j) => spend[j] > 0).Any(money => money == 0);
    });

    private static IEnumerable<int[]> Assignments(Market market) => market.Buyers
        .Select(buyer => Enumerable.Range(0, market.Products.Count).Where(j => buyer.Budget > 0 && buyer.Values[j] > 0).DefaultIfEmpty(-1).ToArray())
        .Aggregate((IEnumerable<int[]>)[[]], (starts, options) => starts.SelectMany(start => options.Select(option => (int[])[.. start, option])));

    private static Rational[] Spend(Market market, int[] choices) =>
        [.. market.Products.Select((_, j) => market.Buyers.Where((_, i) => choices[i] == j).Aggregate((Rational)0, (sum, buyer) => sum + buyer.Budget))];

    private static Rational? UtilityAtLeastPrices(Market market, int[] choices)
    {
        var prices = Spend(market, choices).Select((spend, j) => spend / market.Products[j].Supply).ToArray();
        var buyers = market.Buyers.Select((buyer, i) => (buyer.Budget, Values: buyer.Values.ToArray(), Own: choices[i])).Where(buyer => buyer.Own >= 0).ToArray();
        for (var round = 0; round <= prices.Length; round++)
        {
            var raised = false;
            foreach (var (_, values, own) in buyers)
            {
                for (var other = 0; other < prices.Length; other++)
                {
                    var deterrent = prices[own] * values[other] / values[own];
                    raised |= deterrent > prices[other];
                    prices[other] = deterrent > prices[other] ? deterrent : prices[other];
                }
            }

            if (!raised)
            {
                return buyers.Aggregate((Rational)0, (sum, buyer) => sum + (buyer.Budget * buyer.Values[buyer.Own] / prices[buyer.Own]));
            }
        }

        return null;
    }
}
