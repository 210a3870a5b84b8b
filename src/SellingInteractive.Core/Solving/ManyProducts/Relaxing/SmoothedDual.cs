using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SellingInteractive.Numbers;
using SellingInteractive.Solving.ManyProducts.Ascending;

namespace SellingInteractive.Solving.ManyProducts.Relaxing;

/// <summary>
/// The convex function whose minimum is at the Fisher prices, with each buyer's maximum softened at a temperature.
/// It takes log price changes from a centre, and holds only the buyers who matter while those differ by at most a radius.
/// </summary>
internal sealed class SmoothedDual
{
    // At this many temperatures below the best, a product gets a ten-millionth of the buyer's money.
    private const double Negligible = 16;

    private readonly Market _market;
    private readonly Clock _clock;
    private readonly double _temperature;
    private readonly double[] _capacities;
    private readonly Shortlist[] _lists;

    public SmoothedDual(Market market, double[] centre, double temperature, double radius, Clock clock)
    {
        (_market, _clock, _temperature) = (market, clock, temperature);
        _capacities = [.. market.NearSupplies.Zip(centre, (supply, price) => supply * price)];
        _lists = Shortlist.Of(market, centre, Math.Exp(radius + (Negligible * temperature)), null, clock);
        Blocks.Map(_lists.Length, 1, (block, _) => TakeLogs(CollectionsMarshal.AsSpan(_lists[block].Shares)));
    }

    public long Entries => _lists.Sum(list => (long)list.Products.Count);

    public Slope At(double[] change)
    {
        var parts = Blocks.Map(_lists.Length, 1, (block, _) => OfBuyers(_lists[block], change));
        var slope = parts[0];
        foreach (var part in parts.Skip(1))
        {
            slope.Add(part);
        }

        for (var product = 0; product < change.Length; product++)
        {
            slope.Capacities[product] = _capacities[product] * Math.Exp(change[product]);
            slope.Value += _capacities[product] * 2 * Math.Exp(change[product] / 2) * Math.Sinh(change[product] / 2);
        }

        return slope;
    }

    private static int TakeLogs(Span<double> shares)
    {
        foreach (ref var share in shares)
        {
            share = share == 1 ? 0 : Math.Log(share);
        }

        return shares.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Slope OfBuyers(Shortlist list, double[] change)
    {
        var count = change.Length;
        var slope = new Slope(count);
        var (weights, held) = (new double[count], new int[count]);
        var logShares = CollectionsMarshal.AsSpan(list.Shares);
        var products = CollectionsMarshal.AsSpan(list.Products);
        for (var buyer = 0; buyer < list.Rows.Count; buyer++)
        {
            _clock.ThrowIfExpired(buyer * 4);
            var (first, end, best) = (list.Starts[buyer], list.Starts[buyer + 1], double.NegativeInfinity);
            for (var entry = first; entry < end; entry++)
            {
                best = double.MaxNative(best, logShares[entry] - change[products[entry]]);
            }

            var (kept, sum) = (0, 0.0);
            for (var entry = first; entry < end; entry++)
            {
                var below = (logShares[entry] - change[products[entry]] - best) / _temperature;
                if (below > -Negligible - 8)
                {
                    held[kept] = products[entry];
                    sum += weights[kept++] = below == 0 ? 1 : Math.Exp(below);
                }
            }

            var budget = _market.Budgets.Near(list.Rows[buyer]);
            slope.Value += budget * (best + (kept == 1 ? 0 : _temperature * Math.Log(sum)));
            for (var i = 0; i < kept; i++)
            {
                var spend = budget * weights[i] / sum;
                slope.Demands[held[i]] += spend;
                var links = slope.Links.AsSpan(held[i] * count, count);
                var pull = spend / (sum * _temperature);
                for (var other = i + 1; other < kept; other++)
                {
                    links[held[other]] += pull * weights[other];
                }
            }
        }

        for (var product = 0; product < count; product++)
        {
            slope.Demands[product] += list.SettledMoney[product];
            slope.Value -= list.SettledMoney[product] * change[product];
        }

        return slope;
    }
}
