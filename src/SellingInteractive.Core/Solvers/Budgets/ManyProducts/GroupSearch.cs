using SellingInteractive.Proofs;
using SellingInteractive.Results;
using SellingInteractive.Solvers.Budgets.ManyProducts.Bounds;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Budgets.ManyProducts.Stages;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts;

/// <summary>
/// Takes products that buyers link through the stages: an opening, a descent, and under ticks an auction. It can stop at any time.
/// </summary>
internal sealed class GroupSearch : IGroupSolver
{
    // A group's turn, so that a hard one cannot starve the others.
    private const long PerTurn = 1_000_000;

    // The share of the solver's own work that may go to writing out its cases.
    private const double RefutingShare = 0.25;

    private readonly Market _market;
    private readonly WorkMeter _work;
    private readonly BestKnown _known = new();
    private IStage? _stage;

    public GroupSearch(Market market, Clock clock)
    {
        _market = market;
        _work = new WorkMeter(clock);
        _stage = StagePlan.For(market, _known, _work);
    }

    public bool IsFinished => _stage is null;

    public (double Utility, double Bound)? Standing => _known.Standing;

    public void Advance(bool isAlone)
    {
        var end = _work.Spent + PerTurn;
        while (_stage is not null && _work.Spent < end)
        {
            _stage = _stage.Step();
        }
    }

    public Answer Answer()
    {
        var relaxation = _known.Relaxation?.GetAwaiter().GetResult();
        var best = _known.Answer ?? _stage!.Fallback(new WorkMeter(_work.Clock.WithoutLimit()));
        var prices = best.Prices.Exact[.._market.ProductCount];
        if (_stage is not null)
        {
            _stage.OfferBound();
            _known.Offer(relaxation is null ? null : ProvenBound.Of(relaxation));
            _known.Offer(_known.Bound is null ? ProvenBound.OfEmptiest(best) : null);

            // Without rules, all prices fall until one product sells out.
            var scale = _market.HasRules ? 1 : best.Fullest().Exact;
            prices = scale == 1 ? prices : Array.ConvertAll(prices, price => price * scale);
        }

        var isUsable = _known.Bound is { } bound && bound.Prices.Near.Min() >= PriceVector.LowestPrice;
        return new Answer(prices, best.AllChoices(), new PriceSteps(isUsable ? [.. _known.Bound!.Steps(_market)] : []), relaxation)
        {
            RefutingEffort = RefutationEffort.Least + (long)(RefutingShare * _work.Spent),
        };
    }
}
