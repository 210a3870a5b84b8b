using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>
/// The bound by buyer. Each undecided unit goes to exactly one option, so the earnings are the sum of all buyer multipliers, plus each sold
/// unit's margin less its multiplier. That second sum is at most what each product could make of it alone.
/// </summary>
internal sealed class BuyerBound<T>(ScaledGroup<T> group)
    where T : struct, IBinaryInteger<T>
{
    private readonly List<Bid>[] _bids = Array.ConvertAll(group.Stocks, _ => new List<Bid>());
    private readonly PriorityQueue<long, T> _highestFirst = new();

    /// <summary>The bound on the whole domain, and on what lies outside the intervals that are kept; null if nothing does.</summary>
    public (T Whole, T? Outside) Bound(Domain<T> domain, BuyerKinds<T> buyers, ReadOnlySpan<T> multipliers, T[] keptLows, T[] keptTops)
    {
        var whole = CollectBids(domain, buyers, multipliers);
        T? leastLoss = null;
        for (var product = 1; product < _bids.Length; product++)
        {
            // Between two bids a higher price earns more, so only bids and the top of each interval need be tried.
            var top = group.Allowed[product].AtOrBelow(domain.Tops[product]);
            var belowKept = keptLows[product] > top ? top : group.Allowed[product].Below(keptLows[product]);
            _bids[product].Add(new Bid(top, T.Zero, 0));
            if (belowKept >= domain.Lows[product])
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

    // Returns what the multipliers come to, with those that are paid back for buying nothing.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T CollectBids(Domain<T> domain, BuyerKinds<T> buyers, ReadOnlySpan<T> multipliers)
    {
        Array.ForEach(_bids, bids => bids.Clear());
        var total = T.Zero;
        for (var index = 0; index < multipliers.Length; index++)
        {
            var kind = buyers[index];
            var units = kind.AllUnits;
            var multiplier = multipliers[index];
            var sure = kind.SureSurplus(domain);
            total = checked(total + ((kind.Options[0].Product == 0 ? T.Max(multiplier, T.Zero) : multiplier) * T.CreateChecked(units)));
            foreach (var (product, value) in kind.Options)
            {
                if (product > 0 && kind.Units <= group.Stocks[product] - buyers.Settled[product])
                {
                    var most = T.Min(checked(value - sure), domain.Tops[product]);
                    most = group.Allowed[product].AtOrBelow(T.Min(most, kind.Cap ?? most));
                    if (most >= domain.Lows[product] && multiplier < most - group.Costs[product])
                    {
                        _bids[product].Add(new Bid(most, multiplier, units));
                    }
                }
            }
        }

        return total;
    }

    // At each price the product sells to the bids with the least multipliers, while it gains by them and, as far as its stock goes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (T Best, T? BestOutside) Sweep(int product, long settled, T keptLow, T keptTop)
    {
        var best = T.Zero;
        T? bestOutside = null;
        var sold = settled;
        var paidBack = T.Zero;
        _highestFirst.Clear();
        _bids[product].Sort();
        foreach (var (price, multiplier, units) in _bids[product])
        {
            var margin = price - group.Costs[product];
            _highestFirst.Enqueue(units, checked(-multiplier));
            sold += units;
            paidBack = checked(paidBack + (multiplier * T.CreateChecked(units)));
            while (_highestFirst.TryPeek(out var held, out var negated))
            {
                var gainsNothing = -negated >= margin;
                var given = gainsNothing ? held : Math.Min(held, sold - group.Stocks[product]);
                if (!gainsNothing && sold <= group.Stocks[product])
                {
                    break;
                }

                sold -= given;
                paidBack = checked(paidBack + (negated * T.CreateChecked(given)));
                if (given < held)
                {
                    _highestFirst.DequeueEnqueue(held - given, negated);
                }
                else
                {
                    _highestFirst.Dequeue();
                }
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
    private readonly record struct Bid(T Price, T Multiplier, long Units) : IComparable<Bid>
    {
        public int CompareTo(Bid other) => other.Price.CompareTo(Price);
    }
}
