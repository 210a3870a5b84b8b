using SellingInteractive.Numbers;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>The reasons that take solves of changed markets: what the rules cost, and which extra supply helps most.</summary>
internal static class WhatIfExplainer
{
    /// <summary>A solve that stands alone gets one of so many shares of the time that is left.</summary>
    private const int Shares = 3;

    public static List<Reason> Reasons(Solution solution, SolveSeries series)
    {
        var present = Optimum(solution, series);
        return [.. CostOfPriceRules(present, series), .. EffectOfKeptMoney(present, series), .. SupplyExplainer.Reasons(present, series)];
    }

    public static IEnumerable<Reason> OfProduct(Solution solution, int product, SolveSeries series) =>
        SupplyExplainer.Reasons(Optimum(solution, series), series, only: product);

    // A quick method's shortfall must not count as the effect of a change.
    private static Solution Optimum(Solution solution, SolveSeries series) =>
        solution.Method == Method.Exact || IsProven(solution)
            ? solution
            : series.Solve(solution.Market, Method.Exact, "the optimum", series.Share(Shares));

    private static IEnumerable<Reason> CostOfPriceRules(Solution ruled, SolveSeries series)
    {
        var market = ruled.Market;
        var hasTicks = market.HasTicks;
        var hasFloors = market.Products.Any(product => product is { Floor.Sign: > 0, IsUnlimited: false });
        if (!hasTicks && !hasFloors)
        {
            yield break;
        }

        var rules =
            hasTicks && hasFloors ? "ticks and floors"
            : hasTicks ? "ticks"
            : "floors";
        if (series.IsOver)
        {
            yield return new Reason(
                $"The cost of the {rules} is not known.",
                $"{series.Ending} before the market without them was solved."
            );
            yield break;
        }

        Product Freed(Product product) => product with { Tick = null, Floor = product.IsUnlimited ? product.Floor : null };
        var free = series.Solve(
            market.With([.. market.Products.Select(Freed)], market.KeepMoney),
            Method.Exact,
            $"without {rules}",
            series.Share(Shares)
        );
        var least = -Shortened.Change(free.Utility, ruled.UpperBound);
        var most = -Shortened.Change(free.UpperBound, ruled.Utility);
        var isExact = IsProven(free) && IsProven(ruled);
        yield return new Reason(
            most.Sign <= 0 ? $"The {rules} cost no utility."
                : isExact ? $"The {rules} cost {Percent(most)} of the utility."
                : $"The {rules} cost {PercentRange(least, most)} of the utility.",
            $"Without them, {Totals(free, ruled)}"
                + (market.Products.Any(product => product.IsUnlimited) ? " An unlimited product keeps its floor in that comparison." : "")
        );
    }

    private static IEnumerable<Reason> EffectOfKeptMoney(Solution keeping, SolveSeries series)
    {
        if (!keeping.Market.KeepMoney || series.IsOver)
        {
            yield break;
        }

        var spending = series.Solve(keeping.Market.WithKeepMoney(false), Method.Exact, "without kept money", series.Share(Shares));
        yield return new Reason(
            spending.Revenue == keeping.Revenue
                ? "Letting buyers keep money costs no revenue."
                : $"Letting buyers keep money costs {Percent(-Shortened.Change(spending.Revenue, keeping.Revenue))} of the revenue.",
            $"If each had to spend the whole budget, {Totals(spending, keeping)}"
        );
    }

    private static string Totals(Solution changed, Solution present)
    {
        static string Against(Rational would, Rational now) =>
            would == now ? $"would stay {Number(now)}" : $"would be {Apart(would, now)} in place of {Apart(now, would)}";
        return $"{(IsProven(changed) ? "total utility" : "the best total utility found")} {Against(changed.Utility, present.Utility)}, "
            + $"and revenue {Against(changed.Revenue, present.Revenue)}.";
    }

    private static bool IsProven(Solution solution) => solution.Status == SolutionStatus.Optimal;
}
