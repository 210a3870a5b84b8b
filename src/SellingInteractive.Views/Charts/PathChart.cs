using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using SellingInteractive.Results;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Charts;

/// <summary>The prices of the iterative method after each step of its passes.</summary>
internal static class PathChart
{
    private const int MostSteps = 80;
    private const int MostDotted = 30;
    private const int MostSlid = 200;

    public static Figure Of(Solution given, CancellationToken cancellation)
    {
        var market = given.Market;
        if (market.ProductCount > 2)
        {
            throw new MarketException(
                $"the path chart shows the iterative method, which is for two products; "
                    + $"market '{market.Name}' has {Count(market.ProductCount)}"
            );
        }

        var solution =
            given.Method == Method.Iterative ? given : market.Solve(new SolveOptions { Method = Method.Iterative }, cancellation);
        var passes = solution.Steps.GroupBy(step => step.SweepFrom).Select(pass => Thinning.Evenly([.. pass], MostSteps)).ToList();
        var products = Enumerable.Range(0, market.ProductCount).Where(market.IsWanted).ToList();
        Mark At(IterativeStep step, int product) =>
            new(step.Number, step.Prices[product].ToDouble())
            {
                Hover =
                [
                    $"step {Count(step.Number)}: {Describe(step)}",
                    $"price {Number(step.Prices[product])}, total utility {Number(step.Utility)}",
                ],
            };

        Curve Trace(IReadOnlyList<IterativeStep> steps, int product) =>
            new(Label.Short(market.Products[product].Name), Palette.Product(product), [.. steps.Select(step => At(step, product))])
            {
                ShowsPoints = steps.Count <= MostDotted,
            };

        var curves = passes
            .SelectMany(
                (steps, pass) =>
                    Curve
                        .Unhidden(products.ConvertAll(product => Trace(steps, product)))
                        .Select(curve => pass == 0 ? curve : curve with { Name = null, Stroke = Stroke.Dashed })
            )
            .ToList();
        var kept = solution
            .Steps.Where(step => step.Prices.SequenceEqual(solution.Products.Select(sale => sale.Price)))
            .OrderBy(step => -step.Number)
            .Take(1);
        var last = Math.Max(solution.Steps.Select(step => step.Number).DefaultIfEmpty().Max(), 1);
        var starts = passes.Select(
            (steps, pass) =>
                $"on {Label.Short(steps[0].SweepFrom)} "
                + $"({(pass == 0 ? "solid" : "dashed")}{(steps.Count == 1 ? "; it stops at step 0" : "")})"
        );
        return new Figure(
            "Price path of the iterative method",
            $"A pass starts with every flexible buyer {string.Join(" or ", starts)}. It lowers the unsold product's price, "
                + $"and moves the buyers who become tied. "
                + $"The best step is kept, with a total utility of {Apart(solution.Utility, given.Utility)}"
                + (given == solution ? "." : $"; the {MethodNames.Of(given.Method)} method found {Apart(given.Utility, solution.Utility)}.")
                + (
                    passes.Any(steps => steps[^1].Number >= steps.Count)
                        ? $" Sampled: at most {Count(MostSteps)} steps of a pass are drawn, and the slider has {Count(MostSlid)}."
                        : ""
                ),
            new Scale("Step", -0.04 * last, 1.04 * last) { FixedTicks = Scale.EvenTicks(0, last, whole: true) },
            Scale.Around("Price", curves.SelectMany(curve => curve.Marks).Select(mark => mark.Y), mayBeLog: true),
            [
                .. curves,
                new Dots(
                    "Kept",
                    Palette.Ink,
                    [.. kept.SelectMany(step => products.Select(product => At(step, product) with { Size = 20 }))],
                    Symbol.Ring
                ),
            ]
        )
        {
            Slider = solution.Steps.Count == 0 ? null : SliderOf(solution, products),
        };
    }

    private static Slider SliderOf(Solution solution, List<int> products)
    {
        var steps = solution.Steps.GroupBy(step => step.SweepFrom).SelectMany(pass => Thinning.Evenly([.. pass], MostSlid)).ToList();
        var price = Alike([.. steps.SelectMany(step => products.Select(product => step.Prices[product]))], digits: 6);
        SliderFrame Frame(IterativeStep step) =>
            new(
                step.Number,
                $"Pass from {Label.Short(step.SweepFrom)}, step {Count(step.Number)}:",
                $"{Describe(step)}; total utility {Number(step.Utility)}.",
                Table.Of<int>(
                    products,
                    new("Product", product => Cell.Product(solution.Market, product), IsText: true),
                    new("Price", product => price(step.Prices[product]))
                )
            );
        return new Slider("Step of the iterative method", steps.ConvertAll(Frame), Start: 0);
    }

    private static string Describe(IterativeStep step) =>
        step.Kind switch
        {
            StepKind.Start => "start",
            StepKind.MoveBuyer => $"{Label.Short(step.Buyer ?? "a buyer")} moves",
            _ => "a price falls",
        };
}
