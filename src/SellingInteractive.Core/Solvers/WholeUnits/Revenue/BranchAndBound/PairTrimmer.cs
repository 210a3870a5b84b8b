using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPair;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>Bounds a zone by pairs, and trims off the differences of prices that cannot reach the goal.</summary>
internal sealed class PairTrimmer<T>(ScaledGroup<T> market, Site<T> site)
    where T : struct, IBinaryInteger<T>
{
    private readonly PairBound<T> _bound = new(market);

    /// <summary>The bound, or null if nothing is left of the zone.</summary>
    public T? Trim(T goal)
    {
        var workBefore = _bound.Work;
        var total = _bound.Evaluate(site.Rows, site.Zone);
        site.Visit.Work += site.Rows.OptionCount + _bound.Work - workBefore;
        List<int> products = [];
        List<Fence<T>> fences = [];
        for (var pair = 0; pair < _bound.Pairs.Length && total >= goal; pair++)
        {
            fences.AddRange(
                _bound.FencesAround(pair, total - goal).Where(fence => fence.Limit < site.Zone.MostAbove(fence.Product, fence.Other))
            );
        }

        fences.ForEach(fence => products.AddRange(fence.Product, fence.Other));
        site.Write(ZoneStepKind.Pair, [.. products], [.. fences.Select(fence => fence.Limit), .. _bound.Multipliers]);
        return total >= goal && site.Keep(fences) ? total : null;
    }
}
