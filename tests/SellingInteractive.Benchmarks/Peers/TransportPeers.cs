using System.Diagnostics;
using Google.OrTools.Graph;
using SellingInteractive.Model;

namespace SellingInteractive.Benchmarks;

/// <summary>
/// The allocation of most total value, by OR-Tools, for buyers of one unit with values in cents. They find no least prices, and only their
/// solving is timed.
/// </summary>
internal static class TransportPeers
{
    public static (Rational Worth, double Seconds) MinCostFlow(Market market)
    {
        using var flow = new MinCostFlow();
        var sink = market.BuyerCount + market.ProductCount;
        for (var row = 0; row < market.BuyerCount; row++)
        {
            var count = market.Terms.Count(row);
            foreach (var wish in market.Values.Of(row))
            {
                flow.AddArcWithCapacityAndUnitCost(row, market.BuyerCount + wish.Product, count, -Cents(wish));
            }

            flow.AddArcWithCapacityAndUnitCost(row, sink, count, 0);
            flow.SetNodeSupply(row, count);
        }

        for (var product = 0; product < market.ProductCount; product++)
        {
            flow.AddArcWithCapacityAndUnitCost(market.BuyerCount + product, sink, market.Stock(product), 0);
        }

        flow.SetNodeSupply(sink, -market.TotalUnits);
        var watch = Stopwatch.StartNew();
        var status = flow.Solve();
        var seconds = watch.Elapsed.TotalSeconds;
        return status == MinCostFlowBase.Status.OPTIMAL
            ? (new Rational(-flow.OptimalCost(), 100), seconds)
            : throw new InvalidOperationException($"The min-cost flow ended as {status}.");
    }

    /// <summary>
    /// For as many products as buyers, with a supply of 1. It serves everyone, which spares it the arcs for "nothing", and so may fall
    /// short of the most value. Null where not everyone can be served.
    /// </summary>
    public static (Rational Worth, double Seconds)? Assignment(Market market)
    {
        using var assignment = new LinearSumAssignment();
        for (var row = 0; row < market.BuyerCount; row++)
        {
            foreach (var wish in market.Values.Of(row))
            {
                assignment.AddArcWithCost(row, wish.Product, -Cents(wish));
            }
        }

        var watch = Stopwatch.StartNew();
        var status = assignment.Solve();
        var seconds = watch.Elapsed.TotalSeconds;
        return status == LinearSumAssignment.Status.OPTIMAL ? (new Rational(-assignment.OptimalCost(), 100), seconds) : null;
    }

    private static long Cents(Wish wish) => (long)Math.Round(wish.Near * 100);
}
