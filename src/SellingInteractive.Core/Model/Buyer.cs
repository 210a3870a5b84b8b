using SellingInteractive.Model;

namespace SellingInteractive;

/// <summary>Someone who spends a whole budget on the one product that gives most for the money.</summary>
public sealed class Buyer
{
    private readonly Market _market;
    private readonly int _row;

    internal Buyer(Market market, int row) => (_market, _row) = (market, row);

    /// <summary>Unique in its market, whatever the letter case.</summary>
    public string Name => _market.Names[_row];

    /// <summary>The money to spend. With 0 the buyer is idle.</summary>
    public Rational Budget => _market.Budgets[_row];

    /// <summary>The utility of one unit of each product, in the market's order; 0 means "will not buy".</summary>
    public IReadOnlyList<Rational> Values => new LazyList<Rational>(_market.ProductCount, product => _market.Values[_row, product]);

    /// <summary>The utility of one unit of the named product.</summary>
    /// <exception cref="MarketException">No product has that name.</exception>
    public Rational Value(string product) => _market.Values[_row, _market.ProductIndex(product)];

    /// <summary>The buyer's name.</summary>
    public override string ToString() => Name;
}
