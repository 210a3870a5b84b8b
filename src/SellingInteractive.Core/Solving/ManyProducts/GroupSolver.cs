using SellingInteractive.Results;
using SellingInteractive.Solving.ManyProducts.Relaxing;
using SellingInteractive.Solving.ManyProducts.Searching;
using SellingInteractive.Solving.TwoProducts;

namespace SellingInteractive.Solving.ManyProducts;

/// <summary>Prices one independent group a slice of time at a time, so that a hard group cannot starve the others.</summary>
internal sealed class GroupSolver(Market market, Clock clock)
{
    private TimeSpan _twoProductSlice = TimeSpan.FromMilliseconds(50);
    private Answer? _twoProductAnswer;
    private PriceEstimate? _estimate;
    private Relaxation? _relaxation;
    private Search? _search;

    public bool IsFinished => _twoProductAnswer is { ReachedTimeLimit: false } || _search is { IsFinished: true };

    /// <summary>Null before the first answer.</summary>
    public (double Utility, double Bound)? Standing { get; private set; }

    /// <exception cref="TimeoutException">The time is up; <see cref="Answer"/> still works.</exception>
    public void Advance(bool isAlone)
    {
        if (market.ProductCount <= 2)
        {
            AdvanceTwoProducts(isAlone);
            return;
        }

        if (_search is null)
        {
            var fisher = FisherSolver.Solve(market, _estimate = new PriceEstimate(market), clock);
            _relaxation = fisher.ToRelaxation();
            _search = Search.Start(fisher, clock);
        }
        else
        {
            _search.Step();
        }

        Standing = (_search.Best.Utility.ToDouble(), _search.UpperBound.ToDouble());
    }

    public Answer Answer()
    {
        if (market.ProductCount <= 2)
        {
            return _twoProductAnswer ?? TwoProductSolver.Solve(market, new SolveOptions(), clock.Slice(TimeSpan.Zero));
        }

        return _search is not null
            ? new Answer(_search.Best.Prices, _search.Best.Choices, _search.UpperBound, _relaxation)
            : HastyAnswer.At(market, _estimate ?? new PriceEstimate(market)) with
            {
                Relaxation = _relaxation,
            };
    }

    // That search cannot pause, so it starts over with twice the time. Only a finished run is repeatable, and that one is kept.
    private void AdvanceTwoProducts(bool isAlone)
    {
        var answer = TwoProductSolver.Solve(market, new SolveOptions(), isAlone ? clock : clock.Slice(_twoProductSlice *= 2));
        if (!answer.ReachedTimeLimit || _twoProductAnswer is null || answer.Prices[0] < _twoProductAnswer.Prices[0])
        {
            _twoProductAnswer = answer;
            var relaxation = answer.Relaxation!;
            Standing = ((relaxation.Utility * relaxation.Prices[0] / answer.Prices[0]).ToDouble(), answer.UpperBound.ToDouble());
        }
    }
}
