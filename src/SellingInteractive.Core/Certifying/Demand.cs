using SellingInteractive.Checking.Validity;
using SellingInteractive.Model;
using SellingInteractive.Solvers.Budgets.ManyProducts;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Allocation;

namespace SellingInteractive.Certifying;

/// <summary>
/// What buyers do at given prices. Each takes a best choice, and tied ones are placed so that nothing is oversold, if they can be.
/// Buyers of whole units are placed for the market's goal.
/// </summary>
/// <param name="Choices">Each buyer's product, or <see cref="Market.NoProduct"/>.</param>
/// <param name="Tally">The checker's totals for them.</param>
/// <param name="IsDecided">False when something is oversold, and the time ran out before every allocation was ruled out.</param>
internal sealed record Demand(short[] Choices, Tally Tally, bool IsDecided)
{
    /// <inheritdoc cref="Allotment.Splits"/>
    public IReadOnlyDictionary<int, Portion[]> Splits { get; init; } = Allotment.NoSplits;

    /// <summary>False when another allocation of the tied buyers may earn more.</summary>
    public bool IsBest { get; init; } = true;

    public Allotment Allotment => new(Choices, Splits);

    /// <summary>The prices need not obey ticks or floors. Of the options, only the time limit and the stop count.</summary>
    /// <exception cref="MarketException">A price is negative, or 0 for a product that a budget would be spent on.</exception>
    public static Demand At(Market market, Rational[] prices, SolveOptions options, CancellationToken cancellation) =>
        At(market, prices, new Clock(options.TimeLimit, null, cancellation, options.Stop));

    public static Demand At(Market market, Rational[] prices, Clock clock)
    {
        if (Checker.BadPrices(market, prices) is [_, ..] faults)
        {
            throw new MarketException([.. faults.Take(20).Select(fault => new InputError(fault.Message))]);
        }

        if (market.WholeUnits)
        {
            var allocation = UnitAllocator.Best(market, prices, market.Goal, clock);
            var tally = UnitTally.Of(market, prices, allocation.Allotment);
            return new Demand(allocation.Allotment.Choices, tally, allocation.IsDecided)
            {
                Splits = allocation.Allotment.Splits,
                IsBest = allocation.IsBest,
            };
        }

        var found = AllocationSearch.At(market, prices, mustSellOut: false, clock);
        return new Demand(found.Choices, Checker.Check(market, prices, found.Choices).Tally, found.IsDecided);
    }
}
