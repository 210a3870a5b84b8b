using SellingInteractive.Model;

namespace SellingInteractive.Checking.Validity;

/// <summary>What one buyer gets and pays.</summary>
internal readonly record struct Basket(Rational Quantity, Rational Spend, Rational Utility);

/// <summary>Equal buyers who make one choice, with their totals in floating point. The product is none where they buy nothing.</summary>
internal readonly record struct PurchaseLine(int Row, int Product, long Count, double Quantity, double Spend, double Utility);

/// <summary>
/// What a buyer chooses, gets and pays at given prices, whatever the kind of market. The prices need not be allowed. Figures are for one
/// of a row's buyers, and a product may be <see cref="Market.NoProduct"/>.
/// </summary>
internal abstract class BuyerDemand(Market market)
{
    protected Market Market => market;

    /// <param name="market">Of either kind.</param>
    /// <param name="prices">They have passed <see cref="Checker.BadPrices"/>.</param>
    /// <param name="tally">That of an outcome at these prices, which knows the buyers who spend only part of a budget.</param>
    public static BuyerDemand At(Market market, Rational[] prices, Tally? tally = null) =>
        market.WholeUnits ? new UnitDemand(market, prices) : new BudgetDemand(market, prices, tally?.PartSpends);

    /// <summary>
    /// The products that the buyer would take, all equally good, in the market's order. None if buying nothing is better.
    /// </summary>
    public abstract List<int> Best(int row);

    /// <summary>True when a best product is better than buying nothing.</summary>
    public abstract bool MustBuy(int row);

    public abstract bool CanAfford(int row, int product);

    public abstract Rational Quantity(int row, int product);

    public abstract Rational Spend(int row, int product);

    /// <summary>With whole units, the surplus.</summary>
    public abstract Rational Utility(int row, int product);

    public Basket Takes(int row, int product) => new(Quantity(row, product), Spend(row, product), Utility(row, product));

    public abstract PurchaseLine LineOf(int row, Portion portion);

    /// <summary>A line for each choice that a row's buyers make, in the order of the rows.</summary>
    public IEnumerable<PurchaseLine> Lines(Allotment allotment) =>
        allotment.Entries(market).Select(entry => LineOf(entry.Row, entry.Portion));
}
