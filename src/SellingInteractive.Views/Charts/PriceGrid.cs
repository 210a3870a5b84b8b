using SellingInteractive.Analysing;

namespace SellingInteractive.Charts;

/// <summary>The prices of one product at which a chart tries the market. Under price rules they reach into what is ruled out.</summary>
internal static class PriceGrid
{
    /// <summary>A step apart, through the solution's own price, from about half of that to about one and a half times it.</summary>
    public static (List<Rational> Prices, Rational Step) Of(PriceProbe probe, int product, int steps, Rational tick)
    {
        var sale = probe.Solution.Products[product];

        var today = sale.Product.TodayPrice ?? sale.Price;
        var noSale = probe.Solution.Market.HighestValues[product] + tick;

        // A price at its least tells nothing of the scale on which buyers respond, and the values do.
        var reach = sale.Price == sale.Product.LeastPrice ? noSale : Rational.Min(sale.Price * 3 / 2, noSale);
        var high = Rational.Max(Rational.Max(reach, today), sale.Price + tick);
        var low = Rational.Max(Rational.Min(Rational.Min(sale.Price, noSale) / 2, today), LeastTried(probe.Solution.Market, product));
        var step = ((high - low) / tick / steps).Ceiling() * tick;
        var below = (int)((sale.Price - low) / step).Floor();
        var above = (int)((high - sale.Price) / step).Ceiling();
        return ([.. Enumerable.Range(-below, below + above + 1).Select(place => sale.Price + (step * place))], step);
    }

    public static Rational LeastTried(Market market, int product) => market.RuleBook is null ? market.Products[product].LeastPrice : 0;
}
