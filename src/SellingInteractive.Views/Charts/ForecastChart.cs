using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using SellingInteractive.Forecasting;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Charts;

/// <summary>The forecast's earnings against one product's price, with their range as a band.</summary>
internal static class ForecastChart
{
    private const int MostCharts = 12;
    private const int FewestSteps = 8;
    private const int MostSteps = 48;
    private const double BandOpacity = 0.22;

    /// <summary>The values that are looked at for all charts together, unless that leaves too few steps.</summary>
    private const long Work = 1_500_000;

    /// <summary>For the named products, or else those with most revenue.</summary>
    public static List<Figure> Of(Forecast forecast, IReadOnlyList<string> names, CancellationToken cancellation)
    {
        var products = names.Count > 0 ? [.. names.Select(forecast.Market.ProductIndex).Distinct()] : forecast.Foremost(MostCharts);
        var values = (long)forecast.Respondents * forecast.Market.ProductCount * Math.Max(1, products.Count);
        return products.ConvertAll(product => Of(forecast, product, (int)Math.Clamp(Work / values, FewestSteps, MostSteps), cancellation));
    }

    private static Figure Of(Forecast forecast, int product, int steps, CancellationToken cancellation)
    {
        var own = forecast.Products[product];
        var terms = own.Product;
        var name = Label.Short(own.Name);
        var goal = forecast.Market.GoalName();
        var (grid, step) = Grid(own, steps);
        var (ringed, areAllRinged) = terms.FollowsTick
            ? ([], true)
            : PriceGrid.AllowedAmong(terms.Prices, grid[0] - step, grid[^1], steps / 2);
        var points = PriceCurve.Of(forecast, product, grid.Concat(ringed), cancellation);
        Mark At(PricePoint point, double height) =>
            new(point.Price.ToDouble(), height)
            {
                Hover =
                [
                    $"price {Price(point.Price, terms.PriceUnit)}: sells about {Number(point.Sold, 3)}",
                    $"{goal} about {Number(point.Earnings.Value, 3)}",
                    $"range {Number(point.Earnings.Low, 3)} to {Number(point.Earnings.High, 3)}",
                ],
            };

        var x = Scale.Around($"Price of {name}", points.Select(point => point.Price.ToDouble()));
        var y = Scale.Around(
            $"{goal.Capital()}, all products",
            points.SelectMany(point => new[] { point.Earnings.Low, point.Earnings.High })
        );
        var chosen = points.Single(point => point.Price == own.Price);
        var rings = points
            .Where(point => ringed.Contains(point.Price))
            .Select(point => At(point, point.Earnings.Value) with { Size = 8 })
            .ToList();
        var ruledOut = forecast.Market.RuleBook is null ? [] : EarningsChart.RuledOut(terms.Prices, x, y);
        return new Figure(
            $"Forecast {goal} against the price of {name}",
            "The other prices are held. The band is the 90% range."
                + (rings.Count == 0 ? "" : $" Rings mark {(areAllRinged ? "the" : "some of the")} allowed prices.")
                + (ruledOut.Length == 0 ? "" : " The grey prices are ruled out."),
            x,
            y,
            [
                .. ruledOut,
                new Bars(
                    "90% range",
                    Palette.Total,
                    [
                        .. points
                            .Where(point => grid.Contains(point.Price))
                            .Select(point => At(point, point.Earnings.High) with { Base = point.Earnings.Low }),
                    ],
                    step.ToDouble(),
                    Horizontal: false,
                    BandOpacity
                ),
                new Curve($"Expected {goal}", Palette.Total, points.ConvertAll(point => At(point, point.Earnings.Value))),
                .. terms.TodayPrice is { } today
                    ? new[]
                    {
                        Curve.Guide(
                            $"Today {Price(today, terms.PriceUnit)}",
                            new Mark(today.ToDouble(), y.Min),
                            new Mark(today.ToDouble(), y.Max),
                            Stroke.Dotted
                        ),
                    }
                    : [],
                .. rings.Count == 0 ? [] : new[] { new Dots("Allowed", Palette.Total, rings, Symbol.Ring) },
                new Dots(
                    $"{(forecast.IsRecommended ? "Recommended" : "Chosen")} {Price(own.Price, terms.PriceUnit)}",
                    Palette.Product(product),
                    [At(chosen, chosen.Earnings.Value) with { Size = 12 }]
                ),
            ]
        )
        {
            Height = 270,
        };
    }

    // A step apart, through the product's own price, from half of it to one and a half times it, and out to today's.
    private static (List<Rational> Prices, Rational Step) Grid(ProductForecast own, int steps)
    {
        var tick = own.Product.Tick!.Value;
        var today = own.Product.TodayPrice ?? own.Price;
        var low = Rational.Min(own.Price / 2, today);
        var high = Rational.Max(Rational.Max(own.Price * 3 / 2, today), own.Price + tick);
        (low, high) = PriceGrid.WithNeighbours(own.Product.Prices, own.Price, low, high);
        var step = ((high - low) / tick / steps).Ceiling() * tick;
        var below = (int)((own.Price - low) / step).Ceiling();
        var above = (int)((high - own.Price) / step).Ceiling();
        return (
            [.. Enumerable.Range(-below, below + above + 1).Select(place => own.Price + (step * place)).Where(price => price.Sign >= 0)],
            step
        );
    }
}
