using SellingInteractive.Input;

namespace SellingInteractive.Commands;

/// <summary>The options that say who a forecast is for. Giving any makes a command one about customers who were not asked.</summary>
internal static class ForecastFlags
{
    public static readonly Flag Customers = new(
        "--customers",
        "N",
        "How many people come while the stock lasts, whether they buy or not. A party is one. Limited stock needs it."
    );

    public static readonly Flag Separately = new(
        "--separately",
        "",
        "Each product is a purchase of its own, so a customer may buy several."
    );

    public static readonly Flag Alternatives = new(
        "--alternatives",
        "A,B,...",
        "A customer takes only one of these, and buys the other products separately. It may be repeated."
    )
    {
        Repeats = true,
        Suggestions = market => Flags.ProductNames(market).Select(product => product + ","),
    };

    public static readonly Flag Overstated = new(
        "--overstated",
        "N%",
        "People pay so much less than they say. About 20% is usual in surveys."
    )
    {
        Suggestions = _ => ["10%", "20%", "30%"],
    };

    public static readonly Flag[] All = [Customers, Separately, Alternatives, Overstated];

    /// <summary>Those that are given, and for the others what <paramref name="earlier"/> has.</summary>
    /// <exception cref="MarketException">A value is faulty whatever the market.</exception>
    public static ForecastOptions Read(Arguments arguments, ForecastOptions earlier) =>
        new()
        {
            Customers = arguments.Whole(Customers) ?? earlier.Customers,
            Separately = arguments.Has(Separately) || earlier.Separately,
            Alternatives = arguments.Has(Alternatives) ? [.. arguments.All(Alternatives).Select(RuleSpelling.Names)] : earlier.Alternatives,
            OverstatedPercent = arguments.Text(Overstated) is { } text ? Percent(text) : earlier.OverstatedPercent,
        };

    private static Rational Percent(string text) =>
        RuleSpelling.PercentFault(text) is { } fault
            ? throw new MarketException($"{Overstated.Name} {fault}")
            : Arguments.ParseNumber(Overstated, text.TrimEnd('%', '％'));
}
