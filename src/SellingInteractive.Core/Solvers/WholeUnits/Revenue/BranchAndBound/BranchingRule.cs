using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>
/// Chooses where to divide a domain. An open option that is not best at the top corner has a <em>breakpoint</em>: the limit within which it
/// is as good as the best, or within the budget. Branches lie only there, so the size of a tick does not matter.
/// </summary>
internal sealed class BranchingRule<T>(ScaledGroup<T> group, BuyerKinds<T> kinds)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The median of so many kinds is as good as that of all.</summary>
    private const int KindsToSample = 2_000;

    // A breakpoint's stake is what the seller could gain by it, which is what keeps the bound above the truth.
    private readonly List<(DifferenceLimit<T> Limit, double Stake)> _breakpoints = [];
    private readonly double[] _stakes = new double[group.Size * group.Size];

    /// <summary>Null if every open option is best at the top corner, which then earns as much as any point of the domain.</summary>
    public DifferenceLimit<T>? Choose(Domain<T> domain)
    {
        _breakpoints.Clear();
        Array.Clear(_stakes);
        var stride = 1 + (kinds.Count / KindsToSample);
        for (var offset = 0; offset < stride && _breakpoints.Count == 0; offset++)
        {
            for (var kind = offset; kind < kinds.Count; kind += stride)
            {
                AddBreakpoints(kind, domain);
            }
        }

        if (_breakpoints.Count == 0)
        {
            return null;
        }

        var (product, other) = BestPair(domain);
        _breakpoints.RemoveAll(point => point.Limit.Product != product || point.Limit.Other != other);
        _breakpoints.Sort((one, two) => two.Limit.Most.CompareTo(one.Limit.Most));
        var median = 0;
        var passed = _breakpoints[0].Stake;
        while (median < _breakpoints.Count - 1 && 2 * passed < _stakes[(product * group.Size) + other])
        {
            passed += _breakpoints[++median].Stake;
        }

        return group.Limit(product, other, _breakpoints[median].Limit.Most);
    }

    // The stake counts for more than the width: on surveys, their plain product took half as many nodes again.
    private (int Product, int Other) BestPair(Domain<T> domain)
    {
        var best = (_breakpoints[0].Limit.Product, _breakpoints[0].Limit.Other);
        var bestScore = 0.0;
        for (var pair = 0; pair < _stakes.Length; pair++)
        {
            if (_stakes[pair] > 0)
            {
                var (product, other) = Math.DivRem(pair, group.Size);
                var width = domain.MostAbove(product, other) + domain.MostAbove(other, product);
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
    private void AddBreakpoints(int kind, Domain<T> domain)
    {
        var first = kinds.Starts[kind];
        var products = kinds.Products.AsSpan(first, kinds.Starts[kind + 1] - first);
        var values = kinds.Values.AsSpan(first, products.Length);
        var cap = kinds.Caps[kind];
        var tops = domain.Tops;
        var sure = BuyerPresolve<T>.SureSurplus(products, values, tops, cap, group.HighestChokePrice);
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
                var limit = isTooDear
                    ? new DifferenceLimit<T>(product, ScaledGroup<T>.Nothing, cap)
                    : new DifferenceLimit<T>(product, products[best], values[option] - values[best]);
                var gain = tops[product] - group.Costs[product] - (tops[products[best]] - group.Costs[products[best]]);
                var stake = kinds.AllUnits[kind] * T.Max(gain, T.One).Roughly();
                _breakpoints.Add((limit, stake));
                _stakes[(limit.Product * group.Size) + limit.Other] += stake;
            }
        }
    }
}
