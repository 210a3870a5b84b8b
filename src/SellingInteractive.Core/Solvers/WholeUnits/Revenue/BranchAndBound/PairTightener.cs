using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPair;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>Bounds a domain by pair, and drops the differences of prices whose bound is under the cutoff.</summary>
internal sealed class PairTightener<T>(ScaledGroup<T> group, CurrentNode<T> node)
    where T : struct, IBinaryInteger<T>
{
    private readonly PairBound<T> _bound = new(group);

    /// <summary>The bound, or null if nothing is left of the domain.</summary>
    public T? Tighten(T cutoff)
    {
        var workBefore = _bound.Work;
        var total = _bound.Evaluate(node.Kinds, node.Domain);
        node.Result.Work += node.Kinds.OptionCount + _bound.Work - workBefore;
        List<DifferenceLimit<T>> limits = [];
        for (var pair = 0; pair < _bound.Pairs.Length && total >= cutoff; pair++)
        {
            limits.AddRange(
                _bound.LimitsAround(pair, total - cutoff).Where(limit => limit.Most < node.Domain.MostAbove(limit.Product, limit.Other))
            );
        }

        node.Write(_bound.Step(limits));
        return total >= cutoff && node.Keep(limits) ? total : null;
    }
}
