using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.Packing;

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
    public static FisherEquilibrium Solve(Market market, FisherEstimate estimate, Clock clock)
    {
        var (work, equilibrium) = (new WorkMeter(clock), default(FisherEquilibrium));
        foreach (var splitters in estimate.Refine(clock))
        {
            if (
                Confirm(splitters, buyer => splitters.Products[splitters.Starts[buyer]..splitters.Starts[buyer + 1]], work) is { } confirmed
            )
            {
                return confirmed;
            }
        }

        var (list, unit) = (estimate.List!, MoneyUnit.Of(estimate.List!));

        // Ties too close for doubles, or products of negligible money. From sure bounds, a fine enough unit always succeeds.
        for (var bits = 64; equilibrium is null; bits *= 2)
        {
            var share = bits switch
            {
                64 => 1e-7,
                128 => 1e-3,
                _ => 1,
            };
            var start = PriceVector.Under(
                market,
                estimate.Prices.Zip(estimate.Least, (price, least) => Math.Max(price * (1 - share), least))
            );
            var auction = new AscendingAuction<BigInteger>(
                PricedAllocation.At(list.Around(start.Near, 1, clock), start, null, work),
                unit.Finer(bits),
                AuctionMode.Fractional,
                work
            );
            while (!auction.Step()) { }

            equilibrium = Confirm(
                auction.Present.List,
                buyer =>
                {
                    List<int> best = [];
                    auction.Present.FindBest(buyer, best, work);
                    return [.. best];
                },
                work
            );
        }

        return equilibrium;
    }

    private static FisherEquilibrium? Confirm(Shortlist list, Func<int, int[]> productsOf, WorkMeter work)
    {
        var (market, links) = (list.Market, Enumerable.Range(0, list.BuyerCount).Select(productsOf).ToArray());
        var (money, ratios, prices) = (
            list.Totals(Array.ConvertAll(links, products => (short)products[0])).Money,
            new Rational[list.ProductCount],
            new Rational[list.ProductCount]
        );
        var (sets, isVisited) = (new List<(List<int> Products, Rational Scale)>(), new bool[links.Length]);

        // Keeping the money comes first, since its price is known.
        foreach (var root in Enumerable.Range(0, ratios.Length).Reverse().Where(product => ratios[product].IsZero))
        {
            List<int> linked = [root];
            ratios[root] = 1;
            for (var next = 0; next < linked.Count; next++)
            {
                foreach (var edge in list.Edges.Of(linked[next]))
                {
                    var buyer = list.Edges.Owners[edge];
                    if (!isVisited[buyer] && (isVisited[buyer] = links[buyer].Contains(linked[next])))
                    {
                        foreach (var other in links[buyer])
                        {
                            if (ratios[other].IsZero)
                            {
                                ratios[other] =
                                    ratios[linked[next]] * (list.Wish(buyer, other).Value / list.Wish(buyer, linked[next]).Value);
                                linked.Add(other);
                            }
                        }
                    }
                }
            }

            var scale =
                root == market.ProductCount
                    ? 1
                    : Rational.Max(
                        Rational.Sum(linked.Select(product => money[product]))
                            / Rational.Sum(linked.Select(product => ratios[product] * market.Products[product].Supply)),
                        linked.Max(product => (market.Products[product].Floor ?? 0) / ratios[product])
                    );
            foreach (var product in linked)
            {
                prices[product] = ratios[product] * scale;
                work.Add(scale.Numerator.GetBitLength());
            }

            sets.Add((linked, scale));
        }

        var exact = PriceVector.Of(market, prices);
        if (
            exact.Near.Any(price => price is not (> Shortlist.LowestPrice and < 1 / Shortlist.LowestPrice))
            || market.Products.Zip(prices).Any(pair => pair.Second < pair.First.Floor)
        )
        {
            return null;
        }

        var tied = list.Around(exact.Near, 1, work.Clock);
        var allocation = new PricedAllocation(tied, exact, new short[tied.BuyerCount]);
        if (Clear(allocation, MoneyUnit.Of(tied), work) is not { } splits)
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

    // Nothing may be oversold, and whatever is above its floor must sell out.
    private static ILookup<int, (int, BigInteger, BigInteger)>? Clear(PricedAllocation allocation, MoneyUnit unit, WorkMeter work)
    {
        var (market, splits) = (allocation.List.Market, new List<(int Row, (int, BigInteger, BigInteger) Part)>());
        var ties = new TieFinder<BigInteger>(market, unit, work);
        var graph = ties.Graph(allocation);
        foreach (var part in graph.Without(new bool[graph.ProductCount], dropsBuyers: false))
        {
            var revenues = Array.ConvertAll(ties.Revenues(part, allocation.Prices).Each, worth => worth.Exact);
            var scale = Rational.CommonMeasure(revenues, int.MaxValue).GetValueOrDefault().Denominator;
            var isClear = (unit.Count * scale).GetBitLength() < 120 ? Flows<Int128>() : Flows<BigInteger>();
            if (!isClear)
            {
                return null;
            }

            bool Flows<T>()
                where T : struct, IBinaryInteger<T>
            {
                T[] Scaled(BigInteger[] amounts) => Array.ConvertAll(amounts, amount => T.CreateChecked(amount * scale));
                var capacities = Array.ConvertAll(revenues, worth =>
                    T.CreateChecked(BigInteger.Min(worth.Numerator * (scale / worth.Denominator), (unit.Count + 1) * scale))
                );
                var mayBeLeft = Array.ConvertAll(part.ProductIds, product =>
                    product == market.ProductCount || market.Products[product].Floor == allocation.Prices.Exact[product]
                );
                var scaled = new TieGraph<T>(
                    part.ProductIds,
                    Scaled(part.Sure),
                    part.BuyerIds,
                    Scaled(part.Budgets),
                    part.Starts,
                    part.Products
                );
                var flow = new MoneyFlow<T>(
                    scaled,
                    [.. capacities.Select((capacity, product) => mayBeLeft[product] ? T.Zero : capacity)],
                    work
                );
                _ = flow.Balance();
                capacities.CopyTo(flow.Capacities, 0);
                if (!flow.Balance() || mayBeLeft.Index().Any(product => !product.Item && !T.IsZero(flow.Room(product.Index))))
                {
                    return false;
                }

                for (var buyer = 0; buyer < part.BuyerCount; buyer++)
                {
                    allocation.Choices[part.BuyerIds[buyer]] = (short)part.ProductIds[part.Products[flow.MainEdge(buyer)]];
                    for (var edge = part.Starts[buyer]; flow.IsSplit(buyer) && edge < part.Starts[buyer + 1]; edge++)
                    {
                        var share = (
                            part.ProductIds[part.Products[edge]],
                            BigInteger.CreateChecked(flow.Flows[edge]),
                            part.Budgets[buyer] * scale
                        );
                        splits.AddRange(share.Item2.IsZero ? [] : [(allocation.List.Rows[part.BuyerIds[buyer]], share)]);
                    }
                }

                return true;
            }
        }

        return splits.ToLookup(split => split.Row, split => split.Part);
    }
}
