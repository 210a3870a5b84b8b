using SellingInteractive.Forecasting;

namespace SellingInteractive;

/// <summary>Prices and forecasts for customers who were not asked, of whom a market's buyers are a sample.</summary>
public static class Forecasts
{
    /// <summary>
    /// Finds prices that keep every rule and earn much on average, and forecasts what they earn. They may sell out early.
    /// </summary>
    /// <param name="market">Of whole units, with the goal revenue or profit, and at least ten buyers.</param>
    /// <param name="forecast">Who the prices are for.</param>
    /// <param name="options">Only its time limit, stop and progress count.</param>
    /// <param name="cancellationToken">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MarketException">The market allows no forecast, or an option is faulty or missing.</exception>
    public static Forecast Recommend(
        this Market market,
        ForecastOptions? forecast = null,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(market);
        return Forecaster.Run(market, null, forecast ?? new ForecastOptions(), options ?? new SolveOptions(), cancellationToken);
    }

    /// <summary>Forecasts what your own prices earn. They need not keep the rules.</summary>
    /// <param name="market">As for <see cref="Recommend"/>.</param>
    /// <param name="prices">By product name. A product that is left out gets its recommended price.</param>
    /// <param name="forecast">Who the prices are for.</param>
    /// <param name="options">Only its time limit, stop and progress count.</param>
    /// <param name="cancellationToken">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MarketException">As for <see cref="Recommend"/>; or a name is unknown, or a price negative.</exception>
    public static Forecast Forecast(
        this Market market,
        IReadOnlyDictionary<string, Rational> prices,
        ForecastOptions? forecast = null,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(market);
        ArgumentNullException.ThrowIfNull(prices);
        return Forecaster.Run(market, prices, forecast ?? new ForecastOptions(), options ?? new SolveOptions(), cancellationToken);
    }
}
