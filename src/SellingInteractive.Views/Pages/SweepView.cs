using SellingInteractive.Analysing;
using SellingInteractive.Charts;
using SellingInteractive.Documents;
using SellingInteractive.Results;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class SweepView
{
    private const int RowsBesideCharts = 41;
    private const int ProductsDrawn = 4;
    private const int ValuesNamed = 4;
    private const int ProductsUnderSlider = 6;
    private const string HowToSeeAll = "For all of them, save the sweep with --out FILE.csv.";

    public static IEnumerable<Block> WithCharts(Sweep sweep)
    {
        var ranked = ByMovement(sweep);
        List<int> drawn = [.. ranked.Take(ProductsDrawn).Order()];
        var prices = SweepCharts.Prices(sweep, drawn) with { Slider = SliderOf(sweep, [.. ranked.Take(ProductsUnderSlider).Order()]) };
        return
        [
            .. Opening(sweep),
            prices,
            SweepCharts.Reached(sweep),
            .. ShowsRevenue(sweep) ? [SweepCharts.Revenue(sweep)] : Array.Empty<Block>(),
            new Folded("The points as a table", [.. Points(sweep, drawn, RowsBesideCharts)]),
        ];
    }

    public static IEnumerable<Block> TableOnly(Sweep sweep)
    {
        var count = sweep.Market.ProductCount;
        var products = count <= Screenful.Products ? Enumerable.Range(0, count) : ByMovement(sweep).Take(ProductsDrawn).Order();
        return [.. Opening(sweep), .. Points(sweep, [.. products], int.MaxValue)];
    }

    // Otherwise revenue is the goal itself, or just the sum of the budgets.
    private static bool ShowsRevenue(Sweep sweep) =>
        sweep.Market.Goal != Goal.Revenue && (sweep.Subject.IsFloor || sweep.Market.BuyersKeepChange());

    private static IEnumerable<Block> Opening(Sweep sweep)
    {
        var unproven = sweep.Points.Count(point => point.Status != SolutionStatus.Optimal);
        var advice =
            sweep.Method != Method.Exact ? "The exact method searches for the optimum."
            : sweep.WasStopped ? "The search was stopped."
            : "A longer time limit may prove more.";
        var limits = Assurance.LimitsOf(sweep.Points.Select(point => point.Assurance));
        var unsolved = Count(sweep.Skipped, "more point");
        return
        [
            new Heading($"{sweep.Market.Title()}: what if the {sweep.Subject.Quantity} of {sweep.Subject.Name} changes?"),
            .. Screenful.Note(
                sweep.Points.Count > 1,
                Story(sweep, unproven == 0),
                Tone.Plain,
                advice: ShowsRevenue(sweep) && !sweep.Market.BuyersKeepChange() ? "With --keep-money, they may walk away." : null
            ),
            unproven == 0
                ? new Paragraph(
                    Assurance.Joined($"{Count(sweep.Points.Count, "point")}, by the {MethodNames.Of(sweep.Method)} method.", limits),
                    Tone.Good,
                    $"Every {(sweep.Skipped > 0 ? "solved " : "")}point is proven optimal."
                )
                : new Paragraph(
                    Assurance.Joined("The table gives each gap.", advice, limits),
                    Tone.Caution,
                    $"Not proven optimal: {Count(unproven)} of {Count(sweep.Points.Count, "point")}."
                ),
            .. Screenful.Note(
                sweep.Skipped > 0,
                sweep.WasStopped
                    ? $"The sweep was stopped with {unsolved} unsolved."
                    : $"The time limit left {unsolved} unsolved. Allow more time, or take fewer steps.",
                Tone.Caution
            ),
            .. Screenful.Note(
                sweep.WithoutPrices.Count > 0,
                $"The rules leave no valid prices at a {sweep.Subject.Quantity} of "
                    + $"{List(sweep.WithoutPrices.Take(ValuesNamed).Select(value => Number(value)), sweep.WithoutPrices.Count)}.",
                Tone.Caution
            ),
        ];
    }

    /// <summary>A floor is a price, so it takes its tick's decimals.</summary>
    private static Func<Rational, string> ValueFormat(Sweep sweep) =>
        sweep.Subject is { IsFloor: true, Product: { } product } && sweep.Market.Products[product].Tick is { } tick
            ? floor => Price(floor, tick)
            : Among(sweep.Points.Select(point => point.Value));

    private static string Story(Sweep sweep, bool isProven)
    {
        var subject = sweep.Subject;
        var first = sweep.Points[0];
        var last = sweep.Points[^1];
        var value = ValueFormat(sweep);
        var goal = sweep.Market.GoalName();
        var now =
            subject.Present is { } present ? value(present)
            : subject.Quantity == "supply" ? "unlimited"
            : "none";
        var story =
            $"As the {subject.Quantity} goes from {value(first.Value)} to {value(last.Value)} (now {now}), "
            + PriceCourse(sweep)
            + $"{(isProven ? goal : $"the best {goal} found")} "
            + $"goes from {Apart(first.Reached, last.Reached)} to {Apart(last.Reached, first.Reached)}.";
        if (!ShowsRevenue(sweep))
        {
            return story;
        }

        var peak = sweep.Points.MaxBy(point => point.Revenue)!;
        return sweep.Points.Any(point => point.Revenue != peak.Revenue)
            ? $"{story} Of these points, revenue is greatest at a {subject.Quantity} of {value(peak.Value)}, "
                + $"where it is {Money(peak.Revenue)}."
            : $"{story} Revenue stays at "
                + $"{Money(peak.Revenue)}"
                + (sweep.Market.BuyersKeepChange() ? "." : ", since buyers spend whole budgets.");
    }

    private static string PriceCourse(Sweep sweep)
    {
        var product = Leading(sweep);
        var first = sweep.Points[0].Products[product];
        var last = sweep.Points[^1].Products[product];
        var stays = sweep.Points.All(point => point.Products[product].Price == first.Price);
        var course = stays
            ? $"stays at {Price(first.Price, first.Product.PriceUnit)}"
            : $"goes from {Price(first.Price, first.Product.PriceUnit)} to {Price(last.Price, last.Product.PriceUnit)}";
        return $"the price of {Label.Short(first.Name)} {course}, and ";
    }

    private static int Leading(Sweep sweep) => ByMovement(sweep).Find(product => !sweep.Market.Products[product].IsRival);

    /// <summary>The swept product, and then those whose prices move most.</summary>
    private static List<int> ByMovement(Sweep sweep)
    {
        double Movement(int product)
        {
            var prices = sweep.Points.Select(point => point.Products[product].Price.ToDouble()).ToList();
            return product == sweep.Subject.Product ? 2
                : prices.Max() > 0 ? 1 - (prices.Min() / prices.Max())
                : -1;
        }

        return [.. Enumerable.Range(0, sweep.Market.ProductCount).OrderByDescending(Movement)];
    }

    private static Slider SliderOf(Sweep sweep, List<int> products)
    {
        var value = ValueFormat(sweep);
        (Sale Sale, int Index)[] Rows(SweepPoint point) => [.. products.Select(product => (point.Products[product], product))];
        var all = sweep.Points.SelectMany(Rows).ToList();
        TableColumn<(Sale Sale, int Index)>[] columns =
        [
            new("Product", row => Cell.Product(sweep.Market, row.Index), IsText: true),
            Columns.Prices("Price", all, row => (row.Sale.Product, row.Sale.Price)),
            Columns.Sold("Sold", all, row => row.Sale),
            Columns.Money("Revenue", all, row => row.Sale.Revenue),
            new("Share sold", row => SaleBar.Of(row.Sale.Product, row.Sale.Sold, row.Index), IsText: true),
        ];
        var frames = sweep.Points.Select(point => new SliderFrame(
            point.Value.ToDouble(),
            $"{SweepCharts.Quantity(sweep)} {value(point.Value)}:",
            Totals(sweep.Market, point),
            Table.Of(Rows(point), columns)
        ));
        var now = sweep.Subject.Present?.ToDouble() ?? 0;
        var start = sweep.Points.Index().MinBy(point => Math.Abs(point.Item.Value.ToDouble() - now)).Index;
        return new Slider($"{SweepCharts.Quantity(sweep)} of {sweep.Subject.Name}", [.. frames], start);
    }

    private static string Totals(Market market, SweepPoint point)
    {
        var others = market.Totals().Skip(1).Select(goal => $", {market.NameOf(goal)} {Money(point.Total(goal))}");
        var surplus = market.KeepMoney ? $", surplus {Money(point.Surplus!.Value)}" : "";
        var totals = $"{market.GoalName()} {Number(point.Reached)} ({Result(point)}){string.Concat(others)}{surplus}.";
        return Assurance.Joined(totals, RulesView.Takers(market, rival => point.Products[rival].Heads));
    }

    private static string Result(SweepPoint point) =>
        point.Status != SolutionStatus.Optimal ? $"gap ≤ {Gap(point.Reached, point.UpperBound)}"
        : point.Assurance.Proof == ProofStatus.Search ? point.Assurance.OptimalInBrief
        : "optimal";

    private static IEnumerable<Block> Points(Sweep sweep, List<int> products, int rows)
    {
        var shown = Thinning.Evenly(sweep.Points, rows);
        var value = ValueFormat(sweep);
        var title = SweepCharts.Quantity(sweep) + (sweep.Subject.Quantity == "price" ? $" of {Label.Short(sweep.Subject.Name)}" : "");
        var swept = Columns.Money(title, shown, point => point.Value, (_, amount) => value(amount));
        var leading = Leading(sweep);
        TableColumn<SweepPoint> ColumnOf(int product) =>
            sweep.Market.Products[product] is { IsRival: true } rival
                ? new($"Buyers of {Label.Short(rival.Name)}", point => Count(point.Products[product].Heads))
                : Columns.MarkedPrices($"Price of {Label.Short(sweep.Market.Products[product].Name)}", shown, point =>
                    point.Products[product]
                );
        return
        [
            Table.Of<SweepPoint>(
                shown,
                [
                    swept.StrongWhere(point => point.Value == sweep.Subject.Present),
                    ColumnOf(leading),
                    Columns.Money(sweep.Market.GoalTitle(), shown, point => point.Reached),
                    ShowsRevenue(sweep) ? Columns.Money("Revenue", shown, point => point.Revenue) : null,
                    .. products.Where(product => product != leading).Select(ColumnOf),
                    new("Result", point => Result(point), IsText: true),
                ]
            ),
            .. Screenful.Note(
                shown.Count < sweep.Points.Count,
                $"{Count(shown.Count)} of {Count(sweep.Points.Count, "point")}, evenly picked.",
                advice: HowToSeeAll
            ),
            .. Screenful.Note(
                products.Count < sweep.Market.ProductCount,
                $"{Count(products.Count)} of {Count(sweep.Market.ProductCount, "product")}: "
                    + $"{(sweep.Subject.Product is null ? "" : "the swept one and ")}those whose prices move most.",
                advice: HowToSeeAll
            ),
        ];
    }
}
