using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>
/// Chooses where to divide a zone. An open option that is not best at the top corner has a <em>turning point</em>: the fence within which
/// it is as good as the best, or within the budget. Cuts lie only there, so the size of a tick does not matter.
/// </summary>
internal sealed class Cutter<T>(ScaledGroup<T> market, BuyerRows<T> rows)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The median of so many rows is as good as that of all.</summary>
    private const int RowsToSample = 2_000;

    // A turn's stake is what the seller could gain by it, which is what keeps the bound above the truth.
    private readonly List<(Fence<T> Fence, double Stake)> _turns = [];
    private readonly double[] _stakes = new double[market.Size * market.Size];

    /// <summary>Null if every open option is best at the top corner, which then earns as much as any point of the zone.</summary>
    public Fence<T>? Choose(Zone<T> zone)
    {
        _turns.Clear();
        Array.Clear(_stakes);
        var stride = 1 + (rows.Count / RowsToSample);
        for (var offset = 0; offset < stride && _turns.Count == 0; offset++)
        {
            for (var row = offset; row < rows.Count; row += stride)
            {
                AddTurns(row, zone);
            }
        }

        if (_turns.Count == 0)
        {
            return null;
        }

        var (product, other) = BestPair(zone);
        _turns.RemoveAll(turn => turn.Fence.Product != product || turn.Fence.Other != other);
        _turns.Sort((one, two) => two.Fence.Limit.CompareTo(one.Fence.Limit));
        var median = 0;
        var passed = _turns[0].Stake;
        while (median < _turns.Count - 1 && 2 * passed < _stakes[(product * market.Size) + other])
        {
            passed += _turns[++median].Stake;
        }

        return Fence<T>.On(market, product, other, _turns[median].Fence.Limit);
    }

    // The stake counts for more than the width: on surveys, their plain product took half as many zones again.
    private (int Product, int Other) BestPair(Zone<T> zone)
    {
        var best = (_turns[0].Fence.Product, _turns[0].Fence.Other);
        var bestScore = 0.0;
        for (var pair = 0; pair < _stakes.Length; pair++)
        {
            if (_stakes[pair] > 0)
            {
                var (product, other) = Math.DivRem(pair, market.Size);
                var width = zone.MostAbove(product, other) + zone.MostAbove(other, product);
                var score = _stakes[pair] * Math.Cbrt(width.Roughly());
                if (score > bestScore)
                {
                    best = (product, other);
                    bestScore = score;
                }
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTurns(int row, Zone<T> zone)
    {
        var first = rows.Starts[row];
        var products = rows.Products.AsSpan(first, rows.Starts[row + 1] - first);
        var values = rows.Values.AsSpan(first, products.Length);
        var cap = rows.Caps[row];
        var tops = zone.Tops;
        var sure = Narrower<T>.SureSurplus(products, values, tops, cap, market.Ceiling);
        var best = 0;
        while (tops[products[best]] > cap || values[best] - tops[products[best]] != sure)
        {
            best++;
        }

        for (var option = 0; option < products.Length; option++)
        {
            var product = products[option];
            var isTooDear = tops[product] > cap;
            if (isTooDear || values[option] - tops[product] < sure)
            {
                var fence = isTooDear
                    ? new Fence<T>(product, ScaledGroup<T>.Nothing, cap)
                    : new Fence<T>(product, products[best], values[option] - values[best]);
                var gain = tops[product] - market.Costs[product] - (tops[products[best]] - market.Costs[products[best]]);
                var stake = rows.Amounts[row] * T.Max(gain, T.One).Roughly();
                _turns.Add((fence, stake));
                _stakes[(fence.Product * market.Size) + fence.Other] += stake;
            }
        }
    }
}
