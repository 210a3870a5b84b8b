using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByBuyer;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>Bounds a domain by buyer, and drops the prices whose bound is under the cutoff.</summary>
internal sealed class BuyerTightener<T>
    where T : struct, IBinaryInteger<T>
{
    private const int Nothing = ScaledGroup<T>.Nothing;

    private readonly ScaledGroup<T> _group;
    private readonly CurrentNode<T> _node;
    private readonly BuyerKinds<T> _kinds;
    private readonly BuyerBound<T> _bound;
    private readonly SubgradientMethod<T> _subgradient;
    private readonly T[] _multipliersById;

    public BuyerTightener(ScaledGroup<T> group, CurrentNode<T> node, Clock clock)
    {
        _group = group;
        _node = node;
        _kinds = node.Kinds;
        _bound = new BuyerBound<T>(group, _kinds);
        _subgradient = new SubgradientMethod<T>(group, _kinds, _bound, clock);
        _multipliersById = new T[_kinds.Ids.Length];
    }

    /// <summary>The latest multipliers of the node's kinds, for its children to start from.</summary>
    public KindMultipliers<T> Latest
    {
        get
        {
            Recall();
            return new KindMultipliers<T>(_kinds.Ids[.._kinds.Count], _subgradient.Multipliers[.._kinds.Count]);
        }
    }

    /// <summary>With no multipliers to inherit it starts from 0, or from each buyer's best margin if that bounds lower.</summary>
    public void Start(KindMultipliers<T>? inherited)
    {
        if (inherited is not null)
        {
            Remember(inherited.Ids, inherited.Multipliers);
            return;
        }

        // With these the bound is at most what all buyers would pay, however soon the time is up.
        var zeros = new T[_kinds.Count];
        var highest = new T[_kinds.Count];
        for (var kind = 0; kind < _kinds.Count; kind++)
        {
            for (var option = _kinds.Starts[kind]; option < _kinds.Starts[kind + 1]; option++)
            {
                highest[kind] = T.Max(highest[kind], _kinds.Values[option] - _group.Costs[_kinds.Products[option]]);
            }
        }

        _bound.Load(_node.Domain);
        Remember(_kinds.Ids.AsSpan(0, _kinds.Count), _bound.Evaluate(highest) < _bound.Evaluate(zeros) ? highest : zeros);
    }

    /// <summary>The bound, or null if nothing is left of the domain.</summary>
    public T? Tighten(T cutoff, StepRule rule)
    {
        var workBefore = _subgradient.Work;
        _bound.Load(_node.Domain);
        Recall();
        var total = _subgradient.Improve(cutoff, rule);
        _node.Result.Work += _subgradient.Work - workBefore;
        Remember(_kinds.Ids.AsSpan(0, _kinds.Count), _subgradient.Multipliers);
        List<PriceInterval> kept = [];
        List<DifferenceLimit<T>> limits = [];
        for (var product = 1; product < _group.Size && total >= cutoff; product++)
        {
            var (low, top) = _bound.Interval(product, total - cutoff, _node.Domain);
            if (low > _node.Domain.Lows[product] || top < _node.Domain.Tops[product])
            {
                kept.Add(new PriceInterval(product, BigInteger.CreateChecked(low), BigInteger.CreateChecked(top)));
                limits.AddRange(new DifferenceLimit<T>(Nothing, product, -low), new DifferenceLimit<T>(product, Nothing, top));
            }
        }

        _node.Write(new BuyerBoundStep([.. kept], Amounts.Of(_subgradient.Multipliers[.._kinds.Count])));
        return total >= cutoff && _node.Keep(limits) ? total : null;
    }

    private void Remember(ReadOnlySpan<int> ids, T[] multipliers)
    {
        for (var kind = 0; kind < ids.Length; kind++)
        {
            _multipliersById[ids[kind]] = multipliers[kind];
        }
    }

    private void Recall()
    {
        for (var kind = 0; kind < _kinds.Count; kind++)
        {
            _subgradient.Multipliers[kind] = _multipliersById[_kinds.Ids[kind]];
        }
    }
}
