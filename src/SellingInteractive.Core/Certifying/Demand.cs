using SellingInteractive.Checking;
using SellingInteractive.Solving;
using SellingInteractive.Solving.ManyProducts;

namespace SellingInteractive.Certifying;

/// <summary>
/// What buyers do at given prices. Each takes a best choice, and tied ones are placed so that nothing is oversold, if they can be.
/// </summary>
/// <param name="Choices">Each buyer's product, or <see cref="Market.NoProduct"/>.</param>
/// <param name="Tally">The checker's totals for them.</param>
/// <param name="IsDecided">False when something is oversold, and the time ran out before every placement was ruled out.</param>
internal sealed record Demand(short[] Choices, Tally Tally, bool IsDecided)
{
    /// <summary>The prices need not obey ticks or floors. Of the options, only the time limit and the stop count.</summary>
    /// <exception cref="MarketException">A price is negative, or 0 for a wanted product.</exception>
    public static Demand At(Market market, Rational[] prices, SolveOptions options, CancellationToken cancellation)
    {
        if (Checker.BadPrices(market, prices) is [_, ..] faults)
        {
            throw new MarketException([.. faults.Take(20).Select(fault => new InputError(fault.Message))]);
        }

        var found = AllocationSearch.At(market, prices, mustSellOut: false, new Clock(options.TimeLimit, null, cancellation, options.Stop));
        return new Demand(found.Choices, Checker.Check(market, prices, found.Choices).Tally, found.IsDecided);
    }
}
