namespace SellingInteractive.Tests;

/// <summary>The definition, tried on every assignment. It uses the public API alone and nothing of the solvers.</summary>
internal static class BruteForce
{
    public static Rational BestUtility(Market market) => BestUtility(market, reached: 0, int.MaxValue).Utility;

    /// <summary>
    /// The best utility, given one that is known to be reached. Ticks can make prices chase each other for billions of rounds, so an
    /// assignment that is still ahead after the most rounds is passed over, and the search is then not complete.
    /// </summary>
    public static (Rational Utility, bool IsComplete) BestUtility(Market market, Rational reached, int mostRounds)
    {
        var isComplete = true;

        // Keeping the money is one more product, whose price must stay 1.
        var (count, keeping) = (market.Products.Count + (market.KeepMoney ? 1 : 0), market.Products.Count);
        var buyers = market
            .Buyers.Where(buyer => buyer.Budget > 0 && buyer.Values.Max() > 0)
            .Select(buyer => (buyer.Budget, Values: buyer.Values.Append(1).Take(count).ToArray()))
            .ToArray();
        var products = Enumerable.Range(0, count).ToArray();

        Rational Allowed(int j, Rational price)
        {
            var (floor, tick) = j == keeping ? (1, null) : (market.Products[j].Floor ?? 0, market.Products[j].Tick);
            var steps = new[] { price, floor }.Max() / (tick ?? 1);
            return tick is { } size ? (steps.Numerator + steps.Denominator - 1) / steps.Denominator * size : steps;
        }

        Rational Utility(Rational[][] factors, Rational[] spend, Rational[] worth)
        {
            var prices = Array.ConvertAll(products, j =>
                Allowed(j, j == keeping || market.Products[j].IsUnlimited ? 0 : spend[j] / market.Products[j].Supply)
            );
            for (var round = 0; round < mostRounds; round++)
            {
                // Prices only rise from here.
                var utility = products.Where(j => worth[j] > 0).Aggregate((Rational)0, (sum, j) => sum + (worth[j] / prices[j]));
                if (utility <= reached || (market.KeepMoney && prices[keeping] > 1))
                {
                    return reached;
                }

                var next = Array.ConvertAll(products, l => Allowed(l, products.Max(j => prices[j] * factors[j][l])));
                if (next.SequenceEqual(prices))
                {
                    return reached = utility;
                }

                prices = next;
            }

            isComplete = false;
            return reached;
        }

        // factors[j][l] is the least that p_l / p_j can be. A start of an assignment that no prices fit is not continued.
        Rational Best(int next, Rational[][] factors, Rational[] spend, Rational[] worth)
        {
            if (next == buyers.Length)
            {
                return Utility(factors, spend, worth);
            }

            var (budget, values) = buyers[next];
            return products
                .Where(own => values[own] > 0)
                .Max(own =>
                {
                    var fromOwn = Array.ConvertAll(products, l => products.Max(via => values[via] / values[own] * factors[via][l]));
                    Rational[] Plus(Rational[] sums, Rational term) => [.. sums.Select((sum, j) => j == own ? sum + term : sum)];
                    return fromOwn[own] > 1
                        ? 0
                        : Best(
                            next + 1,
                            Array.ConvertAll(factors, row =>
                                Array.ConvertAll(products, l => new[] { row[l], row[own] * fromOwn[l] }.Max())
                            ),
                            Plus(spend, budget),
                            Plus(worth, budget * values[own])
                        );
                });
        }

        var best = Best(
            0,
            Array.ConvertAll(products, j => Array.ConvertAll(products, l => (Rational)(j == l ? 1 : 0))),
            new Rational[count],
            new Rational[count]
        );
        return (best, isComplete);
    }

    public static bool SomeAllocationFits(Market market, Rational[] prices) =>
        Assignments(market)
            .Any(choices =>
            {
                var spend = Spend(market, choices);
                bool IsContent(Buyer buyer, int own) =>
                    own < 0 || buyer.Values.Index().All(other => other.Item * prices[own] <= buyer.Values[own] * prices[other.Index]);
                var content = market.Buyers.Zip(choices, IsContent).All(isContent => isContent);
                var left = market.Products.Select((product, j) => (product.Supply * prices[j]) - spend[j]).ToArray();
                return content && left.All(money => money >= 0) && left.Where((_, j) => spend[j] > 0).Any(money => money == 0);
            });

    private static IEnumerable<int[]> Assignments(Market market) =>
        market
            .Buyers.Select(buyer =>
                Enumerable.Range(0, market.Products.Count).Where(j => buyer.Budget > 0 && buyer.Values[j] > 0).DefaultIfEmpty(-1).ToArray()
            )
            .Aggregate(
                (IEnumerable<int[]>)
                    [
                        [],
                    ],
                (starts, options) => starts.SelectMany(start => options.Select(option => (int[])[.. start, option]))
            );

    private static Rational[] Spend(Market market, int[] choices) =>
        [
            .. market.Products.Select(
                (_, j) => market.Buyers.Where((_, i) => choices[i] == j).Aggregate((Rational)0, (sum, buyer) => sum + buyer.Budget)
            ),
        ];
}
