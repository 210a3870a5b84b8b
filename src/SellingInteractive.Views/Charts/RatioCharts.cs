using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Charts;

/// <summary>The two charts whose horizontal axis is the price ratio of a pair.</summary>
internal static class RatioCharts
{
    private const double MostDemandShown = 300;

    /// <summary>What a sum in floating point can make of a share of 1.</summary>
    private const double JustSoldOut = 1 + 1e-11;

    public static Figure Demand(PriceScan scan)
    {
        var (pair, x) = (scan.Pair, RatioScale(scan));
        var ratio = pair.Ratio.ToDouble();
        var sales = pair.Solution.Products;
        var highest = scan
            .Readings.SelectMany(reading => new[] { reading.FirstShare, reading.SecondShare })
            .Where(double.IsFinite)
            .Append(1)
            .Max();
        var top = Math.Min(highest * 106, MostDemandShown);
        var y = new Scale("Demand, % of supply", -0.05 * top, top);

        Curve Demand(int product, Func<PriceScan.Reading, double> share) =>
            new(
                pair.Name(product),
                Palette.Product(product),
                [.. scan.Readings.Select(reading => new Mark(ratio * reading.Factor, 100 * share(reading)))]
            );

        Dots Chosen(int product, Symbol symbol, int size)
        {
            var sold = sales[product].Sold;
            var supply = sales[product].Supply;
            var mark = new Mark(ratio, (100 * sold / supply).ToDouble())
            {
                Size = size,
                Hover =
                [
                    pair.Name(product),
                    sales[product].Product.IsUnlimited ? $"sold {Number(sold)}" : $"sold {Apart(sold, supply)} of {Apart(supply, sold)}",
                ],
            };
            return new Dots(null, Palette.Product(product), [mark], symbol);
        }

        string Supply(int product) => sales[product].Product.IsUnlimited ? "unlimited" : Number(sales[product].Supply);
        var sameColour = Palette.Product(pair.First) == Palette.Product(pair.Second);
        return new Figure(
            "Demand against the price ratio",
            $"The price of {pair.Name(pair.First)} varies while "
                + $"{(pair.IsWholeMarket ? $"that of {pair.Name(pair.Second)} stays" : "all other prices stay")}. "
                + $"A vertical jump is buyers switching. A curve above the supply line means that the product is oversold; "
                + $"the supplies are {Supply(pair.First)} and {Supply(pair.Second)}. "
                + (
                    sales[pair.First].Product.IsUnlimited || sales[pair.Second].Product.IsUnlimited
                        ? "For an unlimited product, 100% is what all the budgets would buy at its floor, and is no limit. "
                        : ""
                )
                + $"The markers show what this solution sells, at the ratio {Apart(pair.Ratio, 1)}.{Binning(scan)}",
            x,
            y,
            [
                Demand(pair.First, reading => reading.FirstShare),
                Demand(pair.Second, reading => reading.SecondShare) with
                {
                    Stroke = sameColour ? Stroke.Dashed : Stroke.Solid,
                },
                Curve.Guide("Supply", new Mark(x.Min, 100), new Mark(x.Max, 100)),
                Curve.Guide("Chosen ratio", new Mark(ratio, y.Min), new Mark(ratio, y.Max), Stroke.Dotted),
                Chosen(pair.Second, Symbol.Diamond, 14),
                Chosen(pair.First, Symbol.Circle, 10),
            ]
        );
    }

    public static Figure Utility(PriceScan scan)
    {
        var pair = scan.Pair;
        var solution = scan.Pair.Solution;
        var x = RatioScale(scan);
        var chosen = new Mark(pair.Ratio.ToDouble(), solution.Utility.ToDouble());
        var marks = scan.Readings.Select(reading => new Mark(chosen.X * reading.Factor, reading.Utility / reading.GreatestShare)).ToList();

        // The readings at the chosen ratio put all tied buyers on one side; the solution divides them.
        var place = scan.Readings.Count(reading => reading.Factor < 1) + 1;
        var isSpike = chosen.Y > 1.01 * Math.Max(marks[place - 1].Y, marks[place].Y);
        marks.Insert(place, chosen);

        List<(string Name, Rational Value, Stroke Stroke)> bounds = [("Proven bound", solution.UpperBound, Stroke.Dashed)];
        if (solution.Relaxation is { } relaxation && relaxation.Utility != solution.UpperBound)
        {
            bounds.Add(("Relaxation", relaxation.Utility, Stroke.Dotted));
        }

        Rational[] compared = [solution.Utility, .. bounds.Select(bound => bound.Value)];
        var meaning = pair.IsWholeMarket
            ? "At each ratio, both prices are as low as the supplies allow. At a jump, the best is the upper end."
                + (
                    solution.Status == SolutionStatus.Optimal
                        ? ""
                        : " At the peak, a better division of the tied buyers may reach higher, up to the bound."
                )
            : $"The price of {pair.Name(pair.First)} moves against all the others, and then all are scaled as low as the supplies allow. "
                + "Other prices with the same ratio may give more, so the curve is a lower bound on the best utility.";
        return new Figure(
            pair.IsWholeMarket ? "Best total utility at each price ratio" : "Total utility within reach at each price ratio",
            $"{meaning} This solution gives {Among(compared)(solution.Utility)} at the ratio {Apart(pair.Ratio, 1)}"
                + $"{(isSpike ? ": a spike, because only there can the tied buyers be divided between products" : "")}.{Binning(scan)}",
            x,
            Scale.Around("Total utility", marks.Select(mark => mark.Y).Concat(bounds.Select(bound => bound.Value.ToDouble()))),
            [
                new Curve(pair.IsWholeMarket ? "Best utility" : "Within reach", Palette.Total, marks),
                .. bounds.Select(bound =>
                    Curve.Guide(
                        $"{bound.Name} {RoundedUp(bound.Value, compared)}",
                        new Mark(x.Min, bound.Value.ToDouble()),
                        new Mark(x.Max, bound.Value.ToDouble()),
                        bound.Stroke
                    )
                ),
                new Dots("This solution", Palette.Total, [chosen with { Size = 12 }]),
            ]
        );
    }

    /// <summary>Floors, ticks and kept money forbid scaling all prices alike, so here only the first price moves.</summary>
    public static Figure UtilityUnderRules(PriceScan scan)
    {
        var pair = scan.Pair;
        var solution = scan.Pair.Solution;
        var x = RatioScale(scan);
        var ratio = pair.Ratio.ToDouble();
        var moved = solution.Products[pair.First];
        var bound = solution.UpperBound.ToDouble();
        var leastFactor = ((moved.Product.Floor ?? 0) / moved.Price).ToDouble();
        Mark At(PriceScan.Reading reading) => new(ratio * reading.Factor, reading.Utility) { Size = 6 };
        var fitting = scan.Readings.Where(reading => reading.GreatestShare <= JustSoldOut && reading.Factor >= leastFactor);
        return new Figure(
            "Total utility as one price moves",
            $"The price of {pair.Name(pair.First)} varies while all other prices stay. The curve counts all demand, "
                + $"even where it cannot be met. "
                + $"Any dots mark where nothing is oversold and no floor is "
                + $"broken{(moved.Product.Tick is null ? "" : "; they ignore the tick, so they may pass the bound")}. "
                + $"This solution gives {Number(solution.Utility)} at the ratio {Apart(pair.Ratio, 1)}.{Binning(scan)}",
            x,
            Scale.Around("Total utility", scan.Readings.Select(reading => reading.Utility).Append(bound)),
            [
                new Curve("If all demand were met", Palette.Total, [.. scan.Readings.Select(At)], Stroke.Dotted),
                new Dots("Fits", Palette.Total, [.. fitting.Select(At)]),
                Curve.Guide(
                    $"Proven bound {RoundedUp(solution.UpperBound, solution.Utility)}",
                    new Mark(x.Min, bound),
                    new Mark(x.Max, bound)
                ),
                new Dots("This solution", Palette.Total, [new Mark(ratio, solution.Utility.ToDouble()) { Size = 16 }], Symbol.Ring),
            ]
        );
    }

    private static Scale RatioScale(PriceScan scan)
    {
        var ratio = Math.Clamp(scan.Pair.Ratio.ToDouble(), 1e-300, 1e300);
        var first = scan.Pair.Name(scan.Pair.First);
        var second = scan.Pair.Name(scan.Pair.Second);
        var title = first.Length + second.Length > 60 ? $"Price ratio, {first} ÷ {second}" : $"Price of {first} ÷ price of {second}";
        return new Scale(title, ratio * scan.Lowest, ratio * scan.Highest, IsLog: true);
    }

    private static string Binning(PriceScan scan) =>
        scan.IsBinned ? " Buyers who switch at nearly the same ratio are binned, and the curve runs straight across each bin." : "";
}
