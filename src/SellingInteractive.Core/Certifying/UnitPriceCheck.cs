using SellingInteractive.Checking.Validity;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Allocation;

namespace SellingInteractive.Certifying;

/// <summary>
/// Decides whether prices alone are valid for buyers of whole units. A search places them, and the checker has the last word.
/// </summary>
internal static class UnitPriceCheck
{
    private const int ProductsNamed = 10;

    public static Verdict Decide(Market market, Rational[] prices, Clock clock)
    {
        Verdict NotValid(VerdictStatus status, IReadOnlyList<Violation> violations) =>
            new(market, status, violations, null, pricesAlone: true);

        if (Checker.BadPrices(market, prices).Concat(Checker.BrokenRules(market, prices)).ToList() is [_, ..] badPrices)
        {
            return NotValid(VerdictStatus.Invalid, badPrices);
        }

        var allocation = UnitAllocator.Best(market, prices, market.Goal, clock);
        if (allocation.Fits)
        {
            var (violations, tally) = Checker.Check(market, prices, allocation.Allotment);
            return violations.Count == 0
                ? Verdict.Of(market, prices, tally, pricesAlone: true)
                : throw Pricing.Withheld(violations[0].Message);
        }

        return allocation.IsDecided
            ? NotValid(VerdictStatus.Invalid, allocation.Ties.Overdemanded.ConvertAll(set => Oversold(market, set, allocation.Loads)))
            : NotValid(VerdictStatus.Undecided, []);
    }

    private static Violation Oversold(Market market, int[] set, long[] loads)
    {
        if (set is [var only])
        {
            return Checker.Oversold(market.Products[only], loads[only]);
        }

        var names = set.Order().Select(product => market.Products[product].Name).ToList();
        var listed = Readable.List(names.Take(ProductsNamed).Select(name => $"'{name}'"), names.Count);
        return new Violation(ViolationKind.Oversold, null, names[0], $"However the tied buyers are placed, one of {listed} is oversold.");
    }
}
