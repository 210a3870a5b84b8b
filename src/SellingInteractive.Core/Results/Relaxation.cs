namespace SellingInteractive;

/// <summary>The linear Fisher equilibrium of a market: buyers may split their budgets, and every wanted product sells out.</summary>
public sealed class Relaxation
{
    internal Relaxation(
        Market market,
        Rational[] prices,
        Rational utility,
        Func<IEnumerable<(int Row, int Product, Rational Spend)>> split
    ) => (Market, Prices, Utility, Split) = (market, prices.AsReadOnly(), utility, split);

    /// <summary>The total utility, which no semi equilibrium exceeds.</summary>
    public Rational Utility { get; }

    /// <summary>Exact and unique, in the market's order. No semi equilibrium has a lower price for any product.</summary>
    public IReadOnlyList<Rational> Prices { get; }

    internal Market Market { get; }

    internal Func<IEnumerable<(int Row, int Product, Rational Spend)>> Split { get; }

    /// <summary>The price of one unit of the named product.</summary>
    /// <exception cref="MarketException">No product has that name.</exception>
    public Rational Price(string product) => Prices[Market.ProductIndex(product)];

    /// <summary>
    /// An allocation that clears the market at these prices, in the buyers' order. A buyer who splits has several shares.
    /// </summary>
    public IEnumerable<Share> Allocation() =>
        Split()
            .Select(share => new Share(
                Market.Names[share.Row],
                Market.Products[share.Product].Name,
                share.Spend,
                share.Spend / Prices[share.Product]
            ));
}

/// <summary>The part of one buyer's budget that goes to one product in a <see cref="Relaxation"/>.</summary>
public sealed record Share
{
    internal Share(string buyer, string product, Rational spend, Rational quantity) =>
        (Buyer, Product, Spend, Quantity) = (buyer, product, spend, quantity);

    /// <summary>The buyer's name.</summary>
    public string Buyer { get; }

    /// <summary>The product's name.</summary>
    public string Product { get; }

    /// <summary>The money paid; always above 0.</summary>
    public Rational Spend { get; }

    /// <summary>The units bought.</summary>
    public Rational Quantity { get; }
}
