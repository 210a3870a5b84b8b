using System.Numerics;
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

    private readonly TieFinder<T> _ties = new(market, unit, work);
    private readonly ListKeeper _lists = new(market, work);
    private readonly Real[] _floors = [.. market.Products.Select(product => new Real(product.Floor ?? 0))];
    private Dictionary<int, PartSearch> _searches = [];
    private Shortlist? _list;
    private long _effort = LeastEffort;

    /// <summary>The least exact prices for choices that were made at rough ones; null if rounding has misled.</summary>
    public Assignment? Price(Assignment rough)
    {
        var list = _lists.Around(rough.Prices.Near, rough.List);
        var assignment = Assignment.At(list, rough.Prices, null, work);
        foreach (var (buyer, choice) in list.ChoicesFrom(rough.List, rough.Choices).Index())
        {
            assignment.Choices[buyer] = choice >= 0 && list.Edge(buyer, choice) >= 0 ? choice : assignment.Choices[buyer];
        }

        var priced = Lowered(assignment, Array.ConvertAll(rough.Prices.Near, _ => true), mostRaises: 100 + (4 * list.ProductCount));
        return priced is not null && list.Slack(priced.Prices.Near) >= 1 ? priced : null;
    }

    /// <summary>
    /// Returns lower prices, or else the same assignment. No price list that oversells nothing is anywhere below <paramref name="level"/>
    /// times the given one.
    /// </summary>
    public Assignment Step(Assignment present, out Real level)
    {
        var next =
            ListKeeper.IsStale(present.List, present.Prices.Near) || present.List != _list
                ? present.In(_list = _lists.Around(present.Prices.Near, present.List), present.Prices, work)
                : present with
                {
                    Choices = [.. present.Choices],
                };
        var graph = _ties.Graph(next);
        var isFixed = Array.ConvertAll(graph.ProductIds, product =>
            product == _floors.Length || !(next.Prices[product] > _floors[product])
        );
        (var earlier, _searches) = (_searches, []);
        var left = Peeling.Fully(
            graph,
            part => _ties.Worths(part, next.Prices).Capacities(Real.One, justBelow: true),
            (part, _) => part.HasCycle ? Search(part, _ties.Worths(part, next.Prices), earlier) : Fit<T>.None(isDecided: true),
            next.Choices,
            work,
            isFixed.Contains(true) ? isFixed : null
        );
        var canFall = Array.ConvertAll(isFixed, stays => !stays);
        left.ForEach(part => Array.ForEach(part.Graph.ProductIds, product => canFall[product] = false));
        if (!canFall.Contains(true))
        {
            (_effort, level) = (2 * _effort, _searches.Values.Select(part => part.Search.Low).Aggregate(Real.One, Real.Min));
            return next;
        }

        (_effort, level) = (Math.Max(LeastEffort, _effort / 2), default);
        return Lowered(next, canFall, long.MaxValue)!;
    }

    // A part that has not changed since the last step keeps its search, which goes on only when more effort is allowed.
    private Fit<T> Search(TieGraph<T> part, Worths<T> worths, Dictionary<int, PartSearch> earlier)
    {
        var isSame =
            earlier.TryGetValue(part.ProductIds[0], out var known)
            && known.Graph.IsSame(part)
            && known.Worths.Each.SequenceEqual(worths.Each);
        var (search, effort) = isSame ? (known!.Search, known.Effort) : (new LevelSearch<T>(part, worths, Real.One, work), 0);
        if (effort < _effort)
        {
            search.Narrow(searches: 4, effort = _effort);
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

        // The list knows nothing of prices beyond its reach.
        var lowestLevel = guide.Select((price, product) => list.Level(product, price)).Max() / list.Reach * (1 + 1e-9);
        for (var product = 0; product < _floors.Length; product++)
        {
            if (isMovable[product])
            {
                var least = Real.Max(new Real(_ties.PriceToHold(product, loads[product])), _floors[product]);
                var withinReach = Math.Max(guide[product] / list.Level(product, guide[product]) * lowestLevel, Shortlist.LowestPrice);
                lowered.Prices[product] = least.Near > withinReach ? least : Real.Max(least, new Real(PriceList.Under(withinReach)));
                work.Add(200);
            }
        }

        return LeastPrices.TryRaise(lowered, isMovable, guide, mostRaises, work) ? lowered : null;
    }

    private sealed record PartSearch(TieGraph<T> Graph, Worths<T> Worths, LevelSearch<T> Search, long Effort);
}
