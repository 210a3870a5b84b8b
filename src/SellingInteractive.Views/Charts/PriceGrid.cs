using SellingInteractive.Analysing;

namespace SellingInteractive.Charts;

/// <summary>The allowed prices of one product at which a chart tries the market.</summary>
internal static class PriceGrid
{
    /// <summary>A step apart, through the solution's own price, from about half of that to about one and a half times it.</summary>
    public static (List<Rational> Prices, Rational Step) Of(PriceProbe probe, int product, int steps)
    {
        var sale = probe.Solution.Products[product];
        var tick = sale.Product.Tick!.Value;
        var today = sale.Product.TodayPrice ?? sale.Price;
        var noSale = probe.HighestValues[product] + tick;

        // A price at its least tells nothing of the scale on which buyers respond, and the values do.
        var reach = sale.Price == sale.Product.LeastPrice ? noSale : Rational.Min(sale.Price * 3 / 2, noSale);
        var high = Rational.Max(Rational.Max(reach, today), sale.Price + tick);
        var low = Rational.Max(Rational.Min(Rational.Min(sale.Price, noSale) / 2, today), sale.Product.LeastPrice);
        var step = ((high - low) / tick / steps).Ceiling() * tick;
        var below = (int)((sale.Price - low) / step).Floor();
        var above = (int)((high - sale.Price) / step).Ceiling();
        return ([.. Enumerable.Range(-below, below + above + 1).Select(place => sale.Price + (step * place))], step);
    }
}
