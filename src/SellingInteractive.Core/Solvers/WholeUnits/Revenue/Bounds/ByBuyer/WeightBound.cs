using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByBuyer;

/// <summary>
/// Problem: bound the earnings in a zone. Promise: exact, and true for any weights that are not negative where a buyer may buy nothing.
/// Method: each open buyer pays the seller a weight for each unit, and a product that sells to them pays it back. That frees the
/// products from each other (a Lagrangian relaxation), and each finds its own best price in one sweep down its bids.
/// </summary>
internal sealed class WeightBound<T>(ScaledGroup<T> market, BuyerRows<T> rows)
    where T : struct, IBinaryInteger<T>
{
    private readonly Bids<T> _bids = new(market, rows.Products.Length);
    private readonly Takers<T> _takers = new(rows.Amounts.Length);
    private readonly T[] _levelEarnings = new T[rows.Products.Length + market.Size];
    private readonly Peak[] _peaks = new Peak[market.Size];
    private readonly List<int> _borderline = [];

    public int BidCount => _bids.Count;

    /// <summary>After the rows have been narrowed down to the zone, in which no product may be oversold by settled buyers.</summary>
    public void Load(Zone<T> zone) => _bids.Load(rows, zone);

    public T Evaluate(T[] weights)
    {
        var total = T.Zero;
        for (var row = 0; row < rows.Count; row++)
        {
            total += weights[row].Times(rows.Amounts[row]);
        }

        for (var product = 1; product < market.Size; product++)
        {
            _peaks[product] = Sweep(product, weights);
            total += _peaks[product].Earnings;
        }

        return total;
    }

    /// <summary>In the last evaluation, how many products sold to each row; a fraction where stock ran out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountSales(T[] weights, Span<double> sales)
    {
        sales.Clear();
        for (var product = 1; product < market.Size; product++)
        {
            var peak = _peaks[product];
            var left = peak.Sold;
            var borderline = 0L;
            _borderline.Clear();
            foreach (var row in _bids.Rows.AsSpan(_bids.FirstBids[_bids.FirstLevels[product]].._bids.FirstBids[peak.Level + 1]))
            {
                var isSold = weights[row] < peak.Cutoff ? 1 : 0;
                sales[row] += isSold;
                left -= isSold * rows.Amounts[row];
                if (weights[row] == peak.Cutoff)
                {
                    _borderline.Add(row);
                    borderline += rows.Amounts[row];
                }
            }

            foreach (var row in _borderline)
            {
                sales[row] += (double)left / borderline;
            }
        }
    }

    /// <summary>The range of a product's price outside which the last evaluation falls by more than <paramref name="slack"/>.</summary>
    public (T Low, T Top) Range(int product, T slack, Zone<T> zone)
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

        var low = lowest == last ? zone.Lows[product] : _bids.LevelPrices[lowest + 1] + market.Ticks[product];
        return (low, highest == first ? zone.Tops[product] : _bids.LevelPrices[highest]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Peak Sweep(int product, T[] weights)
    {
        var takers = _takers;
        var amounts = rows.Amounts;
        var bidRows = _bids.Rows;
        var cost = market.Costs[product];
        var room = _bids.Rooms[product];
        var settled = rows.Settled[product];
        var isScarce = _bids.Wanted[product] > room;
        var end = _bids.FirstLevels[product + 1];
        var leastMargin = _bids.LevelPrices[end - 1] - cost;
        var peak = new Peak(-T.One, 0, T.Zero, 0);
        var sold = 0L;
        var paidBack = T.Zero;
        takers.Count = 0;
        for (var level = _bids.FirstLevels[product]; level < end; level++)
        {
            var margin = _bids.LevelPrices[level] - cost;
            while (takers.Count > 0 && takers.Heaviest.Weight >= margin)
            {
                sold -= takers.Heaviest.Units;
                paidBack -= takers.Heaviest.Weight.Times(takers.Heaviest.Units);
                takers.RemoveHeaviest();
            }

            var cutoff = isScarce && sold == room ? takers.Heaviest.Weight : margin;
            for (int bid = _bids.FirstBids[level], last = _bids.FirstBids[level + 1]; bid < last; bid++)
            {
                var weight = weights[bidRows[bid]];
                if (weight >= cutoff)
                {
                    continue;
                }

                var units = amounts[bidRows[bid]];
                if (isScarce && sold == room && takers.Heaviest.Units == units)
                {
                    paidBack += (weight - takers.Heaviest.Weight).Times(units);
                    takers.ReplaceHeaviest(weight, units);
                    cutoff = takers.Heaviest.Weight;
                    continue;
                }

                sold += units;
                paidBack += weight.Times(units);
                if (isScarce || weight >= leastMargin)
                {
                    takers.Add(weight, units);
                }

                if (isScarce && sold >= room)
                {
                    paidBack -= GiveUp(sold - room);
                    sold = room;
                    cutoff = takers.Heaviest.Weight;
                }
            }

            var earnings = margin.Times(settled + sold) - paidBack;
            _levelEarnings[level] = earnings;
            if (earnings > peak.Earnings)
            {
                peak = new Peak(earnings, level, cutoff, sold);
            }
        }

        return peak;
    }

    private T GiveUp(long excess)
    {
        var weights = T.Zero;
        while (excess > 0)
        {
            ref var heaviest = ref _takers.Heaviest;
            var units = Math.Min(excess, heaviest.Units);
            weights += heaviest.Weight.Times(units);
            excess -= units;
            heaviest.Units -= units;
            if (heaviest.Units == 0)
            {
                _takers.RemoveHeaviest();
            }
        }

        return weights;
    }

    /// <summary>A product's best level. It sells to bids that are lighter than the cutoff, and to a share of those that equal it.</summary>
    private readonly record struct Peak(T Earnings, int Level, T Cutoff, long Sold);
}
