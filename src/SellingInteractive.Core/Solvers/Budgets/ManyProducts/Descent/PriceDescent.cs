using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Bounds;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.Packing;
using SellingInteractive.Solvers.Shared.Packing.Search;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Descent;

/// <summary>
/// Problem: prove that prices which oversell nothing are the least such, or else lower them. Ticks are ignored.
/// Method: seeks a set of products that would fit below its prices, and gives its allocation the least supporting prices.
/// Promise: the prices are the least exactly when no set fits; docs/proofs.md has the argument. Cost: a packing search for each step.
/// </summary>
internal sealed class PriceDescent<T>(Market market, MoneyUnit unit, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    // The factor on the effort once every fall has been sought in vain.
    private const int GrowthAfterAllFalls = 3;

    // Pricing rough choices may raise each price a second time, and so many more, before it blames near ties.
    private const int SpareRaises = 20;

    // Small falls are sought only where no larger ones are, or else two sets could take turns in tiny steps.
    private static readonly decimal[] Falls = [0.01m, 0.003m, 0.001m, 0.0002m, 0.00001m, 0];

    private readonly TieFinder<T> _ties = new(market, unit, work);
    private readonly ShortlistKeeper _lists = new(market, work);
    private readonly Real[] _floors = [.. market.Products.Select(product => new Real(product.Floor ?? 0))];
    private Dictionary<int, PartSearch> _searches = [];
    private long _effort = BudgetEffort.FirstSearch;

    // Which of the falls is sought. The first step takes any, since its prices are mostly the least already.
    private int _rung = Falls.Length - 1;
    private bool _hasBegun;

    // What is proven of the present prices, and whether a search has failed at them with the present effort.
    private Real _level;
    private bool _isStalled;

    /// <summary>
    /// The least exact prices for choices that were made at rough ones. If rounding has misled, buyers choose again and may oversell.
    /// </summary>
    public PricedAllocation Price(PricedAllocation rough)
    {
        var list = _lists.Around(rough.Prices.Near, rough.List);
        var allocation = PricedAllocation.At(list, rough.Prices, null, work);
        foreach (var (buyer, choice) in list.ChoicesFrom(rough.List, rough.Choices).Index())
        {
            allocation.Choices[buyer] = choice >= 0 && list.Edge(buyer, choice) >= 0 ? choice : allocation.Choices[buyer];
        }

        var isMovable = Array.ConvertAll(rough.Prices.Near, _ => true);
        var priced = Lowered(allocation, isMovable, mostRaises: SpareRaises + list.ProductCount);
        if (priced is not null && list.Slack(priced.Prices.Near) >= 1)
        {
            return priced;
        }

        // Prices in the ratios of the values divide nearly tied buyers far more evenly than rough ones do.
        var prices = Lowered(allocation, isMovable, mostRaises: 0)?.Prices ?? rough.Prices;
        return allocation.In(list.Around(prices.Near, 1, work.Clock), prices, work);
    }

    /// <summary>
    /// Returns lower prices, or else the same ones and what is proven of them: no feasible list is anywhere below the level times these.
    /// </summary>
    public (PricedAllocation Next, Real Level, ProvenBound? Bound) Step(PricedAllocation present)
    {
        var next = _lists.ForStep(present);
        var graph = _ties.Graph(next);
        var isFixed = Array.ConvertAll(graph.ProductIds, product =>
            product == _floors.Length || !(next.Prices[product] > _floors[product])
        );
        var earlier = _searches;
        _searches = [];
        var goal = new Real(1 - Falls[_rung]);
        var attached = graph.Attached();
        bool IsWhole(TieGraph<T> part) => part.Attached().SequenceEqual(part.ProductIds.Select(product => attached[product]));
        var left = Peeling.Fully(
            graph,
            part => _ties.Revenues(part, next.Prices).Capacities(goal, justBelow: true),
            (part, _) =>
                part.HasCycle
                    ? Search(part, _ties.Revenues(part, next.Prices), part.HasLargeClasses ? Real.One : goal, IsWhole(part), earlier)
                    : Fit<T>.None(isDecided: true),
            next.Choices,
            work,
            isFixed.Contains(true) ? isFixed : null
        );
        var canFall = Array.ConvertAll(isFixed, stays => !stays);
        left.ForEach(part => Array.ForEach(part.Graph.ProductIds, product => canFall[product] = false));
        if (canFall.Contains(true))
        {
            NoteFall();
            return (Lowered(next, canFall, long.MaxValue)!, default, null);
        }

        NoteNoFall(goal);
        return (next, _level, _level.Near > 0 ? new NothingFitsBelow(next, _level) : null);
    }

    private void NoteFall()
    {
        _level = default;
        _isStalled = false;
        _rung = _hasBegun ? _rung : 0;
        _hasBegun = true;
    }

    // The next step seeks a smaller fall, or after the smallest starts over with more effort.
    private void NoteNoFall(Real goal)
    {
        var reached = _searches.Values.Select(part => part.Search.Low).Aggregate(goal, Real.Min);
        _level = Real.Max(_level, reached);
        _isStalled = reached < goal;
        if (++_rung == Falls.Length)
        {
            _rung = 0;
            _effort *= _hasBegun ? GrowthAfterAllFalls : 1;
            _isStalled = false;
            _hasBegun = true;
        }
    }

    // A part that has not changed since the last step keeps its search, which goes on only when more effort is allowed.
    private Fit<T> Search(TieGraph<T> part, SellOutRevenues<T> revenues, Real goal, bool isWhole, Dictionary<int, PartSearch> earlier)
    {
        var isSame =
            earlier.TryGetValue(part.ProductIds[0], out var known)
            && known.Search.High == goal
            && known.Graph.IsSame(part)
            && known.Revenues.Each.SequenceEqual(revenues.Each);

        // The level is proven of the whole graph. A part that has lost buyers to a set that fits may fit below it.
        var low = isWhole ? Real.Min(goal, _level) : default;
        var search = isSame ? known!.Search : new LevelSearch<T>(part, revenues, goal, work) { Low = low };
        if (!isSame || known!.Effort < _effort)
        {
            search.Narrow(_effort, closes: false);
            if (search.Best is null && !_isStalled)
            {
                search.RaiseLow(_effort);
            }
        }

        if (search.Best is null)
        {
            _searches[part.ProductIds[0]] = new PartSearch(part, revenues, search, _effort);
        }

        return search.Best ?? Fit<T>.None(search.IsClosed);
    }

    private PricedAllocation? Lowered(PricedAllocation allocation, bool[] isMovable, long mostRaises)
    {
        var list = allocation.List;
        var guide = allocation.Prices.Near;
        var loads = _ties.Loads(allocation);
        var lowered = allocation with { Prices = allocation.Prices.Copy() };

        var fall = isMovable.Contains(false) ? 1.0 : 0;
        for (var product = 0; product < _floors.Length; product++)
        {
            if (isMovable[product])
            {
                lowered.Prices[product] = Real.Max(new Real(_ties.PriceToHold(product, loads[product])), _floors[product]);
                work.Add(200);
            }

            fall = Math.Max(fall, lowered.Prices.Near[product] / guide[product]);
        }

        // The list knows nothing of prices beyond its reach.
        var lowestLevel =
            guide.Select((price, product) => list.Level(product, price)).Max() * (market.KeepMoney ? 1 : fall) / list.Reach * (1 + 1e-9);
        for (var product = 0; product < _floors.Length; product++)
        {
            var withinReach = Math.Max(guide[product] / list.Level(product, guide[product]) * lowestLevel, PriceVector.LowestPrice);
            if (isMovable[product] && lowered.Prices.Near[product] < withinReach)
            {
                lowered.Prices[product] = Real.Max(lowered.Prices[product], new Real(PriceVector.Under(withinReach)));
            }
        }

        return SupportingPrices.TryRaise(lowered, isMovable, guide, mostRaises, work) ? lowered : null;
    }

    private sealed class NothingFitsBelow(PricedAllocation allocation, Real level) : ProvenBound
    {
        public override double NearUtility => field > 0 ? field : field = allocation.NearUtility() / level.Near;

        public override PriceVector Prices => field ??= allocation.PricesAt(level);
    }

    private sealed record PartSearch(TieGraph<T> Graph, SellOutRevenues<T> Revenues, LevelSearch<T> Search, long Effort);
}
