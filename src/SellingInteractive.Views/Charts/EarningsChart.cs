using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using SellingInteractive.Model;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Charts;

/// <summary>The whole market's earnings, and one product's units sold, against that product's price.</summary>
internal static class EarningsChart
{
    private const int FewestSteps = 10;
    private const int MostSteps = 100;
    private const int MostRings = 40;
    private const double RuledOutOpacity = 0.18;

    public static IEnumerable<Figure> Of(PriceProbe probe, IReadOnlyList<int> products) =>
        products.Select(product => Of(probe, product, Math.Clamp(probe.Tries / products.Count, FewestSteps, MostSteps)));

    private static Figure Of(PriceProbe probe, int product, int steps)
    {
        var solution = probe.Solution;
        var sale = solution.Products[product];
        var name = Label.Short(sale.Name);
        var earnings = solution.Market.NameOf(solution.Market.Earnings());
        var tick = sale.Product.Tick!.Value;
        var (prices, step) = PriceGrid.Of(probe, product, steps, tick);
        var allowed = probe.AllowedAlone(product);
        var (ringed, areAllRinged) = sale.Product.FollowsTick
            ? ([], true)
            : PriceGrid.AllowedAmong(allowed, prices[0] - step, prices[^1], Math.Min(steps, MostRings));

        // The best price is mostly at the edge of a jump.
        var points = prices
            .Union([Rational.Max(sale.Price - tick, PriceGrid.LeastTried(solution.Market, product)), sale.Price + tick, .. ringed])
            .Order()
            .Select(price => new Point(price, probe.At((product, price))))
            .ToList();
        Rational Sold(Point point) => Rational.Min(point.Response.Demand[product], sale.Supply);
        Mark At(Point point, Rational height) =>
            new(point.Price.ToDouble(), height.ToDouble())
            {
                Hover =
                [
                    $"price {Price(point.Price, tick)}: sells {Number(Sold(point))}",
                    $"{earnings} {Money(point.Response.Earnings)}{(point.Response.Fits ? "" : ", oversold")}",
                ],
            };
        Mark Earned(Point point) => At(point, point.Response.Earnings);

        var x = Scale.Around($"Price of {name}", points.Select(point => point.Price.ToDouble()));
        var y = Scale.Around($"{earnings.Capital()}, all products", points.Select(point => point.Response.Earnings.ToDouble()));
        var mostSold = Math.Max(points.Max(Sold).ToDouble(), 1);
        Curve Upright(string label, Rational price, Stroke stroke) =>
            Curve.Guide($"{label} {Price(price, tick)}", new Mark(price.ToDouble(), y.Min), new Mark(price.ToDouble(), y.Max), stroke);

        var runsOut = sale.Product.IsUnlimited ? null : points.FindLast(point => point.Response.Demand[product] >= sale.Supply);
        var isEdgeKnown = points.Exists(point => point.Price == runsOut?.Price + tick);
        var chosen = solution.Market.Goal != Goal.Utility && solution.Status == SolutionStatus.Optimal ? "Best" : "Chosen";
        var overselling = points.TrueForAll(point => point.Response.Fits)
            ? ""
            : " Where the line is dotted, a product is oversold, and only what is in stock is counted.";
        var ruledOut = solution.Market.RuleBook is null ? [] : RuledOut(allowed, x, y);
        var rings = points.Where(point => ringed.Contains(point.Price)).Select(point => Earned(point) with { Size = 8 }).ToList();
        var rules =
            (rings.Count == 0 ? "" : $" Rings mark {(areAllRinged ? "the" : "some of the")} allowed prices.")
            + (ruledOut.Length == 0 ? "" : " The shaded prices are ruled out.");
        return new Figure(
            $"{earnings.Capital()} against the price of {name}",
            $"The other prices are held.{rules}{overselling}{(step > tick ? $" Prices are tried {Price(step, tick)} apart." : "")}",
            x,
            y,
            [
                .. ruledOut,
                new Curve(null, Palette.Total, points.ConvertAll(Earned), Stroke.Dotted),
                .. Fitting(points)
                    .Select((run, place) => new Curve(place == 0 ? earnings.Capital() : null, Palette.Total, run.ConvertAll(Earned))),
                new Curve("Units sold", Palette.Product(product), points.ConvertAll(point => At(point, Sold(point)))) { IsOnRight = true },
                .. runsOut is null
                    ? []
                    : new[] { Upright($"Stock runs out {(isEdgeKnown ? "at" : "near")}", runsOut.Price, Stroke.Dashed) },
                .. sale.Product.TodayPrice is { } today ? new[] { Upright("Today", today, Stroke.Dotted) } : [],
                .. rings.Count == 0 ? [] : new[] { new Dots("Allowed", Palette.Total, rings, Symbol.Ring) },
                new Dots(
                    $"{chosen} {Price(sale.Price, sale.Product.PriceUnit)}",
                    Palette.Total,
                    [Earned(new Point(sale.Price, probe.Present)) with { Size = 12 }]
                ),
            ]
        )
        {
            // The units keep to the lower half, clear of the peak of the earnings.
            Right = new Scale($"Units of {name}", -0.05 * mostSold, 2 * mostSold)
            {
                FixedTicks = [.. Scale.EvenTicks(0, 2 * mostSold, whole: true).Where(mark => mark.At <= 1.25 * mostSold)],
                HasGrid = false,
            },
            Height = 300,
        };
    }

    /// <summary>A bar across the chart under the lowest allowed price, and one above the highest.</summary>
    public static Layer[] RuledOut(PriceSet allowed, Scale x, Scale y)
    {
        (double From, double To)[] stretches =
        [
            (Math.Max(x.Min, 0), allowed.Lowest.ToDouble()),
            (allowed.Highest?.ToDouble() ?? x.Max, x.Max),
        ];
        List<Mark> marks =
        [
            .. stretches
                .Where(stretch => stretch.From < stretch.To)
                .Select(stretch => new Mark(stretch.To, (y.Min + y.Max) / 2) { Base = stretch.From, Hover = ["ruled out"] }),
        ];
        return marks.Count == 0 ? [] : [new Bars("Ruled out", Palette.Ink, marks, y.Max - y.Min, Horizontal: true, RuledOutOpacity)];
    }

    /// <summary>The runs of neighbouring points that oversell nothing.</summary>
    private static IEnumerable<List<Point>> Fitting(List<Point> points)
    {
        List<List<Point>> runs =
        [
            [],
        ];
        foreach (var point in points)
        {
            if (point.Response.Fits)
            {
                runs[^1].Add(point);
            }
            else
            {
                runs.Add([]);
            }
        }

        return runs.Where(run => run.Count > 0);
    }

    private sealed record Point(Rational Price, Response Response);
}
