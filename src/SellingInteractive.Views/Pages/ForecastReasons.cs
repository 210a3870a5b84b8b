using SellingInteractive.Analysing;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Documents;
using SellingInteractive.Forecasting;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

/// <summary>Why recommended prices are what they are, and how they differ from others.</summary>
internal static class ForecastReasons
{
    private const int MostExplained = 12;

    private static readonly Rational Move = new(1, 10);

    /// <summary>For one product, or else those with most revenue.</summary>
    public static IReadOnlyList<Block> Of(Forecast forecast, int? only, CancellationToken cancellation)
    {
        var market = forecast.Market;
        var products = only is { } one ? [one] : forecast.Foremost(MostExplained);
        return
        [
            new Heading($"Why these prices are recommended for {market.Called()}"),
            new Paragraph(
                $"The forecast is {market.GoalName()} of about {RoundedRange.Of(forecast.Expected).Whole}. Each change below is a "
                    + "forecast too, with the other prices held."
            ),
            .. products.Select(product => OfProduct(forecast, product, cancellation)),
            new Paragraph(
                "The prices were fitted to these answers, so a move away from them costs somewhat less than it seems to here.",
                Tone.Aside
            ),
        ];
    }

    /// <summary>Two recommendations side by side. Products go by name.</summary>
    public static IReadOnlyList<Block> Difference(Forecast before, Forecast after)
    {
        ProductForecast? In(Forecast side, string name) =>
            side.Products.FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        List<string> names =
        [
            .. after.Products.Concat(before.Products).Select(each => each.Name).Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        var shown = names.Take(Screenful.Products).ToList();
        TableColumn<string> Prices(string title, Forecast side) =>
            Columns.Prices(title, shown, name => In(side, name) is { } each ? (each.Product, each.Price) : null);
        TableColumn<string> Sales(string title, Forecast side) =>
            new(title, name => In(side, name) is { } each ? ForecastView.Units(each.Sold) : Columns.None);
        string Earned(Forecast side) => $"{side.Market.GoalName()} of about {RoundedRange.Of(side.Expected).Whole}";
        return
        [
            new Heading("Recommended prices, before and after"),
            .. before.Remarks.Union(after.Remarks).Where(remark => !remark.IsSure).Select(Notices.Warning),
            Table.Of<string>(
                shown,
                new("Product", Cell.Name, IsText: true),
                Prices("Before", before),
                Prices("After", after),
                Sales("Expected sales before", before),
                Sales("Expected sales after", after)
            ),
            .. Screenful.Rest(shown.Count, names.Count, "product", "export each recommendation"),
            new Paragraph($"{Earned(before)} before, and {Earned(after)} after. The ranges are of 90%.", Lead: "Forecast:"),
        ];
    }

    private static Paragraph OfProduct(Forecast forecast, int product, CancellationToken cancellation)
    {
        var own = forecast.Products[product];
        var terms = own.Product;
        var unit = terms.PriceUnit!.Value;
        var step = Rational.Max((own.Price * Move / unit).Ceiling() * unit, unit);

        // An allowed price on each side, or where there is none, one that shows what the rules cost.
        var lower = terms.Prices.AtOrBelow(own.Price - step) ?? terms.Prices.Below(own.Price) ?? Rational.Max(0, own.Price - step);
        var higher = terms.Prices.AtOrAbove(own.Price + step) ?? terms.Prices.Above(own.Price) ?? (own.Price + step);
        var points = PriceCurve.Of(forecast, product, [lower, higher], cancellation);
        string Course(PricePoint point)
        {
            var change = point.Earnings.Value - forecast.Expected.Value;
            var effect =
                Math.Abs(change) <= Math.Abs(forecast.Expected.Value) / 1_000
                    ? "hardly changes"
                    : $"{(change > 0 ? "rises" : "falls")} by about {Number(Math.Abs(change), 2)}";
            Rational[] prices = [.. forecast.Products.Select(each => each == own ? point.Price : each.Price)];
            var ruledOut = Checker.BrokenRules(forecast.Market, prices).Any() ? ", which is ruled out," : "";
            return $"At {Price(point.Price, terms.PriceUnit)}{ruledOut} it sells {ForecastView.Units(point.Sold)}, and "
                + $"{forecast.Market.GoalName()} {effect}.";
        }

        return new Paragraph(
            string.Join(' ', points.Where(point => point.Price != own.Price).Select(Course)),
            Lead: $"{Label.Short(own.Name)} sells {ForecastView.Units(own.Sold)} at {Price(own.Price, terms.PriceUnit)}."
        );
    }
}
