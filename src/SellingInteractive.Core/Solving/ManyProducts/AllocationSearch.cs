using System.Numerics;
using SellingInteractive.Solving.ManyProducts.Ascending;

namespace SellingInteractive.Solving.ManyProducts;

/// <summary>
/// Problem: at fixed prices, place the tied buyers so that nothing is oversold and some product sells out.
/// Promise: decided exactly, unless the time runs out. Method: for each product that could sell out, a depth-first search that keeps
/// it full.
/// </summary>
internal static class AllocationSearch
{
    public static Fit At(Market market, Rational[] prices, Clock clock)
    {
        var group = Group.OfWantedProducts(market);
        var wantedPrices = Array.ConvertAll(group.Products, product => new Real(prices[product]));
        if (Array.FindIndex(wantedPrices, price => price.Near is <= 1 / Tier.HighestPrice or >= Tier.HighestPrice) is >= 0 and var extreme)
        {
            throw new MarketException(
                $"the price of '{group.Market.Products[extreme].Name}' lies outside 1e-246 to 1e246, "
                    + $"the range in which prices alone can be checked; give each buyer's product too"
            );
        }

        try
        {
            var budgets = Enumerable.Range(0, market.BuyerCount).Where(market.IsActive).Select(row => market.Budgets[row]);
            var unit = market.Budgets.IsUniform ? MoneyUnit.Of(market) : Rational.CommonMeasure(budgets, int.MaxValue).GetValueOrDefault();
            var tier = new Tier(group.Market, Array.ConvertAll(wantedPrices, price => price.Near), 1 + 1e-9, clock);
            var fit =
                (market.Budgets.Sum() / unit).Floor().GetBitLength() <= 60
                    ? Search(new Ascent<long>(tier, unit, clock), wantedPrices, unit, clock)
                    : Search(new Ascent<BigInteger>(tier, unit, clock), wantedPrices, unit, clock);
            return InWhole(market, group, fit);
        }
        catch (TimeoutException)
        {
            return new Fit([], 0) { IsDecided = false };
        }
    }

    private static Fit InWhole(Market market, Group group, Fit fit) =>
        fit with
        {
            SureMoney =
            [
                .. market.Products.Select(
                    (_, product) => Array.IndexOf(group.Products, product) is >= 0 and var index ? fit.SureMoney[index] : 0
                ),
            ],
            Choices = fit.Choices?.Select(choice => choice == Market.NoProduct ? choice : (short)group.Products[choice]).ToArray(),
            Oversold = [.. fit.Oversold.Select(product => group.Products[product]).Order()],
        };

    private static Fit Search<T>(Ascent<T> ascent, Real[] prices, Rational unit, Clock clock)
        where T : struct, IBinaryInteger<T>
    {
        var (tier, network) = (ascent.Tier, ascent.Network);
        ascent.Load(prices, 0, null);
        var (sure, atMost) = ((T[])network.Loads.Clone(), (T[])network.Loads.Clone());
        for (var edge = 0; edge < tier.Products.Length; edge++)
        {
            if (network.IsLive(edge) && network.HasChoice(tier.Owners[edge]))
            {
                sure[tier.Products[edge]] -= network.Flows[edge];
                atMost[tier.Products[edge]] += network.Budgets[tier.Owners[edge]] - network.Flows[edge];
            }
        }

        var fit = new Fit(
            [.. sure.Select(money => BigInteger.CreateChecked(money) * unit)],
            Enumerable.Range(0, tier.BuyerCount).Count(network.HasChoice)
        );
        if (!ascent.Balancer.Balance())
        {
            return fit with { Oversold = [.. ascent.Balancer.Stuck] };
        }

        var candidates = Enumerable
            .Range(0, prices.Length)
            .Where(product =>
                atMost[product] >= network.Capacities[product]
                && BigInteger.CreateChecked(network.Capacities[product]) * unit
                    == prices[product].Exact * tier.Market.Products[product].Supply
            )
            .ToList();
        fit = fit with { MaySellOut = candidates.Count > 0 };

        // The searches take turns with growing allowances, so that one hopeless product cannot hide an easy one.
        var unsplitter = new Unsplitter<T>(network);
        for (var allowance = 64L; candidates.Count > 0; allowance *= 2)
        {
            foreach (var product in candidates.ToList())
            {
                unsplitter.Pinned = product;
                var (choices, isComplete) = KeepFull(ascent, unsplitter, allowance, clock);
                if (choices is not null)
                {
                    return fit with { Choices = choices };
                }

                if (isComplete)
                {
                    candidates.Remove(product);
                }
            }
        }

        return fit;
    }

    private static (short[]? Choices, bool IsComplete) KeepFull<T>(Ascent<T> ascent, Unsplitter<T> unsplitter, long allowance, Clock clock)
        where T : struct, IBinaryInteger<T>
    {
        var start = ascent.Save();
        Stack<(Ascent<T>.Snapshot Before, int Edge)> untried = [];
        for (; allowance > 0; allowance--)
        {
            clock.ThrowIfExpired();
            if (ascent.Balancer.Balance() && TryFill(ascent, unsplitter.Pinned))
            {
                if (unsplitter.Run(clock) is not [var largest, ..])
                {
                    return (ascent.Network.Choices(), true);
                }

                untried.Push((ascent.Save(), ascent.Network.MainEdge(largest)));
                ascent.Restrict(untried.Peek().Edge, takes: true);
            }
            else if (untried.TryPop(out var branch))
            {
                ascent.Restore(branch.Before);
                ascent.Restrict(branch.Edge, takes: false);
            }
            else
            {
                break;
            }
        }

        ascent.Restore(start);
        return (null, allowance > 0);
    }

    private static bool TryFill<T>(Ascent<T> ascent, int product)
        where T : struct, IBinaryInteger<T>
    {
        var network = ascent.Network;
        for (var from = 0; from < network.Loads.Length; from++)
        {
            if (T.Min(network.Room(product), network.MovableFrom(from)[product]) is var money && money > T.Zero)
            {
                ascent.Balancer.Push(from, product, money);
            }
        }

        return T.IsZero(network.Room(product));
    }
}
