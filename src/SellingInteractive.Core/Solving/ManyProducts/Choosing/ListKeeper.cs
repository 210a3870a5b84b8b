namespace SellingInteractive.Solving.ManyProducts.Choosing;

/// <summary>Makes new shortlists as prices move. It sets their reach so that making them and using them cost about the same.</summary>
internal sealed class ListKeeper(Market market, WorkMeter work)
{
    private const int FewValues = 500;

    // The more buyers for each product, the less prices must move to shift the same money.
    private double _logReach =
        market.Values.Given < FewValues ? double.PositiveInfinity : Math.Clamp(2.0 * market.ProductCount / market.BuyerCount, 1e-5, 0.05);
    private Shortlist? _list;
    private long _begunAt;
    private long _readyAt;
    private int _steps;

    /// <summary>True once the last list has been used so much that a narrower one would pay.</summary>
    public bool IsOverused => work.Spent - _readyAt > 4 * (_readyAt - _begunAt);

    public Shortlist Around(double[] prices, Shortlist? earlier)
    {
        _logReach *= _list is null ? 1 : Math.Clamp(Math.Sqrt((1.0 + _readyAt - _begunAt) / (1 + work.Spent - _readyAt)), 0.5, 2);
        return Make(prices, earlier);
    }

    /// <summary>Counts the work since the last list was made as part of making it.</summary>
    public void MarkReady() => _readyAt = work.Spent;

    /// <summary>A copy to work on, for one step over the whole list. Its list leaves the prices room to move.</summary>
    public Assignment ForStep(Assignment present)
    {
        var (list, prices, choices) = present;
        if (list == _list && list.Slack(prices.Near) >= Math.Pow(list.Reach, 0.25) && ++_steps < 50)
        {
            return present with { Choices = [.. choices] };
        }

        _logReach *=
            _list is null ? 1
            : _steps < 3 ? 3
            : _steps < 50 ? 1
            : IsOverused ? 0.5
            : 1;
        return present.In(Make(prices.Near, list), prices, work);
    }

    private Shortlist Make(double[] prices, Shortlist? earlier)
    {
        var reach = _logReach > 20 ? double.PositiveInfinity : Math.Exp(_logReach = Math.Max(_logReach, 1e-7));
        (_begunAt, _steps) = (work.Spent, 0);
        _list = earlier?.Around(prices, reach, work.Clock) ?? new Shortlist(market, prices, reach, work.Clock);
        work.Add(_list.Cost);
        MarkReady();
        return _list;
    }
}
