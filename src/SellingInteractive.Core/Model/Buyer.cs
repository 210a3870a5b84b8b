using SellingInteractive.Model;

namespace SellingInteractive;

/// <summary>
/// Someone who spends a whole budget on the one product that gives most for the money; or, in a market of whole units, who takes a
/// few units of the product whose value is furthest above its price.
/// </summary>
public sealed class Buyer
{
    private readonly Market _market;
    private readonly int _row;

    internal Buyer(Market market, int row) => (_market, _row) = (market, row);

    /// <summary>Unique in its market, whatever the letter case.</summary>
    public string Name => _market.Names[_row];

    /// <summary>The money to spend. 0 for a buyer who has no budget.</summary>
    public Rational Budget => _market.Budgets[_row];

    /// <summary>False for a buyer of whole units whom only the values limit.</summary>
    public bool HasBudget => _market.Terms.HasBudget(_row);

    /// <summary>With whole units, how many of one product the buyer takes, or else nothing; 1 in any other market.</summary>
    public long Units => _market.Terms.Units(_row);

    /// <summary>With whole units, how many equal buyers this one stands for; 1 in any other market.</summary>
    public long Count => _market.Terms.Count(_row);

    /// <summary>In a forecast, how much of the population the buyer stands for beside the others; 1 unless given.</summary>
    public Rational Weight => _market.Terms.Weight(_row);

    /// <summary>The utility of one unit of each product, in the market's order; 0 means "will not buy".</summary>
    public IReadOnlyList<Rational> Values => new LazyList<Rational>(_market.ProductCount, product => _market.Values[_row, product]);

    /// <summary>The utility of one unit of the named product.</summary>
    /// <exception cref="MarketException">No product has that name.</exception>
    public Rational Value(string product) => _market.Values[_row, _market.ProductIndex(product)];

    /// <summary>The buyer's name.</summary>
    public override string ToString() => Name;
}
