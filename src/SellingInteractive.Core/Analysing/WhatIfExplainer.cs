using SellingInteractive.Model;
using SellingInteractive.Numbers;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>The reasons that take solves of changed markets: what the rules cost, and which extra supply helps most.</summary>
internal static class WhatIfExplainer
{
    private const int MostTried = 30;
    private const int FewestTried = 3;
    private const int RunnersUpNamed = 3;

    private static readonly Rational Extra = new(1, 10);

    public static List<Reason> Reasons(Solution solution, SolveSeries series)
    {
        // A quick method's shortfall must not count as the effect of a change.
        var present =
            solution.Method == Method.Exact || solution.Status == SolutionStatus.Optimal
                ? solution
                : series.Solve(solution.Market, Method.Exact, "the optimum", series.Share(FewestTried));
        return [.. CostOfPriceRules(present, series), .. EffectOfKeptMoney(present, series), .. ExtraSupply(present, series)];
    }

    private static IEnumerable<Reason> CostOfPriceRules(Solution ruled, SolveSeries series)
    {
        var market = ruled.Market;
        var (hasTicks, hasFloors) = (
            market.Products.Any(product => product.Tick is not null),
            market.Products.Any(product => product is { Floor.Sign: > 0, IsUnlimited: false })
        );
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
                $"{Ending(series)} before the market without them was solved."
            );
            yield break;
        }

        Product Freed(Product product) => product with { Tick = null, Floor = product.IsUnlimited ? product.Floor : null };
        var free = series.Solve(
            market.With([.. market.Products.Select(Freed)], market.KeepMoney),
            Method.Exact,
            $"without {rules}",
            series.Share(FewestTried)
        );
        var (least, most) = (-Shortened.Change(free.Utility, ruled.UpperBound), -Shortened.Change(free.UpperBound, ruled.Utility));
        var isExact = IsProven(free) && IsProven(ruled);
        yield return new Reason(
            most.Sign <= 0 ? $"The {rules} cost no utility."
                : isExact ? $"The {rules} cost {Percent(most)} of the utility."
                : $"The {rules} cost {Range(least, most)} of the utility.",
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

        var spending = series.Solve(keeping.Market.WithKeepMoney(false), Method.Exact, "without kept money", series.Share(FewestTried));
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

    private static IEnumerable<Reason> ExtraSupply(Solution present, SolveSeries series)
    {
        var market = present.Market;
        Rational More(int product) => market.Products[product].Supply * (1 + Extra);
        var limited = Enumerable
            .Range(0, market.ProductCount)
            .Where(product => market.IsWanted(product) && !market.Products[product].IsUnlimited)
            .ToList();
        if (limited.Count == 0)
        {
            yield break;
        }

        List<int> tried =
        [
            .. limited
                .Where(product => Limits.SupplyFault(More(product)) is null)
                .OrderByDescending(product => present.Products[product].Revenue)
                .Take(MostTried),
        ];

        // A gap hides the gain unless it is well under one product's part of it.
        var roughGap = Math.Max(Extra.ToDouble() / limited.Count / 10, 2 * present.Gap);
        var gains = (
            series.IsOver
                ? []
                : series.SolveEach(
                    tried,
                    product => market.WithSupply(market.Products[product].Name, More(product)),
                    "extra supply",
                    FewestTried,
                    roughGap
                )
        )
            .Select(solved => Gain.Of(market.Products[solved.Case], present, solved.Solution))
            .OrderByDescending(gain => gain.Found)
            .ToList();
        if (gains is not [var best, .. var others])
        {
            yield return new Reason(
                "Which extra supply helps most is not known.",
                $"{Ending(series)} before any market with more supply was solved."
            );
            yield break;
        }

        var extra = $"{Percent(Extra)} more";
        var coverage =
            gains.Count == limited.Count
                ? $"The market was solved again with {extra} of {(limited.Count == 1 ? "it" : "each product in turn")}."
                : $"Of {Count(limited.Count, "product")}, the {(gains.Count == 1 ? "one" : Count(gains.Count))} with most "
                    + $"revenue {(gains.Count == 1 ? "was" : "were each")} solved again with {extra}."
                    + (gains.Count < tried.Count ? $" {Ending(series)} before the next." : "");
        if (best.Least.Sign <= 0)
        {
            yield return gains.TrueForAll(gain => gain.Most.Sign <= 0)
                ? new Reason(
                    $"{extra} supply of one product would not help{(gains.Count < limited.Count ? ", among those tried" : "")}.",
                    $"{coverage} Total utility stayed the same."
                )
                : new Reason(
                    "Which extra supply helps most is not known.",
                    $"{coverage} No gain was larger than the gaps that the searches left; allow more time."
                );
            yield break;
        }

        var equals = others.Count(other => other.IsExact && best.IsExact && other.Found == best.Found);
        var isSure = gains.Count == limited.Count && others.TrueForAll(other => other.Most <= best.Least);
        var perUnit = gains.Where(gain => gain.Least.Sign > 0).MaxBy(gain => gain.Found / gain.Product.Supply)!;
        var next = others.Take(RunnersUpNamed).Select(other => $"{other.Product.Name} {other.Text}").ToList();
        yield return new Reason(
            limited.Count == 1
                ? $"More {best.Product.Name} would help."
                : $"More {best.Product.Name} "
                    + $"{(isSure ? "would help most" : "helped most in the solves that were run")}"
                    + $"{(equals > 0 ? $", level with {Count(equals, "other product")}" : "")}.",
            $"With a supply of {Number(best.Product.Supply * (1 + Extra))} in place of {Number(best.Product.Supply)}, "
                + $"total utility would rise by {best.Text}."
                + (next.Count > 0 ? $" Next: {List(next)}." : "")
                + (perUnit == best ? "" : $" Unit for unit, {perUnit.Product.Name} adds most.")
                + $" {coverage}"
        );
    }

    private static bool IsProven(Solution solution) => solution.Status == SolutionStatus.Optimal;

    private static string Ending(SolveSeries series) => series.IsStopped ? "The search was stopped" : "The time limit came";

    private static string Range(Rational least, Rational most) =>
        Percent(Rational.Max(least, 0), Rounding.Down) is not "0%" and var lower
            ? $"between {lower} and {Percent(most, Rounding.Up)}"
            : $"at most {Percent(most, Rounding.Up)}";

    /// <summary>
    /// The rise in the optimum, as a share of it: between the solutions found, and the least and most that the bounds allow.
    /// </summary>
    private sealed record Gain(Product Product, Rational Found, Rational Least, Rational Most, bool IsExact)
    {
        public string Text => IsExact ? Percent(Found) : Range(Least, Most);

        public static Gain Of(Product product, Solution present, Solution changed) =>
            new(
                product,
                Shortened.Change(present.Utility, changed.Utility),
                Shortened.Change(present.UpperBound, changed.Utility),
                Shortened.Change(present.Utility, changed.UpperBound),
                IsProven(present) && IsProven(changed)
            );
    }
}
