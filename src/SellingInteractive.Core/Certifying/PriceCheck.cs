using SellingInteractive.Checking.Validity;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Budgets.ManyProducts;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Certifying;

/// <summary>
/// Decides whether prices alone allow a semi equilibrium. Allocating the tied buyers is itself NP-hard, so a search
/// proposes an allocation, and the checker has the last word on it.
/// </summary>
internal static class PriceCheck
{
    public static Verdict Decide(Market market, Rational[] prices, Clock clock)
    {
        Verdict Found(VerdictStatus status, IReadOnlyList<Violation> violations, Rational? utility = null) =>
            new(market, status, violations, utility, pricesAlone: true);

        if (Checker.BadPrices(market, prices).Concat(Checker.BrokenRules(market, prices)).ToList() is [_, ..] badPrices)
        {
            return Found(VerdictStatus.Invalid, badPrices);
        }

        var fit = AllocationSearch.At(market, prices, mustSellOut: !market.HasRules, clock.Slice(TimeSpan.FromSeconds(0.2)));
        var proposed = fit.IsDecided ? null : ChoicesIfOurOwn(market, prices, clock);
        if (!fit.IsDecided && proposed is null)
        {
            fit = AllocationSearch.At(market, prices, mustSellOut: !market.HasRules, clock);
        }

        if ((fit.IsFound ? fit.Choices : proposed) is { } choices)
        {
            var (violations, tally) = Checker.Check(market, prices, choices);
            return violations.Count == 0
                ? Found(VerdictStatus.Valid, [], tally.Utility(prices))
                : throw Pricing.Withheld(violations[0].Message);
        }

        return fit.IsDecided ? Found(VerdictStatus.Invalid, Reasons(market, prices, fit)) : Found(VerdictStatus.Undecided, []);
    }

    // The best prices leave the least room, so they are the hardest to fit; the solver has the better means to do it.
    private static short[]? ChoicesIfOurOwn(Market market, Rational[] prices, Clock clock)
    {
        var answer = ManyProductSolver.Solve(market, clock.Slice(clock.Left / 2));
        return answer.Prices.Index().All(price => price.Item == prices[price.Index] || !market.IsWanted(price.Index))
            ? answer.Choices
            : null;
    }

    private static List<Violation> Reasons(Market market, Rational[] prices, AllocationResult fit)
    {
        if (Checker.Oversold(market, prices, fit.SureMoney).ToList() is [_, ..] oversold)
        {
            return oversold;
        }

        if (fit.TiedBuyers == 0)
        {
            return [Checker.NothingSoldOut(market, prices, fit.SureMoney)];
        }

        var tied = fit.TiedBuyers == 1 ? "the one tied buyer is" : $"the {fit.TiedBuyers} tied buyers are";
        var overdemanded = fit.Oversold.Select(product => market.Products[product].Name).ToList();
        var more = overdemanded.Count > 10 ? $" and {Readable.Count(overdemanded.Count - 10)} more" : "";
        return
        [
            overdemanded.Count > 0
                ? new Violation(
                    ViolationKind.Oversold,
                    null,
                    overdemanded[0],
                    $"However {tied} placed, at least one of '{string.Join("', '", overdemanded.Take(10))}'{more} is oversold."
                )
            : fit.MaySellOut
                ? new Violation(
                    ViolationKind.NoAllocationFits,
                    null,
                    null,
                    $"However {tied} placed, either a product is oversold or none sells out exactly."
                )
            : new Violation(ViolationKind.NothingSoldOut, null, null, $"However {tied} placed, no product sells out exactly."),
        ];
    }
}
