using SellingInteractive.Charts;
using SellingInteractive.Documents;
using SellingInteractive.Results;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class SweepView
{
    private const int RowsBesideCharts = 41;
    private const int ProductsShown = 4;

    public static IEnumerable<Block> WithCharts(Sweep sweep)
    {
        var products = Products(sweep);
        return
        [
            .. Opening(sweep),
            SweepCharts.Prices(sweep, products),
            SweepCharts.Utility(sweep),
            .. Points(sweep, products, RowsBesideCharts),
        ];
    }

    public static IEnumerable<Block> TableOnly(Sweep sweep) =>
        [.. Opening(sweep), .. Points(sweep, [.. Enumerable.Range(0, sweep.Market.ProductCount)], int.MaxValue)];

    private static IEnumerable<Block> Opening(Sweep sweep)
    {
        var (first, last) = (sweep.Points[0], sweep.Points[^1]);
        var unproven = sweep.Points.Count(point => point.Status != SolutionStatus.Optimal);
        var story =
            $"As the {sweep.Subject.Quantity} goes from {Apart(first.Value, last.Value)} to {Apart(last.Value, first.Value)} "
            + $"(now {(sweep.Subject.Present is { } now ? Number(now) : sweep.Subject.IsFloor ? "none" : "unlimited")}), "
            + $"{(unproven == 0 ? "total utility" : "the best total utility found")} goes from "
            + $"{Apart(first.Utility, last.Utility)} to {Apart(last.Utility, first.Utility)}.";
        return
        [
            new Heading($"Market {sweep.Market.Name}: what if the {sweep.Subject.Quantity} of {sweep.Subject.Name} changes?"),
            .. Screenful.Note(sweep.Points.Count > 1, story, Tone.Plain),
            unproven == 0
                ? new Paragraph(
                    $"{Count(sweep.Points.Count, "point")}, by the {MethodNames.Of(sweep.Method)} method.",
                    Tone.Good,
                    $"Every {(sweep.Skipped > 0 ? "solved " : "")}point is proven optimal."
                )
                : new Paragraph(
                    $"The table gives each gap. "
                        + (
                            sweep.Method == Method.Exact
                                ? "A longer time limit may prove more."
                                : "The exact method searches for the optimum."
                        ),
                    Tone.Caution,
                    $"Not proven optimal: {Count(unproven)} of {Count(sweep.Points.Count, "point")}."
                ),
            .. Screenful.Note(
                sweep.Skipped > 0,
                $"The time limit left {Count(sweep.Skipped, "more point")} unsolved. Allow more time, or take fewer steps.",
                Tone.Caution
            ),
        ];
    }

    /// <summary>All products, or the swept one and those whose prices move most.</summary>
    private static List<int> Products(Sweep sweep)
    {
        double Movement(int product)
        {
            var prices = sweep.Points.Select(point => point.Products[product].Price.ToDouble()).ToList();
            return product == sweep.Subject.Product ? 2
                : prices.Max() > 0 ? 1 - (prices.Min() / prices.Max())
                : -1;
        }

        return [.. Enumerable.Range(0, sweep.Market.ProductCount).OrderByDescending(Movement).Take(ProductsShown).Order()];
    }

    private static IEnumerable<Block> Points(Sweep sweep, List<int> products, int rows)
    {
        var shown = Thinning.Evenly(sweep.Points, rows);
        var (value, utility) = (Among(shown.Select(point => point.Value)), Among([shown[0].Utility, shown[^1].Utility]));
        return
        [
            Table.Of<SweepPoint>(
                shown,
                [
                    new(SweepCharts.Quantity(sweep), point => new Cell(value(point.Value))
                    {
                        Strong = point.Value == sweep.Subject.Present,
                    }),
                    .. products.Select(product => new TableColumn<SweepPoint>(
                        $"Price of {Label.Short(sweep.Market.Products[product].Name)}",
                        point => Number(point.Products[product].Price)
                    )),
                    new("Utility", point => utility(point.Utility)),
                    new(
                        "Result",
                        point => point.Status == SolutionStatus.Optimal ? "optimal" : $"gap ≤ {Gap(point.Utility, point.UpperBound)}",
                        IsText: true
                    ),
                ]
            ),
            .. Screenful.Note(
                shown.Count < sweep.Points.Count,
                $"{Count(shown.Count)} of {Count(sweep.Points.Count, "point")}, evenly picked. For all of them, "
                    + $"run selling sweep, or read Points in C#."
            ),
            .. Screenful.Note(
                products.Count < sweep.Market.ProductCount,
                $"{Count(products.Count)} of {Count(sweep.Market.ProductCount, "product")}: "
                    + $"{(sweep.Subject.Product is null ? "" : "the swept one and ")}"
                    + "those whose prices move most. For all of them, run selling sweep, or read Points in C#."
            ),
        ];
    }
}
