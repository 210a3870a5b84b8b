using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive;

/// <summary>One buyer in a solution; or, of a counted buyer, all those who make one choice, with their figures added up.</summary>
public sealed class Purchase
{
    private readonly Solution _solution;
    private readonly Portion _share;

    internal Purchase(Solution solution, int row)
        : this(solution, row, solution.Allotment.Of(solution.Market, row)[0]) { }

    internal Purchase(Solution solution, int row, Portion portion)
    {
        _solution = solution;
        _share = portion;
        Row = row;
    }

    /// <summary>The buyer's name.</summary>
    public string Name => _solution.Market.Names[Row];

    /// <summary>How many equal buyers make this choice; 1 unless the buyer has a count.</summary>
    public long Count => _share.Buyers;

    /// <summary>The name of the product bought; null for a buyer who buys nothing.</summary>
    public string? Product => Choice < 0 ? null : _solution.Products[Choice].Name;

    /// <summary>
    /// The money paid. With whole units it is their price. Otherwise it is the whole budget or nothing, except for a buyer whose value
    /// equals the price and who gets what is left.
    /// </summary>
    public Rational Spend => ForAll(_solution.BuyerDemand.Spend(Row, Choice));

    /// <summary>The units bought.</summary>
    public Rational Quantity => ForAll(_solution.BuyerDemand.Quantity(Row, Choice));

    /// <summary>
    /// The quantity times the buyer's value for the product, plus any money kept where buyers keep money. With whole units it is the
    /// surplus: that worth less the money paid.
    /// </summary>
    public Rational Utility => ForAll(_solution.BuyerDemand.Utility(Row, Choice));

    internal int Row { get; }

    /// <summary>The product's index, or <see cref="Market.NoProduct"/>.</summary>
    internal int Choice => _share.Product;

    /// <summary>The money that counts as utility; 0 for an idle buyer.</summary>
    internal Rational Kept => _solution.Market.KeepMoney && _solution.Market.IsActive(Row) ? _solution.Market.Budgets[Row] - Spend : 0;

    /// <summary>Who buys how much of what.</summary>
    public override string ToString()
    {
        var who = Count == 1 ? $"{Name} buys" : $"{Readable.Count(Count)} of {Name} buy";
        return Choice < 0 ? $"{who} nothing" : $"{who} {RationalText.Nearest(Quantity)} of {Product}";
    }

    private Rational ForAll(Rational each) => Count == 1 ? each : each * Count;
}
