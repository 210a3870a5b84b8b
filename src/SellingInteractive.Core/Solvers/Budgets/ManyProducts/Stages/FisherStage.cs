using SellingInteractive.Solvers.Budgets.ManyProducts.Bounds;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Budgets.ManyProducts.Fisher;
using SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Stages;

/// <summary>Opens a group of few products with its relaxation, which is quick there and close to the answer.</summary>
internal sealed class FisherStage(Market market, BestKnown known, WorkMeter work) : IStage
{
    // The first shortlist around a relaxation of two products should hold about this many buyers.
    private const int FirstListedBuyers = 100;
    private const double LeastFirstReach = 3e-4;

    private InitialPrices? _initial;
    private FisherEstimate? _estimate;
    private PricedAllocation? _relaxed;
    private double[]? _rising;

    public IStage Step()
    {
        var relaxation = Relax();
        var bound = ProvenBound.Of(relaxation);
        known.Relaxation = Task.FromResult<Relaxation?>(relaxation);
        known.Offer(bound);
        if (market.HasTicks || StagePlan.HasLargeTies(_relaxed!.List))
        {
            return StagePlan.Next(_relaxed!, bound, known, work);
        }

        _rising = [.. _relaxed.Prices.Near];
        return StagePlan.Next(ContinuousAuction.Run(market, _rising, _relaxed.List, work, long.MaxValue)!, relaxed: null, known, work);
    }

    public PricedAllocation Fallback(WorkMeter overtime)
    {
        // A sample's prices have the market's large ties exactly, and balancing would break them.
        var list = _relaxed?.List ?? _estimate?.List;
        if (_rising is null && (_relaxed?.Prices ?? _estimate?.SamplePrices) is { } exact)
        {
            return PrimalHeuristics.FromExact(market, exact, list, overtime);
        }

        var initial = _initial ?? InitialPrices.Of(market);
        return PrimalHeuristics.FromRough(market, _rising ?? _estimate?.Prices ?? initial.Start, initial.LeastWhole, list, overtime);
    }

    private Relaxation Relax()
    {
        if (FisherSolver.RelaxTwoProducts(market) is { } relaxation)
        {
            var prices = PriceVector.Of(market, relaxation.Prices);
            var reach = 1 + Math.Max(LeastFirstReach, (double)FirstListedBuyers / market.BuyerCount);
            _relaxed = PricedAllocation.At(new Shortlist(market, prices.Near, reach, work.Clock), prices, null, work);
            return relaxation;
        }

        _initial = InitialPrices.Of(market);
        _estimate = new FisherEstimate(market, _initial);
        var equilibrium = FisherSolver.Solve(market, _estimate, work.Clock);
        _relaxed = equilibrium.Allocation;
        return equilibrium.ToRelaxation();
    }
}
