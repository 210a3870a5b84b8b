using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;

/// <summary>
/// A start for the annealing where products have many buyers. It pretends that buyers choose by the logit rule, with a <em>smoothing</em>
/// that falls from step to step, and moves all prices at once towards the conditions of the best (after Morrow and Skerlos, 2011).
/// </summary>
internal sealed class LogitPrices<T>(ScaledGroup<T> group, BuyerKinds<T> buyers)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Of more kinds than this for each product, an even sample is taken.</summary>
    private const int KindsPerProduct = 1_000;

    /// <summary>As shares of the mean of the first prices.</summary>
    private const double FirstSmoothing = 0.1;
    private const double LastSmoothing = 0.005;

    /// <summary>Full steps would swing, as neighbouring prices move at once.</summary>
    private const double Damping = 0.7;

    /// <summary>An option that is so many times the smoothing behind the best has no share worth adding.</summary>
    private const double FarBehind = 10;

    private readonly double[] _prices = new double[group.Size];

    // What one more sale is worth: the margin, less the worth of the stock that it uses.
    private readonly double[] _gains = new double[group.Size];
    private readonly double[] _demands = new double[group.Size];

    // What each product's buyers bring on average, wherever they go.
    private readonly double[] _brought = new double[group.Size];
    private readonly double[] _shares = new double[group.Size];

    public T[] Find(T[] first, int steps, Clock clock)
    {
        for (var product = 0; product < group.Size; product++)
        {
            _prices[product] = first[product].Roughly();
        }

        var scale = _prices.Skip(1).Average();
        var stride = 1 + (buyers.Count / (KindsPerProduct * group.Size));
        var sampleShare = buyers.AllUnits.Where((_, kind) => kind % stride == 0).Sum() / (double)buyers.AllUnits.Sum();
        for (var step = 0; step < steps && !clock.Expired; step++)
        {
            var smoothing = scale * FirstSmoothing * Math.Pow(LastSmoothing / FirstSmoothing, (double)step / steps);
            Array.Clear(_demands);
            Array.Clear(_brought);
            for (var kind = 0; kind < buyers.Count; kind += stride)
            {
                Choose(kind, buyers.AllUnits[kind] / sampleShare, smoothing);
            }

            for (var product = 1; product < group.Size; product++)
            {
                Move(product, smoothing);
            }
        }

        return [T.Zero, .. Enumerable.Range(1, group.Size - 1).Select(product => Rounded(product) ?? first[product])];
    }

    private T? Rounded(int product) =>
        double.IsFinite(_prices[product]) ? group.Allowed[product].Clamp(T.CreateTruncating(_prices[product])) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(int kind, double amount, double smoothing)
    {
        var first = buyers.Starts[kind];
        var products = buyers.Products.AsSpan(first, buyers.Starts[kind + 1] - first);
        var shares = _shares.AsSpan(0, products.Length);
        var cap = buyers.Caps[kind].Roughly();
        var best = 0.0;
        for (var option = 0; option < shares.Length; option++)
        {
            var price = _prices[products[option]];
            shares[option] = price > cap ? double.NegativeInfinity : buyers.Values[first + option].Roughly() - price;
            best = shares[option] > best ? shares[option] : best;
        }

        var sum = 0.0;
        var brings = 0.0;
        for (var option = 0; option < shares.Length; option++)
        {
            var behind = best - shares[option];
            shares[option] = behind > FarBehind * smoothing ? 0 : Math.Exp(-behind / smoothing);
            sum += shares[option];
            brings += shares[option] * _gains[products[option]];
        }

        var units = amount / sum;
        brings /= sum;
        for (var option = 0; option < shares.Length; option++)
        {
            _demands[products[option]] += units * shares[option];
            _brought[products[option]] += units * shares[option] * brings;
        }
    }

    private void Move(int product, double smoothing)
    {
        var demand = _demands[product];
        var cost = group.Costs[product].Roughly();
        var gain = smoothing + (demand > 0 ? _brought[product] / demand : 0);
        var clearing = _prices[product] + (smoothing * Math.Max(-FarBehind, Math.Log(demand / group.Stocks[product])));
        var aim = Math.Max(Math.Max(cost + gain, clearing), group.Allowed[product].Lowest.Roughly());
        var highest = group.Allowed[product].Highest;
        if (highest < group.ChokePrices[product])
        {
            aim = Math.Min(aim, highest.Roughly());
            gain = Math.Min(gain, highest.Roughly() - cost);
        }

        _prices[product] += Damping * (aim - _prices[product]);
        _gains[product] += Damping * (gain - _gains[product]);
    }
}
