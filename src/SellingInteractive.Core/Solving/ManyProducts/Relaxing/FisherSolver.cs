using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solving.ManyProducts.Ascending;

namespace SellingInteractive.Solving.ManyProducts.Relaxing;

/// <summary>
/// Problem: the exact Fisher equilibrium of a market in which every product is wanted.
/// Method: an ascent from just under the estimate shows who spends where. Prices follow exactly from that: value ratios
/// along split buyers, and money balance in each connected set. Promise: returned only once an exact flow clears the market.
/// </summary>
internal static class FisherSolver
{
    public static FisherEquilibrium Solve(Market market, PriceEstimate estimate, Clock clock)
    {
        estimate.Refine(clock);
        var tiers = new Tiers(market, estimate.Prices, clock);
        double[] Under(double share) => [.. estimate.Prices.Zip(estimate.Floors, (price, floor) => Math.Max(price * (1 - share), floor))];

        var money = market.NearSupplies.Zip(estimate.Prices, (supply, price) => supply * price).Sum();
        var coarse = (Rational)Math.Max(money, market.Budgets.Sum().ToDouble()) / (1L << 56);
        foreach (var share in (double[])[1e-5, 1e-3, 0.1])
        {
            if (Attempt<long>(tiers, Array.ConvertAll(Under(share), price => new Real(price)), coarse, clock) is { } equilibrium)
            {
                return equilibrium;
            }
        }

        // Ties too close for doubles, or products of negligible money. From the floors, a fine enough unit always succeeds.
        for (var bits = 128; ; bits *= 2)
        {
            var start = Array.ConvertAll(
                Under(
                    bits == 128 ? 1e-5
                    : bits == 256 ? 1e-2
                    : 1
                ),
                price => new Real((Rational)price)
            );
            if (Attempt<BigInteger>(tiers, start, MoneyUnit.Fine(market, bits), clock) is { } equilibrium)
            {
                return equilibrium;
            }
        }
    }

    private static FisherEquilibrium? Attempt<T>(Tiers tiers, Real[] prices, Rational unit, Clock clock)
        where T : struct, IBinaryInteger<T>
    {
        for (int width = 0, rests = 0; rests < 20 + prices.Length; )
        {
            var ascent = new Ascent<T>(tiers[width], unit, clock);
            var end = ascent.Load(prices, 0, null) ?? ascent.Run(cutoff: 0);
            if (end is not (AscentEnd.OutOfReach or AscentEnd.Tired))
            {
                return end == AscentEnd.Balanced && ImpliedPrices(ascent.Network) is { } implied
                    ? Verify(tiers, width, implied, clock)
                    : null;
            }

            (prices, width, rests) = end == AscentEnd.Tired ? (ascent.Prices, width, rests + 1) : (ascent.Prices, width + 1, rests);
        }

        return null;
    }

    private static Real[]? ImpliedPrices<T>(TieNetwork<T> network)
        where T : struct, IBinaryInteger<T>
    {
        var (tier, market) = (network.Tier, network.Tier.Market);
        var money = Array.ConvertAll(tier.SleepingMoney, _ => new ExactSum());
        for (var buyer = 0; buyer < tier.BuyerCount; buyer++)
        {
            money[tier.Products[network.MainEdge(buyer)]].Add(market.Budgets, tier.Rows[buyer]);
        }

        var links = network
            .SplitBuyers()
            .SelectMany(buyer =>
                network
                    .UsedEdges(buyer)
                    .SelectMany(edge => new[] { (From: edge, To: network.MainEdge(buyer)), (From: network.MainEdge(buyer), To: edge) })
            )
            .ToLookup(link => (int)tier.Products[link.From]);
        var prices = new Rational[tier.ProductCount];
        foreach (var root in Enumerable.Range(0, prices.Length).Where(product => prices[product].IsZero))
        {
            List<int> linked = [root];
            prices[root] = 1;
            for (var next = 0; next < linked.Count; next++)
            {
                foreach (var (from, to) in links[linked[next]].Where(link => prices[tier.Products[link.To]].IsZero))
                {
                    prices[tier.Products[to]] = prices[linked[next]] * tier.ValueRatio(to, from, exact: true).Exact;
                    linked.Add(tier.Products[to]);
                }
            }

            var scale =
                Rational.Sum(linked.Select(product => money[product].Total() + tier.SleepingMoney[product]))
                / Rational.Sum(linked.Select(product => prices[product] * market.Products[product].Supply));
            if (scale.IsZero)
            {
                return null;
            }

            linked.ForEach(product => prices[product] *= scale);
        }

        var implied = Array.ConvertAll(prices, price => new Real(price));
        return implied.All(price => price.Near is > 1 / Tier.HighestPrice and < Tier.HighestPrice) ? implied : null;
    }

    // The capacities add up to all the money, so if nothing is oversold then everything sells out.
    private static FisherEquilibrium? Verify(Tiers tiers, int width, Real[] prices, Clock clock)
    {
        var (tier, market) = (tiers[width], tiers.Market);
        if (!tier.Covers(prices))
        {
            return Verify(tiers, width + 1, prices, clock);
        }

        var capacities = prices.Select((price, product) => price.Exact * market.Products[product].Supply).ToList();
        var budgets = market.Budgets.IsUniform ? [market.Budgets.Unit] : tier.Rows.Select(row => market.Budgets[row]);
        var unit = Rational.CommonMeasure(capacities.Concat(tier.SleepingMoney).Concat(budgets), int.MaxValue).GetValueOrDefault();
        return (Rational.Sum(capacities) / unit).Floor().GetBitLength() <= 120 ? Clear<Int128>() : Clear<BigInteger>();

        FisherEquilibrium? Clear<T>()
            where T : struct, IBinaryInteger<T>
        {
            var ascent = new Ascent<T>(tier, unit, clock);
            if (ascent.Load(prices, 0, null) is not null || !ascent.Balancer.Balance())
            {
                return null;
            }

            var network = ascent.Network;
            var splits = network
                .SplitBuyers()
                .SelectMany(network.UsedEdges)
                .ToLookup(
                    edge => tier.Rows[tier.Owners[edge]],
                    edge => ((int)tier.Products[edge], BigInteger.CreateChecked(network.Flows[edge]) * unit)
                );
            var utility = tier.Utility(prices, network.MainEdge);
            return new FisherEquilibrium(Array.ConvertAll(prices, price => price.Exact), utility, network.Choices(), splits, tiers, width);
        }
    }
}
