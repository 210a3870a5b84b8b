using System.Numerics;
using SellingInteractive.Solving.ManyProducts.Bounding;
using SellingInteractive.Solving.ManyProducts.Choosing;
using SellingInteractive.Solving.Placing;

namespace SellingInteractive.Solving.ManyProducts.Descending;

/// <summary>
/// Problem: prove that prices which oversell nothing are the least such, or else lower them. They are the least exactly when no set
/// of products would fit just below its prices. Ticks are ignored. docs/algorithms.md has the argument.
/// </summary>
internal sealed class Descent<T>(Market market, MoneyUnit unit, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    private const long LeastEffort = 20_000;

    // Small falls are sought only where no larger ones are, or else two sets could take turns in tiny steps.
    private static readonly decimal[] Falls = [0.01m, 0.003m, 0.001m, 0.0002m, 0.00001m, 0];

    private readonly TieFinder<T> _ties = new(market, unit, work);
    private readonly ListKeeper _lists = new(market, work);
    private readonly Real[] _floors = [.. market.Products.Select(product => new Real(product.Floor ?? 0))];
    private Dictionary<int, PartSearch> _searches = [];
    private long _effort = LeastEffort;
    private int _rung = Falls.Length - 1;
    private bool _hasBegun;

    // Steps that gained something, but were not sure that there is no more to gain. A run of them calls for more effort.
    private bool _hasSearchedInVain;
    private int _hardSteps;

    // What is proven of the present prices, and whether a search has failed at them with the present effort.
    private Real _level;
    private bool _isStalled;

    /// <summary>
    /// The least exact prices for choices that were made at rough ones. If rounding has misled, buyers choose again and may oversell.
    /// </summary>
    public Assignment Price(Assignment rough)
    {
        var list = _lists.Around(rough.Prices.Near, rough.List);
        var assignment = Assignment.At(list, rough.Prices, null, work);
        foreach (var (buyer, choice) in list.ChoicesFrom(rough.List, rough.Choices).Index())
        {
            assignment.Choices[buyer] = choice >= 0 && list.Edge(buyer, choice) >= 0 ? choice : assignment.Choices[buyer];
        }

        var isMovable = Array.ConvertAll(rough.Prices.Near, _ => true);
        if (Lowered(assignment, isMovable, mostRaises: 20 + list.ProductCount) is { } priced && list.Slack(priced.Prices.Near) >= 1)
        {
            return priced;
        }

        // Prices in the ratios of the values divide nearly tied buyers far more evenly than rough ones do.
        var prices = Lowered(assignment, isMovable, mostRaises: 0)?.Prices ?? rough.Prices;
        return assignment.In(list.Around(prices.Near, 1, work.Clock), prices, work);
    }

    /// <summary>
    /// Returns lower prices, or else the same ones and what is proven of them: no feasible list is anywhere below the level times these.
    /// </summary>
    public (Assignment Next, Real Level, ProvenBound? Bound) Step(Assignment present)
    {
        var next = _lists.ForStep(present);
        var graph = _ties.Graph(next);
        _hasSearchedInVain = false;
        var isFixed = Array.ConvertAll(graph.ProductIds, product =>
            product == _floors.Length || !(next.Prices[product] > _floors[product])
        );
        (var earlier, _searches, var goal) = (_searches, [], new Real(1 - Falls[_rung]));
        var attached = graph.Attached();
        bool IsWhole(TieGraph<T> part) => part.Attached().SequenceEqual(part.ProductIds.Select(product => attached[product]));
        var left = Peeling.Fully(
            graph,
            part => _ties.Worths(part, next.Prices).Capacities(goal, justBelow: true),
            (part, _) =>
                part.HasCycle
                    ? Search(part, _ties.Worths(part, next.Prices), part.HasLargeClasses ? Real.One : goal, IsWhole(part), earlier)
                    : Fit<T>.None(isDecided: true),
            next.Choices,
            work,
            isFixed.Contains(true) ? isFixed : null
        );
        var canFall = Array.ConvertAll(isFixed, stays => !stays);
        left.ForEach(part => Array.ForEach(part.Graph.ProductIds, product => canFall[product] = false));
        if (!canFall.Contains(true))
        {
            var reached = _searches.Values.Select(part => part.Search.Low).Aggregate(goal, Real.Min);
            _level = Real.Max(_level, reached);
            _isStalled = reached < goal;
            if (++_rung == Falls.Length)
            {
                (_rung, _effort, _isStalled) = (0, _hasBegun ? 3 * _effort : _effort, false);
                _hasBegun = true;
            }

            return (next, _level, _level.Near > 0 ? new NothingFitsBelow(next, _level) : null);
        }

        (_level, _isStalled, _rung, _hasBegun) = (default, false, _hasBegun ? _rung : 0, true);
        if (_hasSearchedInVain && ++_hardSteps % 4 == 0)
        {
            (_rung, _effort) = (0, 2 * _effort);
        }

        return (Lowered(next, canFall, long.MaxValue)!, default, null);
    }

    // A part that has not changed since the last step keeps its search, which goes on only when more effort is allowed.
    private Fit<T> Search(TieGraph<T> part, Worths<T> worths, Real goal, bool isWhole, Dictionary<int, PartSearch> earlier)
    {
        var isSame =
            earlier.TryGetValue(part.ProductIds[0], out var known)
            && known.Search.High == goal
            && known.Graph.IsSame(part)
            && known.Worths.Each.SequenceEqual(worths.Each);

        // The level is proven of the whole graph. A part that has lost buyers to a set that fits may fit below it.
        var low = isWhole ? Real.Min(goal, _level) : default;
        var (search, effort) = isSame ? (known!.Search, known.Effort) : (new LevelSearch<T>(part, worths, goal, work) { Low = low }, 0);
        if (effort < _effort)
        {
            search.Narrow(effort = _effort, closes: false);
            _hasSearchedInVain |= search.HasGivenUp;
            if (search.Best is null && !_isStalled)
            {
                search.RaiseLow(effort);
            }
        }

        if (search.Best is null)
        {
            _searches[part.ProductIds[0]] = new PartSearch(part, worths, search, effort);
        }

        return search.Best ?? Fit<T>.None(search.IsClosed);
    }

    private Assignment? Lowered(Assignment assignment, bool[] isMovable, long mostRaises)
    {
        var (list, guide, loads) = (assignment.List, assignment.Prices.Near, _ties.Loads(assignment));
        var lowered = assignment with { Prices = assignment.Prices.Copy() };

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
            var withinReach = Math.Max(guide[product] / list.Level(product, guide[product]) * lowestLevel, Shortlist.LowestPrice);
            if (isMovable[product] && lowered.Prices.Near[product] < withinReach)
            {
                lowered.Prices[product] = Real.Max(lowered.Prices[product], new Real(PriceList.Under(withinReach)));
            }
        }

        return LeastPrices.TryRaise(lowered, isMovable, guide, mostRaises, work) ? lowered : null;
    }

    private sealed class NothingFitsBelow(Assignment assignment, Real level) : ProvenBound
    {
        public override double NearUtility => field > 0 ? field : field = assignment.NearUtility() / level.Near;

        public override PriceList Prices => field ??= assignment.PricesAt(level);
    }

    private sealed record PartSearch(TieGraph<T> Graph, Worths<T> Worths, LevelSearch<T> Search, long Effort);
}
