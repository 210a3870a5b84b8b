namespace SellingInteractive.Forecasting;

/// <summary>What all products are forecast to earn at one price of a product, and the units of it that sell.</summary>
internal sealed record PricePoint(Rational Price, ForecastRange Earnings, double Sold);

/// <summary>How a forecast changes with one price, while the others are held.</summary>
internal static class PriceCurve
{
    private const int ResampleCount = 30;

    /// <summary>
    /// A point for each price, and one for the forecast's own, rising. All are scaled alike, so that this one has the forecast's value and
    /// range.
    /// </summary>
    public static List<PricePoint> Of(Forecast forecast, int product, IEnumerable<Rational> prices, CancellationToken cancellation)
    {
        var survey = forecast.Survey;
        var own = forecast.Products[product].Price;
        List<Rational> rising = [.. prices.Append(own).Distinct().Order()];
        var priced = rising.ConvertAll(price =>
        {
            cancellation.ThrowIfCancellationRequested();
            return survey.Population.At([.. forecast.Products.Select((each, index) => index == product ? price : each.Price)]);
        });
        var resamples = Resamples.Earnings(survey, priced, ResampleCount, cancellation);
        double Spread(int place) => Resamples.Spread(resamples, each => each[place]);

        var expected = forecast.Expected;
        var ownSpread = Spread(rising.IndexOf(own));
        var discount = forecast.OnSample > 0 ? expected.Value / forecast.OnSample : 1;
        var deviations = ownSpread > 0 ? (expected.High - expected.Value) / ownSpread : Resamples.Deviations;
        PricePoint At(Rational price, int place)
        {
            var value = discount * priced[place].Earnings(survey.Shares);
            return new PricePoint(
                price,
                ForecastRange.Around(value, deviations * Spread(place), least: 0),
                priced[place].Sales(survey.Shares).Sold[product]
            );
        }

        return [.. rising.Select(At)];
    }
}
