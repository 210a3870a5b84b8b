using SellingInteractive.Analysing;
using SellingInteractive.Forecasting;
using SellingInteractive.Model;

namespace SellingInteractive;

/// <summary>
/// Prices, with what they should sell and earn among customers who were not asked. Nothing in it is proven: each amount of money is an
/// estimate with a range.
/// </summary>
public sealed class Forecast
{
    internal Forecast(Survey survey, Refits? fits, IReadOnlyList<ProductForecast> products, ForecastRange expected)
    {
        Survey = survey;
        Fits = fits;
        Products = products;
        Expected = expected;
    }

    /// <summary>The market whose buyers were the sample.</summary>
    public Market Market => Survey.Market;

    /// <summary>How many people it is for.</summary>
    public long Customers => Survey.Customers;

    /// <summary>How many answers it rests on. Wild ones, and those of weight 0, do not count.</summary>
    public int Respondents => Survey.Weights.Length;

    /// <summary>Each product's price and expected sales, in the market's order.</summary>
    public IReadOnlyList<ProductForecast> Products { get; }

    /// <summary>What the prices earn on average, in the market's goal.</summary>
    public ForecastRange Expected { get; }

    /// <summary>The same for today's prices; null without any. A product with no price of today has its new one there.</summary>
    public ForecastRange? Today { get; internal init; }

    /// <summary>How much more the prices earn than today's; null without any.</summary>
    public ForecastRange? Gain { get; internal init; }

    /// <summary>
    /// Each wild answer that was left out, and any reason to trust the forecast less, such as few answers or too little time.
    /// </summary>
    public IReadOnlyList<string> Warnings => [.. Remarks.Select(remark => remark.ToString())];

    internal Survey Survey { get; }

    /// <summary>Null where every price was given.</summary>
    internal Refits? Fits { get; }

    /// <summary>False where the user gave prices.</summary>
    internal bool IsRecommended { get; init; }

    internal bool WasStopped { get; init; }

    /// <summary>What the prices would earn if the population were just like the sample.</summary>
    internal double OnSample { get; init; }

    /// <summary>What the new prices and today's earn if people pay a fifth less than is assumed.</summary>
    internal (ForecastRange New, ForecastRange? Today) IfPayingLess { get; init; }

    internal IReadOnlyList<Remark> Remarks => Fits is { IsCutShort: true } fits ? [.. Survey.Warnings, CutShort(fits)] : Survey.Warnings;

    /// <summary>The price of one unit of the named product.</summary>
    /// <exception cref="MarketException">No product has that name.</exception>
    public Rational Price(string product) => Products[Market.ProductIndex(product)].Price;

    internal List<int> Foremost(int count) => Market.Foremost(count, product => Products[product].Revenue);

    private Remark CutShort(Refits fits) =>
        new(
            $"{(WasStopped ? "the search was stopped" : "the time limit came")} after {fits.Count} of {Refits.Planned} refits, so the "
                + "prices and ranges are rougher",
            WasStopped ? null : "allow more time"
        );
}

/// <summary>An estimate with its 90% range, which says how far the sample may have misled. It does not cover one season's luck.</summary>
public sealed record ForecastRange
{
    internal ForecastRange(double value, double low, double high) => (Value, Low, High) = (value, low, high);

    /// <summary>The estimate.</summary>
    public double Value { get; }

    /// <summary>The lower end of the range.</summary>
    public double Low { get; }

    /// <summary>The upper end of the range.</summary>
    public double High { get; }

    /// <summary>The range stops at <paramref name="least"/>, unless the value is under that.</summary>
    internal static ForecastRange Around(double value, double reach, double least = double.NegativeInfinity) =>
        new(value, value < least ? value - reach : Math.Max(least, value - reach), value + reach);
}

/// <summary>One product in a <see cref="Forecast"/>.</summary>
public sealed record ProductForecast
{
    internal ProductForecast(Product product, Rational price, double sold, double sellOutChance, Rational low, Rational high)
    {
        Product = product;
        Price = price;
        Sold = sold;
        SellOutChance = sellOutChance;
        Low = low;
        High = high;
    }

    /// <summary>The product's name.</summary>
    public string Name => Product.Name;

    /// <summary>The price that is recommended, or was given.</summary>
    public Rational Price { get; }

    /// <summary>The units sold in a season, on average, if the customers are like the sample.</summary>
    public double Sold { get; }

    /// <summary>From 0 to 1, the chance that such a season leaves too little for any customer.</summary>
    public double SellOutChance { get; }

    /// <summary>
    /// With <see cref="High"/>, the prices that nine of ten other samples would have led to. For a given price, that price.
    /// </summary>
    public Rational Low { get; }

    /// <summary>See <see cref="Low"/>.</summary>
    public Rational High { get; }

    internal Product Product { get; }

    internal double Revenue => Sold * Price.ToDouble();
}
