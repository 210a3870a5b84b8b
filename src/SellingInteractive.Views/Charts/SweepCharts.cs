using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Charts;

internal static class SweepCharts
{
    private const int MostDotted = 41;

    public static string Quantity(Sweep sweep) => sweep.Subject.Quantity.Capital();

    public static Figure Prices(Sweep sweep, IReadOnlyList<int> products)
    {
        // Colours repeat in a market of many products.
        Curve Price(int product, int place) =>
            Trace(sweep, Label.Short(sweep.Market.Products[product].Called()), Palette.Product(product), point =>
                point.Products[product].Price
            ) with
            {
                Stroke = products.Take(place).Count(earlier => Palette.Product(earlier) == Palette.Product(product)) switch
                {
                    0 => Stroke.Solid,
                    1 => Stroke.Dashed,
                    _ => Stroke.Dotted,
                },
            };

        var curves = Curve.Unhidden([.. products.Select(Price)]).ToList();
        return Of(
            sweep,
            "Prices",
            "Each point is a solve. The lines only join them: between two points a price can jump."
                + (curves.Any(curve => curve.Thickness > curves[^1].Thickness) ? " A line is drawn thicker if another would hide it." : ""),
            Scale.Around("Price", curves.SelectMany(curve => curve.Marks).Select(mark => mark.Y), mayBeLog: true),
            [.. curves]
        );
    }

    public static Figure Reached(Sweep sweep)
    {
        var goal = sweep.Market.GoalName();
        var unproven = sweep.Points.Where(point => point.Status != SolutionStatus.Optimal).ToList();
        var reached = Trace(sweep, goal.Capital(), Palette.Total, point => point.Reached);
        var bound = new Curve(
            "Proven bound",
            Palette.Ink,
            [
                .. sweep.Points.Select(point => new Mark(point.Value.ToDouble(), point.UpperBound.ToDouble())
                {
                    Hover = [$"proven bound {RoundedUp(point.UpperBound)}"],
                }),
            ],
            Stroke.Dashed
        );
        var rings = unproven.ConvertAll(point => new Mark(point.Value.ToDouble(), point.Reached.ToDouble())
        {
            Size = 13,
            Hover = [$"{goal} {Number(point.Reached)}", $"gap at most {Gap(point.Reached, point.UpperBound)}"],
        });
        return Of(
            sweep,
            goal.Capital(),
            unproven.Count == 0
                ? $"The greatest {goal} at each point."
                : $"At a ringed point the optimum is not proven: it lies between the {goal} found and the bound.",
            Scale.Around(goal.Capital(), reached.Marks.Concat(bound.Marks).Select(mark => mark.Y)),
            unproven.Count == 0 ? [reached] : [bound, reached, new Dots("Not proven", Palette.Ink, rings, Symbol.Ring)]
        );
    }

    public static Figure Revenue(Sweep sweep)
    {
        List<Curve> curves = [Trace(sweep, "All products", Palette.Total, point => point.Revenue)];
        if (sweep.Subject.Product is { } product && sweep.Market.ProductCount > 1 && !sweep.Market.Products[product].IsRival)
        {
            curves.Add(Trace(sweep, Label.Short(sweep.Subject.Name), Palette.Product(product), point => point.Products[product].Revenue));
        }

        return Of(
            sweep,
            "Revenue",
            sweep.Market.BuyersKeepChange()
                ? "The money that buyers pay at each point. They keep the rest."
                : "Buyers spend whole budgets, so the total stays and only its division among the products changes.",
            Scale.Around("Revenue", curves.SelectMany(curve => curve.Marks).Select(mark => mark.Y)),
            [.. Curve.Unhidden(curves)]
        );
    }

    private static Curve Trace(Sweep sweep, string name, string colour, Func<SweepPoint, Rational> pick) =>
        new(name, colour, [.. sweep.Points.Select(point => new Mark(point.Value.ToDouble(), pick(point).ToDouble()))])
        {
            ShowsPoints = sweep.Points.Count <= MostDotted,
        };

    private static Figure Of(Sweep sweep, string title, string caption, Scale y, Layer[] layers)
    {
        var x = Scale.Around(
            $"{Quantity(sweep)} of {Label.Short(sweep.Subject.Name)}",
            sweep.Points.Select(point => point.Value.ToDouble())
        );
        var now = sweep.Subject.Present?.ToDouble() ?? double.NegativeInfinity;
        Layer[] present = now < x.Min || now > x.Max ? [] : [Curve.Guide("Now", new Mark(now, y.Min), new Mark(now, y.Max), Stroke.Dotted)];
        return new Figure(title, caption, x, y, [.. layers, .. present]) { Height = layers.Length > 3 ? 290 : 250 };
    }
}
