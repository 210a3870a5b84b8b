using SellingInteractive.Numbers;

namespace SellingInteractive;

/// <summary>One buyer in a solution.</summary>
public sealed class Purchase
{
    private readonly Solution _solution;
    private readonly int _row;

    internal Purchase(Solution solution, int row) => (_solution, _row) = (solution, row);

    /// <summary>The buyer's name.</summary>
    public string Name => _solution.Market.Names[_row];

    /// <summary>The name of the product bought; null for a buyer who is idle or keeps all the money.</summary>
    public string? Product => Choice < 0 ? null : _solution.Products[Choice].Name;

    /// <summary>
    /// The money paid: the whole budget or nothing, except for a buyer whose value equals the price and who gets what is left.
    /// </summary>
    public Rational Spend =>
        Choice < 0 ? 0
        : _solution.PartSpends.TryGetValue(_row, out var part) ? part
        : _solution.Market.Budgets[_row];

    /// <summary>The units bought.</summary>
    public Rational Quantity => Choice < 0 ? 0 : Spend / _solution.Products[Choice].Price;

    /// <summary>The quantity times the buyer's value for the product, plus any money kept where buyers keep money.</summary>
    public Rational Utility => Kept + (Choice < 0 ? 0 : Quantity * _solution.Market.Values[_row, Choice]);

    /// <summary>The money that counts as utility; 0 for an idle buyer.</summary>
    internal Rational Kept => _solution.Market.KeepMoney && _solution.Market.IsActive(_row) ? _solution.Market.Budgets[_row] - Spend : 0;

    private int Choice => _solution.Choices[_row];

    /// <summary>Who buys how much of what.</summary>
    public override string ToString() => Choice < 0 ? $"{Name} buys nothing" : $"{Name} buys {RationalText.Nearest(Quantity)} of {Product}";
}
