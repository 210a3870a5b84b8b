using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.Packing;
using SellingInteractive.Solvers.Shared.Packing.Search;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;

internal enum AuctionMode
{
    /// <summary>Every raise is forced, so the prices stay lower bounds. It waits where a search is undecided.</summary>
    Proving,

    /// <summary>Raises what it cannot decide, and so ends soon, at prices that oversell nothing.</summary>
    Heuristic,

    /// <summary>Buyers may split their money in whole units, and ticks are ignored.</summary>
    Fractional,
}

/// <summary>
/// Problem: raise prices until nothing is oversold, in exact arithmetic.
/// Method: each step peels off the sets that fit at allowed prices. What remains is <em>blocked</em>, and rises by a common factor until a
/// set of it fits or a buyer on it ties with another product.
/// Promise: as its <see cref="AuctionMode"/> says; docs/proofs.md has the argument. Cost: a pass over the shortlist and a packing search
/// for each step.
/// Source: the rising prices of Devanur, Papadimitriou, Saberi and Vazirani (2008), with a packing in place of their flow.
/// </summary>
internal sealed class AscendingAuction<T>(PricedAllocation start, MoneyUnit unit, AuctionMode mode, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    private readonly TieFinder<T> _ties = new(start.List.Market, unit, work);
    private readonly ShortlistKeeper _lists = new(start.List.Market, work);
    private readonly Real?[] _ticks =
    [
        .. start.List.Market.Products.Select(product =>
            mode != AuctionMode.Fractional && product.Tick is { } tick ? new Real(tick) : default(Real?)
        ),
        null,
    ];

    public PricedAllocation Present { get; private set; } = start;

    /// <summary>The work that one search may take. It doubles whenever no product can be raised without more.</summary>
    public long SearchEffort { get; set; } = BudgetEffort.FirstSearch;

    /// <summary>What the last step raised, before any rounding up to ticks; null if it raised nothing.</summary>
    public PriceStep? LastRaise { get; private set; }

    /// <summary>True once a search has stayed undecided.</summary>
    public bool HasMetHardTies { get; private set; }

    /// <summary>True when nothing is oversold, and the prices are allowed.</summary>
    public bool Step()
    {
        var present = _lists.ForStep(Present);
        var (blocked, isDecided) = Blocked(present);
        Present = present;
        LastRaise = null;
        if (blocked.Count == 0)
        {
            SearchEffort *= isDecided ? 1 : 2;
            return isDecided;
        }

        var prices = present.Prices.Copy();
        var ties = NextTies.Of([.. blocked.Select(part => part.ProductIds)], present, work);
        var isRaised = new bool[blocked.Count];
        var isAwaited = new bool[blocked.Count];
        List<int> raised = [];
        List<Rational> raisedTo = [];
        foreach (var (index, part) in blocked.Index())
        {
            // Two parts that rose towards each other's old prices would never tie, and could leapfrog in tiny steps.
            var (limit, rival) = ties[index];
            var isCoarse = Array.TrueForAll(part.ProductIds, product =>
                _ticks[product]?.Near >= BudgetEffort.CoarseTickShare * prices.Near[product]
            );
            if (!isCoarse && (isAwaited[index] || (rival >= 0 && isRaised[rival])))
            {
                continue;
            }

            var level = Level(part, present, limit, isCoarse);
            isRaised[index] = true;
            if (rival >= 0 && level == limit)
            {
                isAwaited[rival] = true;
            }

            foreach (var product in part.ProductIds)
            {
                var price = prices.Exact[product] * level.Exact;
                raised.Add(product);
                raisedTo.Add(price);
                prices[product] = new Real(isCoarse ? present.List.Market.Products[product].Allowed(price) : price);
                work.Add(300 + price.Numerator.GetBitLength());
            }
        }

        Present = present with { Prices = prices };
        LastRaise = new PriceStep([.. raised], [.. raisedTo]);
        return false;
    }

    /// <summary>For a raise that was found by other means.</summary>
    public void Raise(PriceStep step) => Present = Present with { Prices = Present.Prices.After(step) };

    private bool IsOffTick(int product, PriceVector prices) =>
        _ticks[product] is { } tick && !(prices.Exact[product] / tick.Exact).Denominator.IsOne;

    private (List<TieGraph<T>> Parts, bool IsDecided) Blocked(PricedAllocation present)
    {
        var graph = _ties.Graph(present);
        var isOffTick = Array.ConvertAll(graph.ProductIds, product => IsOffTick(product, present.Prices));
        T[] Capacities(TieGraph<T> part) =>
            [
                .. _ties
                    .Revenues(part, present.Prices)
                    .Capacities(Real.One, justBelow: false)
                    .Select((capacity, product) => isOffTick[part.ProductIds[product]] ? -T.One : capacity),
            ];
        var left = Peeling.Fully(
            graph,
            Capacities,
            (part, capacities) =>
                mode == AuctionMode.Fractional ? FitSplit(part, capacities) : FitSearch<T>.In(part, capacities, SearchEffort, work),
            present.Choices,
            work
        );
        HasMetHardTies |= left.Exists(part => !part.IsDecided);
        return (
            [.. left.Where(part => part.IsDecided || mode == AuctionMode.Heuristic).Select(part => part.Graph)],
            left.TrueForAll(part => part.IsDecided)
        );
    }

    private Fit<T> FitSplit(TieGraph<T> part, T[] capacities)
    {
        var domain = new PackingDomain<T>(part, capacities, maySplit: true, work);
        domain.Propagate();
        return domain.Count > 0 ? Fit<T>.Of(part, domain) : Fit<T>.None(isDecided: true);
    }

    // How far a blocked part must rise, up to the limit. Always above 1.
    private Real Level(TieGraph<T> part, PricedAllocation present, Real? limit, bool isCoarse)
    {
        var prices = present.Prices;
        var revenues = _ties.Revenues(part, prices);
        if (mode == AuctionMode.Fractional)
        {
            var alone = revenues.Extreme(Enumerable.Range(0, part.ProductCount), part.Attached(), greatest: false);
            var byFlow = new LevelSearch<T>(part, revenues, Real.Min(limit ?? alone, alone), work);
            byFlow.BoundByFlow();
            return byFlow.Low;
        }

        var periods = Array.ConvertAll(part.ProductIds, product => _ticks[product]?.Exact / prices.Exact[product]);
        var search = new TickLevelSearch<T>(part, revenues, periods, mode == AuctionMode.Heuristic, SearchEffort, work);
        var level = search.Find(limit, isCoarse);
        search.Best?.WriteTo(present.Choices);
        SearchEffort *= search.IsExact || mode == AuctionMode.Heuristic ? 1 : 2;
        return level;
    }
}
