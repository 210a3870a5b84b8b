using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Evaluation;

/// <summary>
/// Turns prices into an answer, exactly. Every answer passes through here, so whatever suggests prices need not be trusted.
/// </summary>
internal sealed class PriceEvaluator<T>(ScaledGroup<T> group, BuyerKinds<T> buyers, Clock clock)
    where T : struct, IBinaryInteger<T>
{
    private readonly BuyerPresolve<T> _presolve = new(group);
    private readonly BuyerKinds<T> _tied = buyers.Blank();

    /// <summary>Null unless an allocation is found that earns more than <paramref name="toBeat"/>.</summary>
    /// <param name="prices">Allowed prices. Those that break a relation are lowered first.</param>
    /// <param name="toBeat">The best earnings so far.</param>
    /// <param name="near">The buyers as narrowed down to a domain that holds the prices, which saves time.</param>
    public GroupAnswer<T>? Evaluate(T[] prices, T toBeat, BuyerKinds<T>? near = null)
    {
        if (group.Relations.Lowered(prices) is not { } kept)
        {
            return null;
        }

        _presolve.Narrow((kept == prices ? near : null) ?? buyers, Domain<T>.Box(kept, kept), _tied);
        return CouldBeat(kept, toBeat) ? new KindAllocator<T>(group, _tied, kept, clock).Search(toBeat, patience: 1) : null;
    }

    private bool CouldBeat(T[] prices, T toBeat)
    {
        var most = T.Zero;
        for (var product = 0; product < prices.Length; product++)
        {
            if (_tied.Settled[product] > group.Stocks[product])
            {
                return false;
            }

            most += (prices[product] - group.Costs[product]).Times(_tied.Settled[product]);
        }

        for (var kind = 0; kind < _tied.Count; kind++)
        {
            var margin = T.Zero;
            foreach (var product in _tied.Products.AsSpan(_tied.Starts[kind].._tied.Starts[kind + 1]))
            {
                margin = T.Max(margin, prices[product] - group.Costs[product]);
            }

            most += margin.Times(_tied.AllUnits[kind]);
        }

        return most > toBeat;
    }
}
