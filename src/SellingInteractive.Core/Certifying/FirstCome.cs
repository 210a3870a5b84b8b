using SellingInteractive.Numbers;
using SellingInteractive.Solvers.WholeUnits.Allocation;

namespace SellingInteractive.Certifying;

/// <summary>What buyers would take first come, first served. Each figure is the mean over some seeded orders of arrival.</summary>
/// <param name="Orders">How many orders were tried.</param>
/// <param name="Sold">The units of each product.</param>
/// <param name="Revenue">What the buyers pay.</param>
/// <param name="Profit">That, less the cost of what is sold.</param>
/// <param name="Utility">The buyers' surplus.</param>
/// <param name="TurnedAway">The buyers who would gain at these prices, and get nothing.</param>
internal sealed record FirstCome(int Orders, Estimate[] Sold, Estimate Revenue, Estimate Profit, Estimate Utility, Estimate TurnedAway)
{
    /// <summary>For whole units. The prices need not be allowed, but none is negative.</summary>
    public static FirstCome At(Market market, Rational[] prices, CancellationToken cancellation = default)
    {
        Rational[] takings = [.. market.Products.Zip(prices, (product, price) => product.Takings(price))];
        Rational[] margins = [.. market.Products.Zip(prices, (product, price) => price - product.Outlay(Goal.Profit, price))];
        var log = new ArrivalLog(takings, margins);
        var sums = Arrivals.Run(market, prices, market.Goal == Goal.Profit ? margins : takings, log.Add, cancellation);
        var sold = Array.ConvertAll(sums.Sold, units => new Rational(units, sums.Orders));
        return log.Around(sums.Orders, sold, sums.Surplus / sums.Orders, new Rational(sums.TurnedAway, sums.Orders));
    }

    public Estimate Value(Goal goal) =>
        goal switch
        {
            Goal.Utility => Utility,
            Goal.Revenue => Revenue,
            _ => Profit,
        };
}

/// <summary>Notes how far the orders of arrival differ, which says how many digits of their means to trust.</summary>
internal sealed class ArrivalLog(Rational[] prices, Rational[] margins)
{
    private readonly double[] _prices = Array.ConvertAll(prices, price => price.ToDouble());
    private readonly double[] _margins = Array.ConvertAll(margins, margin => margin.ToDouble());
    private readonly Scatter[] _sold = Array.ConvertAll(prices, _ => new Scatter());
    private readonly Scatter _revenue = new();
    private readonly Scatter _profit = new();
    private readonly Scatter _utility = new();
    private readonly Scatter _turnedAway = new();

    /// <summary>What came of one order.</summary>
    public void Add(double[] sold, double utility, double turnedAway)
    {
        for (var product = 0; product < sold.Length; product++)
        {
            _sold[product].Add(sold[product]);
        }

        _revenue.Add(sold.Zip(_prices, (units, price) => units * price).Sum());
        _profit.Add(sold.Zip(_margins, (units, margin) => units * margin).Sum());
        _utility.Add(utility);
        _turnedAway.Add(turnedAway);
    }

    /// <summary>From the means of all the orders.</summary>
    public FirstCome Around(int orders, Rational[] sold, Rational utility, Rational turnedAway) =>
        new(
            orders,
            [.. _sold.Zip(sold, (scatter, mean) => scatter.Around(mean))],
            _revenue.Around(ExactSum.Of(sold.Zip(prices, (units, price) => units * price))),
            _profit.Around(ExactSum.Of(sold.Zip(margins, (units, margin) => units * margin))),
            _utility.Around(utility),
            _turnedAway.Around(turnedAway)
        );
}
