using static SellingInteractive.Readable;

namespace SellingInteractive;

internal static class SweepCharts
{
    private const int MostDotted = 41;

    public static string Quantity(Sweep sweep) => sweep.Subject.Product is null ? "Budget" : "Supply";

    public static Figure Prices(Sweep sweep, IReadOnlyList<int> products)
    {
        var curves = Curve.Unhidden([.. products.Select(product =>
            Trace(sweep, Label.Short(sweep.Market.Products[product].Name, 28), Palette.Product(product), point => point.Products[product].Price))]).ToList();
        return Of(
            sweep,
            "Prices",
            "Each point is a solve. The lines only join them: between two points a price can jump."
            + (curves.Any(curve => curve.Thickness > curves[^1].Thickness) ? " A line is drawn thicker if another would hide it." : ""),
            Scale.Around("Price", curves.SelectMany(curve => curve.Marks).Select(mark => mark.Y), mayBeLog: true),
            curves);
    }

    public static Figure Utility(Sweep sweep)
    {
        var unproven = sweep.Points.Where(point => point.Status != SolutionStatus.Optimal).ToList();
        var (utility, bound) = (Trace(sweep, "Total utility", Palette.Total, point => point.Utility), Trace(sweep, "Proven bound", Palette.Ink, point => point.UpperBound));
        var rings = unproven.ConvertAll(point => new Mark(point.Value.ToDouble(), point.Utility.ToDouble())
        {
            Size = 13,
            Hover = [$"utility {Number(point.Utility)}", $"gap at most {Gap(point.Utility, point.UpperBound)}"],
        });
        return Of(
            sweep,
            "Total utility",
            unproven.Count == 0 ? "The greatest total utility at each point." : "At a ringed point the optimum is not proven: it lies between the utility found and the bound.",
            Scale.Around("Total utility", utility.Marks.Concat(bound.Marks).Select(mark => mark.Y)),
            unproven.Count == 0 ? [utility] : [bound with { Stroke = Stroke.Dashed, ShowsPoints = false }, utility, new Dots("Not proven", Palette.Ink, rings, Symbol.Ring)]);
    }

    private static Curve Trace(Sweep sweep, string name, string colour, Func<SweepPoint, Rational> pick) =>
        new(name, colour, [.. sweep.Points.Select(point => new Mark(point.Value.ToDouble(), pick(point).ToDouble()))]) { ShowsPoints = sweep.Points.Count <= MostDotted };

    private static Figure Of(Sweep sweep, string title, string caption, Scale y, IReadOnlyList<Layer> layers)
    {
        var x = Scale.Around($"{Quantity(sweep)} of {Label.Short(sweep.Subject.Name)}", sweep.Points.Select(point => point.Value.ToDouble()));
        var now = sweep.Subject.Present.ToDouble();
        return new Figure(title, caption, x, y, now < x.Min || now > x.Max ? layers : [.. layers, Curve.Guide("Now", new Mark(now, y.Min), new Mark(now, y.Max), Stroke.Dotted)])
        {
            Height = 280,
        };
    }
}
