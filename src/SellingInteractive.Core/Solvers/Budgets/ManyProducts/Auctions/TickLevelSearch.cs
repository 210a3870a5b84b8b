using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.Packing;
using SellingInteractive.Solvers.Shared.Packing.Search;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;

/// <summary>
/// Problem: the least level above 1 at which a set of a blocked part fits, with every price in the set on its tick. A product is on
/// its tick at the multiples of its <em>step</em>, and a set at the common multiples of its steps. Method: a search over those
/// common multiples, so no tick is visited that changes nothing. Promise: a lower bound, unless it is asked to guess.
/// </summary>
internal sealed class TickLevelSearch<T>(
    TieGraph<T> part,
    SellOutRevenues<T> worths,
    Rational?[] steps,
    bool guesses,
    long effort,
    WorkMeter work
)
    where T : struct, IBinaryInteger<T>
{
    // The common multiples of a part's ticks are explored for as long as this many searches take.
    private const int SearchesPerTickedLevel = 50;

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
        var alone = steps.Select((step, product) => Next(step, worths.LevelOf(product, attached[product]))).Aggregate(Real.Min);
        _high = Real.Min(limit ?? alone, alone);
        work.Add(500 * steps.Length);
        if (!part.HasCycle)
        {
            return _high;
        }

        // Nothing can change before some product is on a tick, or one with no tick holds one more unit.
        var capacities = worths.Capacities(Real.One, justBelow: false);
        _low = steps
            .Select((step, product) => Next(step, step is null ? worths.LevelOf(product, capacities[product] + T.One) : default))
            .Aggregate(Real.Min);
        if (isCoarse && _low < _high)
        {
            var search = new LevelSearch<T>(part, worths, _high, work);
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
            var common = steps
                .Where((step, product) => products[product])
                .Aggregate(default(Rational?), (all, step) => step is { } size ? CommonMultiple(all, size) : all);
            _high = Real.Min(_high, Next(common, Real.Max(_low, lowest.High)));
        }

        _deadline = work.Spent + (SearchesPerTickedLevel * effort) + (effort / PackingEffort.EdgesPerLevelEffort * part.Products.Length);
        Explore(null, Array.ConvertAll(steps, _ => true), []);
        IsExact &= !_isCutShort;
        return _isCutShort && !guesses ? Real.Min(_low, _high) : _high;
    }

    // The first multiple of the step that is above 1 and at least the level.
    private static Real Next(Rational? step, Real level) =>
        step is { } size ? new Real(BigInteger.Max((level.Exact / size).Ceiling(), size.Reciprocal.Floor() + 1) * size) : level;

    private static Rational CommonMultiple(Rational? left, Rational right) => left is { } other ? other * (right / other).Numerator : right;

    private LevelSearch<T> Lowest(TieGraph<T> graph, Rational? step)
    {
        var search = new LevelSearch<T>(graph, worths.Of(part, graph), _high, work) { Low = Next(step, _low) };
        search.TryLow(effort);
        search.Narrow(effort, closes: true);
        search.RaiseLow(effort);
        Best = search.Best ?? Best;
        IsExact &= search.IsClosed;
        return search;
    }

    // Among the candidates, the sets that hold the required products, whose steps have this common multiple.
    private void Explore(Rational? step, bool[] isCandidate, List<int> required)
    {
        if (!(Next(step, _low) < _high))
        {
            return;
        }

        var capacities = worths.Capacities(_high, justBelow: true);
        var joint = steps.Select((own, product) => isCandidate[product] && own is { } size ? CommonMultiple(step, size) : step).ToArray();
        work.Add(500 * steps.Length);
        var state = new PackingDomain<T>(
            part,
            [.. capacities.Select((capacity, product) => isCandidate[product] && Next(joint[product], _low) < _high ? capacity : -T.One)],
            maySplit: false,
            work
        );
        state.Deduce();
        bool IsHopeful() => state.Count > 0 && required.TrueForAll(product => state.IsIn[product]);
        if (!IsHopeful())
        {
            return;
        }

        var isOffStep = joint.Select((common, product) => !state.IsIn[product] || common != step).ToArray();
        foreach (var onStep in part.Without(isOffStep, dropsBuyers: false).Where(graph => graph.HasCycle))
        {
            var search = Lowest(onStep, step);
            _high = Real.Min(_high, Next(step, Real.Max(guesses ? search.High : search.Low, _low)));
        }

        for (var product = 0; product < steps.Length && IsHopeful(); product++)
        {
            if (state.IsIn[product] && isOffStep[product])
            {
                _isCutShort |= work.Spent > _deadline;
                if (_isCutShort)
                {
                    return;
                }

                Explore(joint[product], state.IsIn, [.. required, product]);
                state.Exclude(product);
                state.Deduce();
            }
        }
    }
}
