using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;

/// <summary>
/// A start for the annealing where products have many buyers. It pretends that buyers choose by the logit rule, with a <em>blur</em> that
/// falls from step to step, and moves all prices at once towards the conditions of the best (after Morrow and Skerlos, 2011).
/// </summary>
internal sealed class SmoothPrices<T>(ScaledGroup<T> market, BuyerRows<T> buyers)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Of more rows than this for each product, an even sample is taken.</summary>
    private const int RowsPerProduct = 1_000;

    /// <summary>As shares of the mean of the first prices.</summary>
    private const double FirstBlur = 0.1;
    private const double LastBlur = 0.005;

    /// <summary>Full steps would swing, as neighbouring prices move at once.</summary>
    private const double Damping = 0.7;

    /// <summary>An option that is so many blurs behind the best has no share worth adding.</summary>
    private const double FarBehind = 10;

    private readonly double[] _prices = new double[market.Size];

    // What one more sale is worth: the margin, less the worth of the stock that it uses.
    private readonly double[] _gains = new double[market.Size];
    private readonly double[] _demands = new double[market.Size];

    // What each product's buyers bring on average, wherever they go.
    private readonly double[] _brought = new double[market.Size];
    private readonly double[] _shares = new double[market.Size];

    public T[] Find(T[] first, int steps, Clock clock)
    {
        for (var product = 0; product < market.Size; product++)
        {
            _prices[product] = first[product].Roughly();
        }

        var scale = _prices.Skip(1).Average();
        var stride = 1 + (buyers.Count / (RowsPerProduct * market.Size));
        var sampleShare = buyers.Amounts.Where((_, row) => row % stride == 0).Sum() / (double)buyers.Amounts.Sum();
        for (var step = 0; step < steps && !clock.Expired; step++)
        {
            var blur = scale * FirstBlur * Math.Pow(LastBlur / FirstBlur, (double)step / steps);
            Array.Clear(_demands);
            Array.Clear(_brought);
            for (var row = 0; row < buyers.Count; row += stride)
            {
                Choose(row, buyers.Amounts[row] / sampleShare, blur);
            }

            for (var product = 1; product < market.Size; product++)
            {
                Move(product, blur);
            }
        }

        return [T.Zero, .. Enumerable.Range(1, market.Size - 1).Select(product => Allowed(product) ?? first[product])];
    }

    private T? Allowed(int product) =>
        double.IsFinite(_prices[product])
            ? T.Clamp(
                Multiples.RoundDown(T.CreateTruncating(_prices[product]), market.Ticks[product]),
                market.Lows[product],
                market.Tops[product]
            )
            : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(int row, double amount, double blur)
    {
        var first = buyers.Starts[row];
        var products = buyers.Products.AsSpan(first, buyers.Starts[row + 1] - first);
        var shares = _shares.AsSpan(0, products.Length);
        var cap = buyers.Caps[row].Roughly();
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
            shares[option] = behind > FarBehind * blur ? 0 : Math.Exp(-behind / blur);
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

    private void Move(int product, double blur)
    {
        var demand = _demands[product];
        var cost = market.Costs[product].Roughly();
        var gain = blur + (demand > 0 ? _brought[product] / demand : 0);
        var clearing = _prices[product] + (blur * Math.Max(-FarBehind, Math.Log(demand / market.Stocks[product])));
        var aim = Math.Max(Math.Max(cost + gain, clearing), market.Lows[product].Roughly());
        _prices[product] += Damping * (aim - _prices[product]);
        _gains[product] += Damping * (gain - _gains[product]);
    }
}
