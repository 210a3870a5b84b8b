using SellingInteractive.Solvers.Budgets.ManyProducts.Bounds;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Budgets.ManyProducts.Fisher;
using SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Stages;

/// <summary>Opens a group of many products with tâtonnement and a continuous auction, while its relaxation runs on another core.</summary>
internal sealed class TatonnementStage : IStage
{
    // The exact prices of a wider relaxation have tens of thousands of digits.
    private const int MostProductsRelaxed = 1000;

    // With this many buyers for each product, the relaxation is close to the answer.
    private const int ManyBuyersPerProduct = 50;

    // A continuous auction that takes longer than this and a pass is interrupted for a first answer.
    private const long BeforeFirstAnswer = 25_000_000;

    private readonly Market _market;
    private readonly BestKnown _known;
    private readonly WorkMeter _work;
    private readonly InitialPrices _initial;
    private readonly double[] _prices;
    private readonly Task<FisherEquilibrium?>? _equilibrium;
    private Shortlist? _list;

    public TatonnementStage(Market market, BestKnown known, WorkMeter work)
    {
        _market = market;
        _known = known;
        _work = work;
        _initial = InitialPrices.Of(market);
        _prices = _initial.Start;
        if (market.ProductCount <= MostProductsRelaxed)
        {
            var ownClock = work.Clock.Slice(TimeSpan.MaxValue);
            _equilibrium = Task.Run(() => Relax(ownClock));
            known.Relaxation = _equilibrium.ContinueWith(done => done.GetAwaiter().GetResult()?.ToRelaxation(), TaskScheduler.Default);
        }
    }

    // No answer is decent without tâtonnement, so only a large market gives them up when the time runs out.
    private bool IsLarge => _market.Values.Given > BudgetEffort.MostValuesBalanced;

    public IStage Step()
    {
        _list ??= Tatonnement.Improve(_market, _prices, _initial.LeastWhole, IsLarge ? _work : new WorkMeter(_work.Clock.WithoutLimit()));
        var effort = _known.Answer is null ? BeforeFirstAnswer + _market.Values.Given : long.MaxValue;
        var rough = ContinuousAuction.Run(_market, _prices, _list, _work, effort);
        if (rough is null)
        {
            _known.Offer(Fallback(_work));
            return this;
        }

        // With many buyers for each product the relaxation is close to the answer, and has the large ties exactly.
        var hasManyBuyers = _market.BuyerCount >= (long)ManyBuyersPerProduct * _market.ProductCount;
        if (_equilibrium is null || !hasManyBuyers || !StagePlan.HasLargeTies(rough.List.Around(rough.Prices.Near, 1, _work.Clock)))
        {
            return StagePlan.Next(rough, relaxed: null, _known, _work);
        }

        var equilibrium = _equilibrium.GetAwaiter().GetResult() ?? throw new TimeoutException();
        var bound = ProvenBound.Of(_known.Relaxation!.GetAwaiter().GetResult()!);
        _known.Offer(bound);
        return StagePlan.Next(equilibrium.Allocation, bound, _known, _work);
    }

    public PricedAllocation Fallback(WorkMeter overtime)
    {
        _list ??= IsLarge ? null : Tatonnement.Improve(_market, _prices, _initial.LeastWhole, overtime);
        return PrimalHeuristics.FromRough(_market, _prices, _initial.LeastWhole, _list, overtime);
    }

    private FisherEquilibrium? Relax(Clock clock)
    {
        try
        {
            return FisherSolver.Solve(_market, new FisherEstimate(_market, _initial), clock);
        }
        catch (TimeoutException)
        {
            return null;
        }
    }
}
