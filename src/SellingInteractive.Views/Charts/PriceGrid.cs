using SellingInteractive.Analysing;
using SellingInteractive.Model;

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
        (low, high) = WithNeighbours(sale.Product.Prices, sale.Price, low, high);
        var step = ((high - low) / tick / steps).Ceiling() * tick;
        var below = (int)((sale.Price - low) / step).Floor();
        var above = (int)((high - sale.Price) / step).Ceiling();
        return ([.. Enumerable.Range(-below, below + above + 1).Select(place => sale.Price + (step * place))], step);
    }

    /// <summary>The stretch, widened to the next allowed price on each side, unless that is far off.</summary>
    public static (Rational Low, Rational High) WithNeighbours(PriceSet allowed, Rational price, Rational low, Rational high) =>
        (
            Rational.Min(low, allowed.Below(price) ?? low),
            allowed.Above(price) is { } next && next <= 2 * high ? Rational.Max(high, next) : high
        );

    /// <summary>The allowed prices within a stretch, evenly thinned to so many.</summary>
    public static (List<Rational> Prices, bool AreAll) AllowedAmong(PriceSet allowed, Rational low, Rational high, int most)
    {
        if (allowed.AtOrAbove(low) is not { } least || least > high)
        {
            return ([], true);
        }

        var first = allowed.CountUpTo(least) - 1;
        var count = allowed.CountUpTo(high) - first;
        var stride = (count + most - 1) / most;
        return (
            [.. Enumerable.Range(0, (int)((count + stride - 1) / stride)).Select(place => allowed.At(first + (place * stride)))],
            stride.IsOne
        );
    }

    public static Rational LeastTried(Market market, int product) => market.RuleBook is null ? market.Products[product].LeastPrice : 0;
}
