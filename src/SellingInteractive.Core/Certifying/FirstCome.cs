using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.WholeUnits.Allocation;

namespace SellingInteractive.Certifying;

/// <summary>
/// What buyers of whole units would take first come, first served. Each figure is the mean over some seeded orders of arrival.
/// </summary>
/// <param name="Orders">How many orders were tried.</param>
/// <param name="Sold">The units of each product.</param>
/// <param name="Revenue">What the buyers pay.</param>
/// <param name="Profit">That, less the cost of what is sold.</param>
/// <param name="Utility">The buyers' surplus.</param>
/// <param name="TurnedAway">The buyers who would gain at these prices, and get nothing.</param>
internal sealed record FirstCome(int Orders, Rational[] Sold, Rational Revenue, Rational Profit, Rational Utility, Rational TurnedAway)
{
    /// <summary>The prices need not be allowed, but none is negative.</summary>
    public static FirstCome At(Market market, Rational[] prices, CancellationToken cancellation = default)
    {
        Rational[] margins = [.. market.Products.Zip(prices, (product, price) => price - (product.Cost ?? 0))];
        var sums = Arrivals.Run(market, prices, market.Goal == Goal.Profit ? margins : prices, cancellation);
        var sold = Array.ConvertAll(sums.Sold, units => new Rational(units, sums.Orders));
        return new FirstCome(
            sums.Orders,
            sold,
            ExactSum.Of(sold.Zip(prices, (units, price) => units * price)),
            ExactSum.Of(sold.Zip(margins, (units, margin) => units * margin)),
            sums.Surplus / sums.Orders,
            new Rational(sums.TurnedAway, sums.Orders)
        );
    }

    public Rational Value(Goal goal) => goal.Pick(Utility, Revenue, Profit);
}
