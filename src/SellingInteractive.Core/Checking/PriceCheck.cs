using SellingInteractive.Solving;

namespace SellingInteractive;

internal static class PriceCheck
{
    public static Verdict Decide(Market market, Rational[] prices, Clock clock)
    {
        clock.ThrowIfCancelled();
        var bad = Checker.BadPrices(market, prices);
        return new Verdict(market, bad.Count > 0 ? VerdictStatus.Invalid : VerdictStatus.Undecided, bad, null, pricesAlone: true);
    }
}
