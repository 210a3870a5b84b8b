using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>
/// The bound that weights give on a zone. Each undecided unit goes to exactly one option, so the earnings are the sum of all weights,
/// plus each sold unit's margin less its weight. That second sum is at most what each product could make of it alone.
/// </summary>
internal sealed class Weighing<T>(Shop<T> shop)
    where T : struct, IBinaryInteger<T>
{
    private readonly List<Bid>[] _bids = Array.ConvertAll(shop.Stocks, _ => new List<Bid>());
    private readonly PriorityQueue<long, T> _heaviestFirst = new();

    /// <summary>The bound on the whole zone, and on what lies outside the ranges that are kept; null if nothing does.</summary>
    public (T Whole, T? Outside) Bound(Region<T> zone, Undecided<T> buyers, ReadOnlySpan<T> weights, T[] keptLows, T[] keptTops)
    {
        var whole = CollectBids(zone, buyers, weights);
        T? leastLoss = null;
        for (var product = 1; product < _bids.Length; product++)
        {
            // Between two bids a higher price earns more, so only bids and the top of each range need be tried.
            _bids[product].Add(new Bid(shop.OnTick(product, zone.Tops[product]), T.Zero, 0));
            var belowKept = shop.OnTick(product, T.Min(checked(keptLows[product] - T.One), zone.Tops[product]));
            if (belowKept >= zone.Lows[product])
            {
                _bids[product].Add(new Bid(belowKept, T.Zero, 0));
            }

            var (best, bestOutside) = Sweep(product, buyers.Settled[product], keptLows[product], keptTops[product]);
            whole = checked(whole + best);
            if (bestOutside is { } outside)
            {
                leastLoss = T.Min(leastLoss ?? (best - outside), best - outside);
            }
        }

        return (whole, checked(whole - leastLoss));
    }

    // Returns what the weights come to, with those that are paid back for buying nothing.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T CollectBids(Region<T> zone, Undecided<T> buyers, ReadOnlySpan<T> weights)
    {
        Array.ForEach(_bids, bids => bids.Clear());
        var total = T.Zero;
        for (var index = 0; index < weights.Length; index++)
        {
            var kind = buyers[index];
            var units = kind.Amount;
            var weight = weights[index];
            var sure = kind.SureSurplus(zone);
            total = checked(total + ((kind.Options[0].Product == 0 ? T.Max(weight, T.Zero) : weight) * T.CreateChecked(units)));
            foreach (var (product, value) in kind.Options)
            {
                if (product > 0 && kind.Units <= shop.Stocks[product] - buyers.Settled[product])
                {
                    var most = T.Min(checked(value - sure), zone.Tops[product]);
                    most = shop.OnTick(product, T.Min(most, kind.Cap ?? most));
                    if (most >= zone.Lows[product] && weight < most - shop.Costs[product])
                    {
                        _bids[product].Add(new Bid(most, weight, units));
                    }
                }
            }
        }

        return total;
    }

    // At each price the product sells to the lightest bids that it gains by, as far as its stock goes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (T Best, T? BestOutside) Sweep(int product, long settled, T keptLow, T keptTop)
    {
        var best = T.Zero;
        T? bestOutside = null;
        var sold = settled;
        var paidBack = T.Zero;
        _heaviestFirst.Clear();
        _bids[product].Sort();
        foreach (var (price, weight, units) in _bids[product])
        {
            var margin = price - shop.Costs[product];
            _heaviestFirst.Enqueue(units, checked(-weight));
            sold += units;
            paidBack = checked(paidBack + (weight * T.CreateChecked(units)));
            while (_heaviestFirst.TryPeek(out var held, out var negated) && (-negated >= margin || sold > shop.Stocks[product]))
            {
                var given = -negated >= margin ? held : Math.Min(held, sold - shop.Stocks[product]);
                sold -= given;
                paidBack = checked(paidBack + (negated * T.CreateChecked(given)));
                _ = given == held ? _heaviestFirst.Dequeue() : _heaviestFirst.DequeueEnqueue(held - given, negated);
            }

            var earnings = checked((margin * T.CreateChecked(sold)) - paidBack);
            best = T.Max(best, earnings);
            if (price < keptLow || price > keptTop)
            {
                bestOutside = T.Max(bestOutside ?? earnings, earnings);
            }
        }

        return (best, bestOutside);
    }

    /// <summary>Sorts from the highest price down.</summary>
    private readonly record struct Bid(T Price, T Weight, long Units) : IComparable<Bid>
    {
        public int CompareTo(Bid other) => other.Price.CompareTo(Price);
    }
}
