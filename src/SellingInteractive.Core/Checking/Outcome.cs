namespace SellingInteractive;

/// <summary>Prices to be checked, alone or with each buyer's product.</summary>
public sealed class Outcome
{
    /// <summary>Copies the prices and choices; names are matched to a market when it is checked.</summary>
    /// <param name="prices">A price for each product, by name. A product that nobody wants may be left out.</param>
    /// <param name="choices">Each buyer's product, by name; a buyer who is absent or has null buys nothing. Leave it out to check prices alone.</param>
    public Outcome(IReadOnlyDictionary<string, Rational> prices, IReadOnlyDictionary<string, string?>? choices = null)
    {
        ArgumentNullException.ThrowIfNull(prices);
        Prices = prices.ToDictionary().AsReadOnly();
        Choices = choices?.ToDictionary().AsReadOnly();
    }

    /// <summary>By product name.</summary>
    public IReadOnlyDictionary<string, Rational> Prices { get; }

    /// <summary>Product names by buyer name; null for prices alone.</summary>
    public IReadOnlyDictionary<string, string?>? Choices { get; }
}
