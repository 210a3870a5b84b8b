namespace SellingInteractive.Tests;

/// <summary>The definition, tried on every assignment. It uses the public API alone and nothing of the solvers.</summary>
internal static class BruteForce
{
    public static Rational BestUtility(Market market)
    {
        var count = market.Products.Count;
        var buyers = market
            .Buyers.Select(buyer => (buyer.Budget, Values: buyer.Values.ToArray()))
            .Where(buyer => buyer.Budget > 0 && buyer.Values.Max() > 0)
            .ToArray();
        var products = Enumerable.Range(0, count).ToArray();

        // factors[j][l] is the least that p_l / p_j can be. A start of an assignment that no prices fit is not continued.
        Rational Best(int next, Rational[][] factors, Rational[] spend, Rational[] worth)
        {
            if (next == buyers.Length)
            {
                Rational Price(int l) => products.Max(j => spend[j] / market.Products[j].Supply * factors[j][l]);
                return products.Where(j => worth[j] > 0).Aggregate((Rational)0, (sum, j) => sum + (worth[j] / Price(j)));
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

        return Best(
            0,
            Array.ConvertAll(products, j => Array.ConvertAll(products, l => (Rational)(j == l ? 1 : 0))),
            new Rational[count],
            new Rational[count]
        );
    }

    public static bool SomeAllocationFits(Market market, Rational[] prices) =>
        Assignments(market)
            .Any(choices =>
            {
                var spend = Spend(market, choices);
                var content = market
                    .Buyers.Index()
                    .All(buyer =>
                        choices[buyer.Index] is var own
                        && (
                            own < 0
                            || buyer
                                .Item.Values.Index()
                                .All(other => other.Item * prices[own] <= buyer.Item.Values[own] * prices[other.Index])
                        )
                    );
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
