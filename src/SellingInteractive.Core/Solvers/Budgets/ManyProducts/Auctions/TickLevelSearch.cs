using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.Packing;
using SellingInteractive.Solvers.Shared.Packing.Search;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;

/// <summary>
/// Problem: the least level above 1 at which a set of a blocked part fits, with every price in the set on its tick. A product is on its
/// tick at the multiples of its <em>period</em>, and a set at the common multiples of its periods.
/// Method: branch and bound over those common multiples, so no tick is visited that changes nothing.
/// Promise: a lower bound, unless it runs as a heuristic. Cost: exponential at worst, and cut off by the effort.
/// </summary>
internal sealed class TickLevelSearch<T>(
    TieGraph<T> part,
    SellOutRevenues<T> revenues,
    Rational?[] periods,
    bool isHeuristic,
    long effort,
    WorkMeter work
)
    where T : struct, IBinaryInteger<T>
{
    // The common multiples of a part's ticks are explored for as long as this many searches take.
    private const int SearchesPerLevel = 50;

    private Real _low;
    private Real _high;
    private long _deadline;
    private bool _isCutShort;

    /// <summary>False when the work ran out, so that the level may be lower than it could be.</summary>
    public bool IsExact { get; private set; } = true;

    /// <summary>The last set that was found to fit.</summary>
    public Fit<T>? Best { get; private set; }

    /// <param name="limit">A level beyond which nothing is sought.</param>
    /// <param name="isCoarse">The caller will round up to the ticks, so a rough bound that ignores them will do.</param>
    public Real Find(Real? limit, bool isCoarse)
    {
        var attached = part.Attached();
        var alone = periods.Select((period, product) => Next(period, revenues.LevelOf(product, attached[product]))).Aggregate(Real.Min);
        _high = Real.Min(limit ?? alone, alone);
        work.Add(500 * periods.Length);
        if (!part.HasCycle)
        {
            return _high;
        }

        // Nothing can change before some product is on a tick, or one with no tick holds one more unit.
        var capacities = revenues.Capacities(Real.One, justBelow: false);
        _low = periods
            .Select((period, product) => Next(period, period is null ? revenues.LevelOf(product, capacities[product] + T.One) : default))
            .Aggregate(Real.Min);
        if (isCoarse && _low < _high)
        {
            var search = new LevelSearch<T>(part, revenues, _high, work);
            search.BoundByFlow();
            return Real.Max(_low, search.Low);
        }

        if (!(_low < _high))
        {
            return _high;
        }

        // The set that fits lowest if ticks are ignored bounds the level from both sides.
        var lowest = Lowest(part, null);
        _low = Real.Max(_low, lowest.Low);
        if (lowest.Best?.Products is { } products)
        {
            var common = periods
                .Where((period, product) => products[product])
                .Aggregate(default(Rational?), (all, period) => period is { } size ? CommonMultiple(all, size) : all);
            _high = Real.Min(_high, Next(common, Real.Max(_low, lowest.High)));
        }

        _deadline = work.Spent + (SearchesPerLevel * effort) + (effort / PackingEffort.EdgesPerLevelEffort * part.Products.Length);
        Explore(null, Array.ConvertAll(periods, _ => true), []);
        IsExact &= !_isCutShort;
        return _isCutShort && !isHeuristic ? Real.Min(_low, _high) : _high;
    }

    // The first multiple of the period that is above 1 and at least the level.
    private static Real Next(Rational? period, Real level) =>
        period is { } size ? new Real(BigInteger.Max((level.Exact / size).Ceiling(), size.Reciprocal.Floor() + 1) * size) : level;

    private static Rational CommonMultiple(Rational? left, Rational right) => left is { } other ? other * (right / other).Numerator : right;

    private LevelSearch<T> Lowest(TieGraph<T> graph, Rational? period)
    {
        var search = new LevelSearch<T>(graph, revenues.Of(part, graph), _high, work) { Low = Next(period, _low) };
        search.TryLow(effort);
        search.Narrow(effort, closes: true);
        search.RaiseLow(effort);
        Best = search.Best ?? Best;
        IsExact &= search.IsClosed;
        return search;
    }

    // Among the candidates, the sets that hold the required products, whose periods have this common multiple.
    private void Explore(Rational? period, bool[] isCandidate, List<int> required)
    {
        if (!(Next(period, _low) < _high))
        {
            return;
        }

        var capacities = revenues.Capacities(_high, justBelow: true);
        var joint = periods
            .Select((own, product) => isCandidate[product] && own is { } size ? CommonMultiple(period, size) : period)
            .ToArray();
        work.Add(500 * periods.Length);
        var domain = new PackingDomain<T>(
            part,
            [.. capacities.Select((capacity, product) => isCandidate[product] && Next(joint[product], _low) < _high ? capacity : -T.One)],
            maySplit: false,
            work
        );
        domain.Propagate();
        bool IsConsistent() => domain.Count > 0 && required.TrueForAll(product => domain.IsIn[product]);
        if (!IsConsistent())
        {
            return;
        }

        var isOffPeriod = joint.Select((common, product) => !domain.IsIn[product] || common != period).ToArray();
        foreach (var onPeriod in part.Without(isOffPeriod, dropsBuyers: false).Where(graph => graph.HasCycle))
        {
            var search = Lowest(onPeriod, period);
            _high = Real.Min(_high, Next(period, Real.Max(isHeuristic ? search.High : search.Low, _low)));
        }

        for (var product = 0; product < periods.Length && IsConsistent(); product++)
        {
            if (domain.IsIn[product] && isOffPeriod[product])
            {
                _isCutShort |= work.Spent > _deadline;
                if (_isCutShort)
                {
                    return;
                }

                Explore(joint[product], domain.IsIn, [.. required, product]);
                domain.Exclude(product);
                domain.Propagate();
            }
        }
    }
}
