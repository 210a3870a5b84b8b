namespace SellingInteractive.Solving.ManyProducts.Choosing;

/// <summary>Makes new shortlists as prices move. It sets their reach so that making them and using them cost about the same.</summary>
internal sealed class ListKeeper(Market market, WorkMeter work)
{
    private const int FewValues = 500;

    // The more buyers for each product, the less prices must move to shift the same money.
    private double _logReach =
        market.Values.Given < FewValues ? double.PositiveInfinity : Math.Clamp(2.0 * market.ProductCount / market.BuyerCount, 1e-6, 0.05);
    private long _madeAt;
    private long _cost;

    /// <summary>True once the last list has been used so much that a narrower one would pay.</summary>
    public bool IsOverused => work.Spent - _madeAt > 8 * _cost;

    public Shortlist Around(double[] prices, Shortlist? earlier, double widening = 1)
    {
        _logReach *= _cost == 0 ? 1 : Math.Clamp(Math.Sqrt(2.0 * _cost / (1 + work.Spent - _madeAt)), 0.4, 3);
        var reach = _logReach > 20 ? double.PositiveInfinity : Math.Exp(Math.Max(_logReach, 1e-7) * widening);
        var list = earlier?.Around(prices, reach, work.Clock) ?? new Shortlist(market, prices, reach, work.Clock);
        work.Add(list.Cost);
        (_madeAt, _cost) = (work.Spent, list.Cost + (20L * list.Products.Length) + (400L * prices.Length));
        return list;
    }

    /// <summary>True once prices have used up most of the list's reach.</summary>
    public static bool IsStale(Shortlist list, double[] prices) => list.Slack(prices) < Math.Sqrt(Math.Sqrt(list.Reach));
}
