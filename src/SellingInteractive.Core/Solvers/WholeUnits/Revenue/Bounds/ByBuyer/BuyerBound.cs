using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByBuyer;

/// <summary>
/// Problem: bound the earnings in a domain. Promise: exact, and true for any multipliers that are not negative where a buyer may buy
/// nothing. Cost: one sweep down each product's bids. Source: Lagrangian relaxation (Fisher, 1981) of "each unit is sold at most once". An
/// undecided buyer pays a <em>buyer multiplier</em> for each unit, and a product that sells to them pays it back. Each product then finds
/// its best price alone.
/// </summary>
internal sealed class BuyerBound<T>(ScaledGroup<T> group, BuyerKinds<T> kinds)
    where T : struct, IBinaryInteger<T>
{
    private readonly Bids<T> _bids = new(group, kinds.Products.Length);
    private readonly AcceptedBids<T> _accepted = new(kinds.AllUnits.Length);
    private readonly T[] _levelEarnings = new T[kinds.Products.Length + group.Size];
    private readonly Peak[] _peaks = new Peak[group.Size];
    private readonly List<int> _borderline = [];

    public int BidCount => _bids.Count;

    /// <summary>After the kinds have been narrowed down to the domain, in which no product may be oversold by settled buyers.</summary>
    public void Load(Domain<T> domain) => _bids.Load(kinds, domain);

    public T Evaluate(T[] multipliers)
    {
        var total = T.Zero;
        for (var kind = 0; kind < kinds.Count; kind++)
        {
            total += multipliers[kind].Times(kinds.AllUnits[kind]);
        }

        for (var product = 1; product < group.Size; product++)
        {
            _peaks[product] = Sweep(product, multipliers);
            total += _peaks[product].Earnings;
        }

        return total;
    }

    /// <summary>In the last evaluation, how many products sold to each kind; a fraction where stock ran out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountSales(T[] multipliers, Span<double> sales)
    {
        sales.Clear();
        for (var product = 1; product < group.Size; product++)
        {
            var peak = _peaks[product];
            var left = peak.Sold;
            var borderline = 0L;
            _borderline.Clear();
            foreach (var kind in _bids.Kinds.AsSpan(_bids.FirstBids[_bids.FirstLevels[product]].._bids.FirstBids[peak.Level + 1]))
            {
                var isSold = multipliers[kind] < peak.Threshold ? 1 : 0;
                sales[kind] += isSold;
                left -= isSold * kinds.AllUnits[kind];
                if (multipliers[kind] == peak.Threshold)
                {
                    _borderline.Add(kind);
                    borderline += kinds.AllUnits[kind];
                }
            }

            foreach (var kind in _borderline)
            {
                sales[kind] += (double)left / borderline;
            }
        }
    }

    /// <summary>The interval of a product's price outside which the last evaluation falls by more than <paramref name="slack"/>.</summary>
    public (T Low, T Top) Interval(int product, T slack, Domain<T> domain)
    {
        var least = _peaks[product].Earnings - slack;
        var first = _bids.FirstLevels[product];
        var last = _bids.FirstLevels[product + 1] - 1;
        var highest = first;
        var lowest = last;
        while (_levelEarnings[highest] < least)
        {
            highest++;
        }

        while (_levelEarnings[lowest] < least)
        {
            lowest--;
        }

        var low = lowest == last ? domain.Lows[product] : group.Allowed[product].Above(_bids.LevelPrices[lowest + 1]);
        return (low, highest == first ? domain.Tops[product] : _bids.LevelPrices[highest]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Peak Sweep(int product, T[] multipliers)
    {
        var accepted = _accepted;
        var amounts = kinds.AllUnits;
        var bidKinds = _bids.Kinds;
        var cost = group.Costs[product];
        var room = _bids.Rooms[product];
        var settled = kinds.Settled[product];
        var isScarce = _bids.Wanted[product] > room;
        var end = _bids.FirstLevels[product + 1];
        var leastMargin = _bids.LevelPrices[end - 1] - cost;
        var peak = new Peak(-T.One, 0, T.Zero, 0);
        var sold = 0L;
        var paidBack = T.Zero;
        accepted.Count = 0;
        for (var level = _bids.FirstLevels[product]; level < end; level++)
        {
            var margin = _bids.LevelPrices[level] - cost;
            while (accepted.Count > 0 && accepted.Highest.Multiplier >= margin)
            {
                sold -= accepted.Highest.Units;
                paidBack -= accepted.Highest.Multiplier.Times(accepted.Highest.Units);
                accepted.RemoveHighest();
            }

            var threshold = isScarce && sold == room ? accepted.Highest.Multiplier : margin;
            for (int bid = _bids.FirstBids[level], last = _bids.FirstBids[level + 1]; bid < last; bid++)
            {
                var multiplier = multipliers[bidKinds[bid]];
                if (multiplier >= threshold)
                {
                    continue;
                }

                var units = amounts[bidKinds[bid]];
                if (isScarce && sold == room && accepted.Highest.Units == units)
                {
                    paidBack += (multiplier - accepted.Highest.Multiplier).Times(units);
                    accepted.ReplaceHighest(multiplier, units);
                    threshold = accepted.Highest.Multiplier;
                    continue;
                }

                sold += units;
                paidBack += multiplier.Times(units);
                if (isScarce || multiplier >= leastMargin)
                {
                    accepted.Add(multiplier, units);
                }

                if (isScarce && sold >= room)
                {
                    paidBack -= GiveUp(sold - room);
                    sold = room;
                    threshold = accepted.Highest.Multiplier;
                }
            }

            var earnings = margin.Times(settled + sold) - paidBack;
            _levelEarnings[level] = earnings;
            if (earnings > peak.Earnings)
            {
                peak = new Peak(earnings, level, threshold, sold);
            }
        }

        return peak;
    }

    private T GiveUp(long excess)
    {
        var multipliers = T.Zero;
        while (excess > 0)
        {
            ref var highest = ref _accepted.Highest;
            var units = Math.Min(excess, highest.Units);
            multipliers += highest.Multiplier.Times(units);
            excess -= units;
            highest.Units -= units;
            if (highest.Units == 0)
            {
                _accepted.RemoveHighest();
            }
        }

        return multipliers;
    }

    /// <summary>
    /// A product's best level. It sells to bids whose multiplier is under the threshold, and to a share of those that equal it.
    /// </summary>
    private readonly record struct Peak(T Earnings, int Level, T Threshold, long Sold);
}
