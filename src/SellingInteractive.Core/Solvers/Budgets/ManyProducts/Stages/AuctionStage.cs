using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Stages;

/// <summary>
/// Raises a bound until its prices are feasible. Under ticks there may be nothing lower nearby and still something lower further off,
/// so only an ascent can prove. Guesses give answers on the way.
/// </summary>
internal sealed class AuctionStage<T>(ProvingAuction<T> ascent, MoneyUnit unit, BestKnown known, WorkMeter work) : IStage
    where T : struct, IBinaryInteger<T>
{
    private readonly HeuristicSchedule<T> _answers = new(unit, known, work);

    public IStage? Step()
    {
        if (ascent.Step())
        {
            known.Finish(ascent.Present, ascent.Bound());
            return null;
        }

        if (_answers.IsDue)
        {
            known.Offer(ascent.Bound());
            _answers.OfferFrom(ascent.Standing(), ascent.HasMetHardTies);
        }

        return this;
    }

    public PricedAllocation Hurry(WorkMeter overtime) =>
        PrimalHeuristics.FromExact(ascent.Present.List.Market, ascent.Present.Prices, ascent.Present.List, overtime);

    public void OfferBound() => known.Offer(ascent.Bound());
}
