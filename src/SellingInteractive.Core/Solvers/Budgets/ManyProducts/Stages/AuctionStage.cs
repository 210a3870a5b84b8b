using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Stages;

/// <summary>
/// Raises a bound until its prices are feasible. Under ticks there may be nothing lower nearby and still something lower further off,
/// so only an auction can prove. Primal heuristics give answers on the way.
/// </summary>
internal sealed class AuctionStage<T>(ProvingAuction<T> auction, MoneyUnit unit, BestKnown known, WorkMeter work) : IStage
    where T : struct, IBinaryInteger<T>
{
    private readonly HeuristicSchedule<T> _answers = new(unit, known, work);

    public IStage? Step()
    {
        if (auction.Step())
        {
            known.Finish(auction.Present, auction.Bound());
            return null;
        }

        if (_answers.IsDue)
        {
            known.Offer(auction.Bound());
            _answers.OfferFrom(auction.Reallocated(), auction.HasMetHardTies);
        }

        return this;
    }

    public PricedAllocation Fallback(WorkMeter overtime) =>
        PrimalHeuristics.FromExact(auction.Present.List.Market, auction.Present.Prices, auction.Present.List, overtime);

    public void OfferBound() => known.Offer(auction.Bound());
}
