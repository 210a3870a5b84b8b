using SellingInteractive.Certifying;
using SellingInteractive.Generating;

namespace SellingInteractive.Analysing;

/// <summary>
/// First come, first served for buyers who spend budgets: each takes the best product that is still in stock, as far as it lasts.
/// The result is a mean over random orders, so floating point will do.
/// </summary>
internal static class BudgetArrivals
{
    /// <summary>Fewer could not show how far orders differ.</summary>
    private const int LeastOrders = 3;
    private const int MostOrders = 200;

    /// <summary>The values that can be looked at in about a second.</summary>
    private const long Work = 20_000_000;

    public static FirstCome At(Market market, Rational[] prices)
    {
        var orders = (int)Math.Clamp(Work / (market.Values.Given + market.BuyerCount), LeastOrders, MostOrders);
        var near = Array.ConvertAll(prices, price => price.ToDouble());
        var rows = Enumerable.Range(0, market.BuyerCount).Where(market.IsActive).ToArray();
        var sold = new double[prices.Length];
        var yieldOfKeeping = market.KeepMoney ? 1.0 : 0;
        var utility = 0.0;
        var turnedAway = 0L;
        var dice = new Dice(1);
        var log = new ArrivalLog(prices, prices);
        for (var order = 0; order < orders; order++)
        {
            double[] soldBefore = [.. sold];
            var utilityBefore = utility;
            var turnedAwayBefore = turnedAway;
            double[] stock =
            [
                .. market.Products.Select(product => product.IsUnlimited ? double.PositiveInfinity : product.Supply.ToDouble()),
            ];
            for (var arrived = 0; arrived < rows.Length; arrived++)
            {
                var next = (int)dice.Between(arrived, rows.Length - 1);
                (rows[arrived], rows[next]) = (rows[next], rows[arrived]);
                Serve(rows[arrived], stock);
            }

            log.Add([.. sold.Zip(soldBefore, (now, before) => now - before)], utility - utilityBefore, turnedAway - turnedAwayBefore);
        }

        var means = Array.ConvertAll(sold, units => (Rational)(units / orders));
        return log.Around(orders, means, utility / orders, new Rational(turnedAway, orders));

        void Serve(int row, double[] stock)
        {
            int best = Market.NoProduct;
            var bestYield = yieldOfKeeping;
            var wouldBuy = false;
            foreach (var wish in market.Values.Of(row))
            {
                var yield = wish.Near / near[wish.Product];
                wouldBuy |= yield > yieldOfKeeping;
                if (stock[wish.Product] > 0 && yield > bestYield)
                {
                    best = wish.Product;
                    bestYield = yield;
                }
            }

            var budget = market.Budgets.Near(row);
            if (best == Market.NoProduct)
            {
                turnedAway += wouldBuy ? 1 : 0;
                utility += budget * yieldOfKeeping;
                return;
            }

            var quantity = Math.Min(budget / near[best], stock[best]);
            var spend = quantity * near[best];
            stock[best] -= quantity;
            sold[best] += quantity;
            utility += (spend * bestYield) + ((budget - spend) * yieldOfKeeping);
        }
    }
}
