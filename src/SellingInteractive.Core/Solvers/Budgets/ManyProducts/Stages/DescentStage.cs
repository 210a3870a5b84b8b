using System.Diagnostics;
using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;
using SellingInteractive.Solvers.Budgets.ManyProducts.Bounds;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Budgets.ManyProducts.Descent;
using SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Stages;

/// <summary>
/// Lowers prices that oversell nothing until they are proven the least. It ignores ticks, so with ticks it only finds a bound for the
/// auction to start from.
/// </summary>
internal sealed class DescentStage<T> : IStage
    where T : struct, IBinaryInteger<T>
{
    // Under ticks the descent gives only a start, so it gets no more than this.
    private const long MostDescentUnderTicks = 60_000_000;

    private readonly Market _market;
    private readonly MoneyUnit _unit;
    private readonly BestKnown _known;
    private readonly WorkMeter _work;
    private readonly PriceDescent<T> _descent;
    private readonly double _finestTickShare;
    private readonly HeuristicSchedule<T> _answers;
    private PricedAllocation _present;

    public DescentStage(PricedAllocation start, bool isRough, MoneyUnit unit, BestKnown known, WorkMeter work)
    {
        _market = start.List.Market;
        _unit = unit;
        _known = known;
        _work = work;
        _descent = new PriceDescent<T>(_market, unit, work);
        _finestTickShare = start.Prices.FinestTickShare(_market);
        start = isRough ? _descent.Price(start) : start.At(start.Prices, work);
        _present = PrimalHeuristics.Raised(start, obeysTicks: false, work);
        _answers = new HeuristicSchedule<T>(unit, known, work);
        if (!_market.HasTicks)
        {
            known.Offer(_present);
        }
    }

    public IStage? Step()
    {
        var before = _present.Prices;
        (_present, var level, var bound) = _descent.Step(_present);
        Debug.Assert(_present.Prices.Exact.Zip(before.Exact).All(price => price.First <= price.Second), "A descent raises no price.");
        _known.Offer(bound);
        if (_market.HasTicks)
        {
            return StepUnderTicks(level, bound);
        }

        if (level == Real.One)
        {
            _known.Finish(_present, bound!);
            return null;
        }

        _known.Offer(_present);
        return this;
    }

    public PricedAllocation Fallback(WorkMeter overtime) => PrimalHeuristics.FromExact(_market, _present.Prices, _present.List, overtime);

    private IStage StepUnderTicks(Real level, ProvenBound? bound)
    {
        var isCloseEnough = level == Real.One || 1 - level.Near <= _finestTickShare || _work.Spent > MostDescentUnderTicks;
        if (bound is not null && isCloseEnough)
        {
            var start = _present.At(bound.Prices, _work);
            return new AuctionStage<T>(new ProvingAuction<T>(bound, start, _unit, _work), _unit, _known, _work);
        }

        if (_answers.IsDue)
        {
            _answers.OfferFrom(_present, hasHardTies: true);
        }

        return this;
    }
}
