using SellingInteractive.Model;
using SellingInteractive.Numbers;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>Which product's extra supply would help most, from a solve with more of each.</summary>
internal static class SupplyExplainer
{
    private const int MostTried = 30;
    private const int FewestTried = 3;
    private const int RunnersUpNamed = 3;
    private const string Unknown = "Which extra supply helps most is not known.";

    private static readonly Rational Extra = new(1, 10);

    public static IEnumerable<Reason> Reasons(Solution present, SolveSeries series, int? only = null)
    {
        var market = present.Market;
        var limited = present
            .Products.Where((sale, product) => (only ?? product) == product && market.IsWanted(product) && !sale.Product.IsUnlimited)
            .ToList();
        List<Sale> tried =
        [
            .. limited.Where(sale => Limits.SupplyFault(More(sale)) is null).OrderByDescending(sale => sale.Revenue).Take(MostTried),
        ];
        if (tried.Count == 0)
        {
            return [];
        }

        if (series.IsOver)
        {
            return [new Reason(Unknown, $"{series.Ending} before any market with more supply was solved.")];
        }

        // A gap hides a gain unless it is well under one product's part of the extra.
        var roughGap = Math.Max(Extra.ToDouble() / limited.Count / 10, 2 * present.Gap);
        var gains = series
            .SolveEach(tried, sale => market.WithSupply(sale.Name, More(sale)), "extra supply", FewestTried, roughGap)
            .Select(solved => new Gain(solved.Case, present, solved.Solution))
            .OrderByDescending(gain => gain.Found)
            .ToList();
        var coverage = Coverage(gains.Count, limited.Count) + (gains.Count < tried.Count ? $" {series.Ending} before the next." : "");
        return [gains[0].Least.Sign > 0 ? Best(gains, limited.Count, coverage) : NoGain(gains, limited.Count, coverage)];
    }

    private static Rational More(Sale sale) => sale.Supply * (1 + Extra);

    private static string Coverage(int solved, int limited) =>
        solved == limited
            ? $"The market was solved again with {Percent(Extra)} more of {(limited == 1 ? "it" : "each product in turn")}."
            : $"Of {Count(limited, "product")}, the {(solved == 1 ? "one" : Count(solved))} with most revenue "
                + $"{(solved == 1 ? "was" : "were each")} solved again with {Percent(Extra)} more.";

    private static Reason NoGain(List<Gain> gains, int limited, string coverage) =>
        gains.TrueForAll(gain => gain.Most.Sign <= 0)
            ? new Reason(
                $"{Percent(Extra)} more supply of {(limited == 1 ? gains[0].Sale.Name : "one product")} would not help"
                    + $"{(gains.Count < limited ? ", among those tried" : "")}.",
                $"{coverage} Total utility stayed the same."
            )
            : new Reason(Unknown, $"{coverage} No gain was larger than the gaps that the searches left; allow more time.");

    private static Reason Best(List<Gain> gains, int limited, string coverage)
    {
        var (best, others) = (gains[0], gains[1..]);
        var finding =
            limited == 1 ? "would help"
            : gains.Count == limited && others.TrueForAll(other => other.Most <= best.Least) ? "would help most"
            : "helped most in the solves that were run";
        var level = others.Count(other => other.IsExact && best.IsExact && other.Found == best.Found);
        var perUnit = gains.MaxBy(gain => gain.Found / gain.Sale.Supply)!;
        var useless = others.FindAll(other => other.Most.Sign <= 0);
        var helpful = others.FindAll(other => other.Most.Sign > 0);
        var next = helpful
            .Take(RunnersUpNamed)
            .Select((other, place) => $"{other.Sale.Name} {(place == 0 ? "would add " : "")}{other.Text}");
        return new Reason(
            $"More {best.Sale.Name} {finding}{(level > 0 ? $", level with {Count(level, "other product")}" : "")}.",
            $"With a supply of {Number(More(best.Sale))} in place of {Number(best.Sale.Supply)}, total utility would rise by {best.Text}."
                + (helpful.Count > 0 ? $" Next, {List(next)}." : "")
                + (useless.Count > 0 ? $" More of {ClearingExplainer.Names(useless.ConvertAll(gain => gain.Sale))} would not help." : "")
                + (
                    perUnit != best && gains.Count == limited && gains.TrueForAll(gain => gain.IsExact)
                        ? $" Unit for unit, {perUnit.Sale.Name} adds most."
                        : ""
                )
                + $" {coverage}"
        );
    }

    /// <summary>
    /// The rise in the optimum, as a share of it: between the solutions found, and the least and most that their bounds allow.
    /// </summary>
    private sealed class Gain(Sale sale, Solution present, Solution changed)
    {
        public Sale Sale => sale;

        public Rational Found { get; } = Shortened.Change(present.Utility, changed.Utility);

        public Rational Least { get; } = Shortened.Change(present.UpperBound, changed.Utility);

        public Rational Most { get; } = Shortened.Change(present.Utility, changed.UpperBound);

        public bool IsExact { get; } = present.Status == SolutionStatus.Optimal && changed.Status == SolutionStatus.Optimal;

        public string Text => IsExact ? Percent(Found) : PercentRange(Least, Most);
    }
}
