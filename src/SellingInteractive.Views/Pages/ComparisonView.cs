using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Results;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class ComparisonView
{
    public static IEnumerable<Block> Of(Comparison comparison) =>
        comparison.Market.WholeUnits ? GoalsView.Of(comparison) : Methods(comparison);

    private static IEnumerable<Block> Methods(Comparison comparison)
    {
        var solutions = comparison.Results.Select(result => result.Solution).OfType<Solution>().ToList();
        var best = comparison.Best.Utility;
        var bound = solutions.Min(solution => solution.UpperBound);
        var utility = Among([bound, .. solutions.Select(solution => solution.Utility)]);
        return
        [
            new Heading($"Methods compared on {comparison.Market.Called()}"),
            Table.Of<MethodResult>(
                comparison.Results,
                new("Method", result => MethodNames.Of(result.Method), IsText: true),
                Columns
                    .Money("Utility", comparison.Results, result => result.Solution?.Utility, (_, value) => utility(value))
                    .StrongWhere(result => result.Solution?.Utility == best),
                new("Ratio to best", result => result.RatioToBest is { } ratio ? Apart(ratio, 1) : Columns.None),
                new("Promise", result => result.Promise == 1 ? "optimal" : $"within {RoundedUp(result.Promise, 1)}", IsText: true),
                new("Time", result => result.Solution is null ? Columns.None : Duration(result.Time)),
                new("Result", result => Finding(result.Solution, bound, comparison.Market), IsText: true)
            ),
            new Paragraph(
                "Ratio to best: the best utility here ÷ the method's. Promise: the most that ratio can be on any market, "
                    + "given enough time.",
                Tone.Aside
            ),
            best == bound
                ? new Paragraph(
                    Assurance.Joined($"The optimum is {utility(best)}.", Assurance.Of(comparison.Best).Limits),
                    Tone.Good,
                    "The best is proven optimal."
                )
                : new Paragraph(
                    $"The optimum lies between {RoundedDown(best, bound)} and {RoundedUp(bound, best)}, "
                        + $"a gap of at most {Gap(best, bound)}.",
                    Tone.Caution,
                    "The best is not proven optimal."
                ),
        ];
    }

    private static string Finding(Solution? solution, Rational bound, Market market) =>
        solution switch
        {
            null => market.HasRules ? "not applicable under selling rules" : "not applicable: for two products",
            { Status: SolutionStatus.Optimal } => Assurance.Of(solution).OptimalInBrief,
            _ when solution.Utility == bound => "optimal, by another method's proof",
            _ => $"{(solution.ReachedTimeLimit ? "time limit; " : solution.WasStopped ? "stopped; " : "")}gap at most "
                + $"{Gap(solution.Utility, bound)}",
        };
}
