using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Choices;

/// <summary>Makes new shortlists as prices move. It sets their reach so that making them and using them cost about the same.</summary>
internal sealed class ShortlistKeeper(Market market, WorkMeter work)
{
    // So few values are all listed.
    private const int FewValues = 500;

    // Bounds on the logarithm of the reach: of the first list, and of any.
    private const double LeastFirstLogReach = 1e-5;
    private const double MostFirstLogReach = 0.05;
    private const double LeastLogReach = 1e-7;

    // A wider list would leave out next to nothing.
    private const double EndlessLogReach = 20;

    // The work of using a list, over that of making it, from which a narrower one pays.
    private const int MostListUse = 4;

    // The most that one list changes the logarithm of the next one's reach by, so that it does not swing.
    private const double ReachChange = 2;

    // The share of its reach that a list must have left to serve another step.
    private const double LeastReachLeft = 0.25;

    // A list that served so few steps was too narrow, and one that served so many may be too wide.
    private const int FewStepsPerList = 3;
    private const int MostStepsPerList = 50;
    private const double ReachGrowthAfterFewSteps = 3;

    private double _logReach = FirstLogReach(market);
    private Shortlist? _list;
    private long _begunAt;
    private long _readyAt;
    private int _steps;

    /// <summary>True once the last list has been used so much that a narrower one would pay.</summary>
    public bool IsOverused => WorkOfUsing > MostListUse * WorkOfMaking;

    private long WorkOfMaking => _readyAt - _begunAt;

    private long WorkOfUsing => work.Spent - _readyAt;

    public Shortlist Around(double[] prices, Shortlist? earlier)
    {
        if (_list is not null)
        {
            var balance = Math.Sqrt((1.0 + WorkOfMaking) / (1 + WorkOfUsing));
            _logReach *= Math.Clamp(balance, 1 / ReachChange, ReachChange);
        }

        return Make(prices, earlier);
    }

    /// <summary>Counts the work since the last list was made as part of making it.</summary>
    public void MarkReady() => _readyAt = work.Spent;

    /// <summary>A copy to work on, for one step over the whole list. Its list leaves the prices room to move.</summary>
    public PricedAllocation ForStep(PricedAllocation present)
    {
        var (list, prices, choices) = present;
        var hasRoom = list == _list && list.Slack(prices.Near) >= Math.Pow(list.Reach, LeastReachLeft);
        if (hasRoom && ++_steps < MostStepsPerList)
        {
            return present with { Choices = [.. choices] };
        }

        if (_list is not null && _steps < FewStepsPerList)
        {
            _logReach *= ReachGrowthAfterFewSteps;
        }
        else if (_steps >= MostStepsPerList && IsOverused)
        {
            _logReach /= ReachChange;
        }

        return present.In(Make(prices.Near, list), prices, work);
    }

    // The more buyers for each product, the less prices must move to shift the same money.
    private static double FirstLogReach(Market market) =>
        market.Values.Given < FewValues
            ? double.PositiveInfinity
            : Math.Clamp(2.0 * market.ProductCount / market.BuyerCount, LeastFirstLogReach, MostFirstLogReach);

    private Shortlist Make(double[] prices, Shortlist? earlier)
    {
        _logReach = Math.Max(_logReach, LeastLogReach);
        var reach = _logReach > EndlessLogReach ? double.PositiveInfinity : Math.Exp(_logReach);
        _begunAt = work.Spent;
        _steps = 0;
        _list = Shortlist.From(earlier, market, prices, reach, work.Clock);
        work.Add(_list.Cost);
        MarkReady();
        return _list;
    }
}
