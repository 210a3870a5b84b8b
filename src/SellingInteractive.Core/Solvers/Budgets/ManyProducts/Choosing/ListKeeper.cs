using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Choosing;

/// <summary>Makes new shortlists as prices move. It sets their reach so that making them and using them cost about the same.</summary>
internal sealed class ListKeeper(Market market, WorkMeter work)
{
    private double _logReach = FirstLogReach(market);
    private Shortlist? _list;
    private long _begunAt;
    private long _readyAt;
    private int _steps;

    /// <summary>True once the last list has been used so much that a narrower one would pay.</summary>
    public bool IsOverused => WorkOfUsing > Effort.MostListUse * WorkOfMaking;

    private long WorkOfMaking => _readyAt - _begunAt;

    private long WorkOfUsing => work.Spent - _readyAt;

    public Shortlist Around(double[] prices, Shortlist? earlier)
    {
        if (_list is not null)
        {
            var balance = Math.Sqrt((1.0 + WorkOfMaking) / (1 + WorkOfUsing));
            _logReach *= Math.Clamp(balance, 1 / Effort.ReachChange, Effort.ReachChange);
        }

        return Make(prices, earlier);
    }

    /// <summary>Counts the work since the last list was made as part of making it.</summary>
    public void MarkReady() => _readyAt = work.Spent;

    /// <summary>A copy to work on, for one step over the whole list. Its list leaves the prices room to move.</summary>
    public Assignment ForStep(Assignment present)
    {
        var (list, prices, choices) = present;
        var hasRoom = list == _list && list.Slack(prices.Near) >= Math.Pow(list.Reach, Effort.LeastReachLeft);
        if (hasRoom && ++_steps < Effort.MostStepsPerList)
        {
            return present with { Choices = [.. choices] };
        }

        if (_list is not null && _steps < Effort.FewStepsPerList)
        {
            _logReach *= Effort.ReachGrowthAfterFewSteps;
        }
        else if (_steps >= Effort.MostStepsPerList && IsOverused)
        {
            _logReach /= Effort.ReachChange;
        }

        return present.In(Make(prices.Near, list), prices, work);
    }

    // The more buyers for each product, the less prices must move to shift the same money.
    private static double FirstLogReach(Market market) =>
        market.Values.Given < Effort.FewValues
            ? double.PositiveInfinity
            : Math.Clamp(2.0 * market.ProductCount / market.BuyerCount, Effort.LeastFirstLogReach, Effort.MostFirstLogReach);

    private Shortlist Make(double[] prices, Shortlist? earlier)
    {
        _logReach = Math.Max(_logReach, Effort.LeastLogReach);
        var reach = _logReach > Effort.EndlessLogReach ? double.PositiveInfinity : Math.Exp(_logReach);
        _begunAt = work.Spent;
        _steps = 0;
        _list = Shortlist.From(earlier, market, prices, reach, work.Clock);
        work.Add(_list.Cost);
        MarkReady();
        return _list;
    }
}
