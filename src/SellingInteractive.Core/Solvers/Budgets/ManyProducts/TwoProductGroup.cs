using SellingInteractive.Proofs;
using SellingInteractive.Results;
using SellingInteractive.Solvers.Budgets.TwoProducts;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts;

/// <summary>A group of one or two products with no rules.</summary>
internal sealed class TwoProductGroup(Market market, Clock clock) : IGroupSolver
{
    // A group of two products cannot pause, so beside others it starts over with twice this time, and so on.
    private static readonly TimeSpan FirstSliceOfTwoProducts = TimeSpan.FromMilliseconds(50);

    private TimeSpan _slice = FirstSliceOfTwoProducts;
    private Answer? _answer;

    public bool IsFinished => _answer is { ReachedTimeLimit: false };

    public (double Utility, double Bound)? Standing { get; private set; }

    // Only a finished run is repeatable, and that one is kept.
    public void Advance(bool isAlone)
    {
        var answer = TwoProductSolver.Solve(market, new SolveOptions(), isAlone ? clock : NextSlice());
        if (!answer.ReachedTimeLimit || _answer is null || answer.Prices[0] < _answer.Prices[0])
        {
            _answer = answer;
            var worth = answer.Relaxation!.Utility * answer.Relaxation.Prices[0];
            var leastPrice = ((PriceSteps)answer.Evidence).Steps[0].Prices[0];
            Standing = ((worth / answer.Prices[0]).ToDouble(), (worth / leastPrice).ToDouble());
        }
    }

    public Answer Answer() => _answer ?? TwoProductSolver.Solve(market, new SolveOptions(), clock.Slice(TimeSpan.Zero));

    private Clock NextSlice()
    {
        _slice *= 2;
        return clock.Slice(_slice);
    }
}
