using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Fisher;

/// <summary>The value of a <see cref="SmoothedDual"/> at one point. Its gradient is the capacities less the demands.</summary>
internal sealed record DualPoint(double Value, double[] Capacities, double[] Demands);

/// <summary>
/// The convex function whose minimum is at the Fisher prices, with each buyer's maximum softened at a temperature.
/// It takes log price changes from a centre, and holds only the buyers of a shortlist around that.
/// </summary>
internal sealed class SmoothedDual
{
    /// <summary>At this many temperatures below the best, a product gets a ten-millionth of the buyer's money.</summary>
    public const double Negligible = 16;

    // Elimination costs the cube of the number of products.
    private const int MostForElimination = 64;

    private readonly Shortlist _list;
    private readonly Clock _clock;
    private readonly double _temperature;
    private readonly double[] _capacities;
    private readonly double[] _logGains;
    private readonly double[] _shares;
    private readonly SparseNewton _sparse;

    /// <summary>It takes over the memory of an earlier one, which must not be used again.</summary>
    public SmoothedDual(Shortlist list, double[] centre, double temperature, SmoothedDual? earlier, Clock clock)
    {
        _list = list;
        _clock = clock;
        _temperature = temperature;
        _capacities = [.. centre.Select((price, product) => price * list.Market.NearSupplies.ElementAtOrDefault(product))];
        double[] ForEachEdge(double[]? used) => used?.Length >= list.Products.Length ? used : new double[list.Products.Length];
        _logGains = ForEachEdge(earlier?._logGains);
        _shares = ForEachEdge(earlier?._shares);
        _sparse = earlier?._sparse ?? new SparseNewton();
        Blocks.Map(list.BuyerCount, BuyersPerBlock(list), (start, end) => TakeLogs(centre, start, end));
    }

    public static int BuyersPerBlock(Shortlist list) => list.Products.Length < 10_000 ? list.BuyerCount : (list.BuyerCount / 4) + 1;

    public DualPoint At(double[] change)
    {
        var parts = Blocks.Map(_list.BuyerCount, BuyersPerBlock(_list), (start, end) => OfBuyers(change, start, end));
        var value = parts.Sum(part => part.Value);
        var capacities = new double[change.Length];
        var demands = (double[])_list.SettledMoney.Clone();
        for (var product = 0; product < change.Length; product++)
        {
            var root = Math.Exp(change[product] / 2);
            capacities[product] = _capacities[product] * root * root;
            value += (_capacities[product] * 2 * root * Math.Sinh(change[product] / 2)) - (demands[product] * change[product]);
            foreach (var part in parts)
            {
                demands[product] += part.Demands[product];
            }
        }

        return new DualPoint(value, capacities, demands);
    }

    /// <summary>From the slope that was taken last. The pinned prices stay as they are.</summary>
    public double[] NewtonStep(DualPoint point, Predicate<int> isPinned, double longest)
    {
        var diagonal = new double[_capacities.Length];
        var excess = new double[_capacities.Length];
        var stiff = 1e20 * point.Demands.Sum() / _temperature;
        for (var product = 0; product < diagonal.Length; product++)
        {
            // A product with no link would take a step out of all proportion, and shorten everyone's.
            var over = point.Demands[product] - point.Capacities[product];
            (diagonal[product], excess[product]) = isPinned(product)
                ? (stiff, 0)
                : (point.Capacities[product] + (Math.Max(0, Math.Abs(over) - (0.3 * point.Capacities[product])) / longest), over);
        }

        return diagonal.Length <= MostForElimination
            ? DenseNewton.Step(_list, _shares, _temperature, diagonal, excess)
            : _sparse.Step(_list, _shares, _temperature, diagonal, excess, _clock);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TakeLogs(double[] centre, int start, int end)
    {
        for (var buyer = start; buyer < end; buyer++)
        {
            _clock.ThrowIfExpired((buyer - start + 1) * 4);
            var first = _list.Starts[buyer];
            var last = _list.Starts[buyer + 1];
            var best = 0.0;
            for (var edge = first; edge < last; edge++)
            {
                _logGains[edge] = _list.Values[edge] / centre[_list.Products[edge]];
                best = double.MaxNative(best, _logGains[edge]);
            }

            for (var edge = first; edge < last; edge++)
            {
                _logGains[edge] = _logGains[edge] == best ? 0 : Math.Log(_logGains[edge] / best);
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Value, double[] Demands) OfBuyers(double[] change, int start, int end)
    {
        var value = 0.0;
        var demands = new double[change.Length];
        var products = _list.Products;
        var coldness = 1 / _temperature;
        for (var buyer = start; buyer < end; buyer++)
        {
            _clock.ThrowIfExpired((buyer - start + 1) * 4);
            var first = _list.Starts[buyer];
            var last = _list.Starts[buyer + 1];
            var best = double.NegativeInfinity;
            var sum = 0.0;
            for (var edge = first; edge < last; edge++)
            {
                var logGain = _logGains[edge] - change[products[edge]];
                _shares[edge] = logGain;
                best = double.MaxNative(best, logGain);
            }

            for (var edge = first; edge < last; edge++)
            {
                var below = (_shares[edge] - best) * coldness;
                var weight =
                    below == 0 ? 1
                    : below > -Negligible - 8 ? Math.Exp(below)
                    : 0;
                _shares[edge] = weight;
                sum += weight;
            }

            var budget = _list.Budgets[buyer];
            var perSum = 1 / sum;
            value += budget * (best + (sum == 1 ? 0 : _temperature * Math.Log(sum)));
            for (var edge = first; edge < last; edge++)
            {
                var share = _shares[edge] * perSum;
                _shares[edge] = share;
                demands[products[edge]] += budget * share;
            }
        }

        return (value, demands);
    }
}
