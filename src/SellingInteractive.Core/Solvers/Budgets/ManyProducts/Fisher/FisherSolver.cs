using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Budgets.TwoProducts;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Fisher;

/// <summary>
/// Problem: the exact Fisher equilibrium of a market in which every product is wanted.
/// Method: the estimate shows who spends where. Prices follow exactly from that: value ratios along split buyers, and money balance in each
/// linked set.
/// Promise: returned only once an exact flow clears the market. Cost: the estimate and a flow, or an exact auction where doubles fail.
/// Source: the equilibrium is the optimum of the convex program of Eisenberg and Gale (1959).
/// </summary>
internal static class FisherSolver
{
    /// <summary>By the quickest way.</summary>
    public static Relaxation Relax(Market market, Clock clock) => RelaxTwoProducts(market) ?? Solve(market, clock).ToRelaxation();

    /// <summary>Null unless the market has at most two products, and neither a floor nor kept money changes their prices.</summary>
    public static Relaxation? RelaxTwoProducts(Market market)
    {
        if (market.ProductCount > 2 || market.KeepMoney)
        {
            return null;
        }

        var relaxation = TwoProductSolver.Relax(market);
        return IsUnderAFloor(market, relaxation.Prices) ? null : relaxation;
    }

    public static FisherEquilibrium Solve(Market market, Clock clock) =>
        Solve(market, new FisherEstimate(market, InitialPrices.Of(market)), clock);

    public static FisherEquilibrium Solve(Market market, FisherEstimate estimate, Clock clock)
    {
        var work = new WorkMeter(clock);
        foreach (var splitters in estimate.Refine(clock))
        {
            if (Confirm(splitters, splitters.ProductsOf, work) is { } confirmed)
            {
                return confirmed;
            }
        }

        return SolveByAuction(market, estimate, work);
    }

    // For ties too close for doubles, or products of negligible money. From sure bounds, a fine enough unit always succeeds.
    private static FisherEquilibrium SolveByAuction(Market market, FisherEstimate estimate, WorkMeter work)
    {
        var list = estimate.List!;
        var unit = MoneyUnit.Of(list);
        for (var bits = 64; ; bits *= 2)
        {
            var share = bits switch
            {
                64 => 1e-7,
                128 => 1e-3,
                _ => 1,
            };
            var prices = PriceVector.Under(
                market,
                estimate.Prices.Zip(estimate.Least, (price, least) => Math.Max(price * (1 - share), least))
            );
            var start = PricedAllocation.At(list.Around(prices.Near, 1, work.Clock), prices, null, work);
            var auction = new AscendingAuction<BigInteger>(start, unit.Finer(bits), AuctionMode.Fractional, work);
            while (!auction.Step()) { }

            int[] BestProducts(int buyer)
            {
                List<int> best = [];
                auction.Present.FindBest(buyer, best, work);
                return [.. best];
            }

            if (Confirm(auction.Present.List, BestProducts, work) is { } confirmed)
            {
                return confirmed;
            }
        }
    }

    private static FisherEquilibrium? Confirm(Shortlist list, Func<int, int[]> productsOf, WorkMeter work)
    {
        var market = list.Market;
        var links = Enumerable.Range(0, list.BuyerCount).Select(productsOf).ToArray();
        var money = list.Totals(Array.ConvertAll(links, products => (short)products[0])).Money;
        var ratios = new Rational[list.ProductCount];
        var prices = new Rational[list.ProductCount];
        var isVisited = new bool[links.Length];
        List<(List<int> Products, Rational Scale)> sets = [];

        // Keeping the money comes first, since its price is known.
        foreach (var root in Enumerable.Range(0, ratios.Length).Reverse().Where(product => ratios[product].IsZero))
        {
            var linked = SpreadRatios(root, list, links, ratios, isVisited);
            var scale = root == market.ProductCount ? 1 : LeastScale(market, linked, ratios, money);
            foreach (var product in linked)
            {
                prices[product] = ratios[product] * scale;
                work.Add(scale.Numerator.GetBitLength());
            }

            sets.Add((linked, scale));
        }

        var exact = PriceVector.Of(market, prices);
        if (exact.FirstOutOfRange >= 0 || IsUnderAFloor(market, prices))
        {
            return null;
        }

        var tied = list.Around(exact.Near, 1, work.Clock);
        var allocation = new PricedAllocation(tied, exact, new short[tied.BuyerCount]);
        if (ClearingFlow.Find(allocation, work) is not { } splits)
        {
            return null;
        }

        // The ratios are far shorter than the prices.
        var worth = tied.Totals(allocation.Choices).Worth;
        return new FisherEquilibrium(
            allocation,
            Rational.Sum(sets.Select(set => Rational.Sum(set.Products.Select(product => worth[product] / ratios[product])) / set.Scale)),
            splits
        );
    }

    private static bool IsUnderAFloor(Market market, IEnumerable<Rational> prices) =>
        market.Products.Zip(prices).Any(pair => pair.Second < pair.First.Floor);

    // A buyer who splits fixes the ratios of those prices. Returns the products that such buyers link to the root.
    private static List<int> SpreadRatios(int root, Shortlist list, int[][] links, Rational[] ratios, bool[] isVisited)
    {
        List<int> linked = [root];
        ratios[root] = 1;
        for (var next = 0; next < linked.Count; next++)
        {
            var product = linked[next];
            foreach (var edge in list.Edges.Of(product))
            {
                var buyer = list.Edges.Owners[edge];
                if (isVisited[buyer] || !links[buyer].Contains(product))
                {
                    continue;
                }

                isVisited[buyer] = true;
                foreach (var other in links[buyer])
                {
                    if (ratios[other].IsZero)
                    {
                        ratios[other] = ratios[product] * (list.Wish(buyer, other).Value / list.Wish(buyer, product).Value);
                        linked.Add(other);
                    }
                }
            }
        }

        return linked;
    }

    // The least factor on their ratios at which linked products take in their buyers' money, and none is under its floor.
    private static Rational LeastScale(Market market, List<int> linked, Rational[] ratios, Rational[] money)
    {
        var spent = Rational.Sum(linked.Select(product => money[product]));
        var held = Rational.Sum(linked.Select(product => ratios[product] * market.Products[product].Supply));
        return Rational.Max(spent / held, linked.Max(product => (market.Products[product].Floor ?? 0) / ratios[product]));
    }
}
