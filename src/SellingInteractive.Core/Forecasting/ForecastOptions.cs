namespace SellingInteractive;

/// <summary>Who a forecast is for. The market's buyers are taken as a random sample of those people.</summary>
public sealed record ForecastOptions
{
    /// <summary>
    /// How many people come while the stock lasts, with a party as one. It is needed with any limited stock, and is otherwise the number of
    /// answers unless set.
    /// </summary>
    public long? Customers { get; init; }

    /// <summary>
    /// True when each product is a purchase of its own, so that a customer may buy several. Buyers then may not have budgets.
    /// </summary>
    public bool Separately { get; init; }

    /// <summary>Sets of products, by name, that each stay one choice. Giving any implies <see cref="Separately"/> for the others.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Alternatives { get; init; } = [];

    /// <summary>People pay so many per cent less than they say: from 0, the default, to under 100.</summary>
    public Rational OverstatedPercent { get; init; }
}
