using SellingInteractive.Model;

namespace SellingInteractive.Checking.Validity;

/// <summary>A buyer spends a whole budget on the product that gives most for the money, or keeps it where the market allows.</summary>
internal sealed class BudgetDemand(Market market, Rational[] prices, IReadOnlyDictionary<int, Rational>? partSpends) : BuyerDemand(market)
{
    private BudgetPreferences BudgetPreferences => field ??= new BudgetPreferences(Market, prices);

    private double[] NearPrices => field ??= Array.ConvertAll(prices, price => price.ToDouble());

    public override List<int> Best(int row)
    {
        var best = Market.IsActive(row) ? BudgetPreferences.BestProducts(row) : [];
        return best.Count > 0 && Gain(row, best[0]) < 0 ? [] : best;
    }

    public override bool MustBuy(int row) => Market.IsActive(row) && Gain(row, BudgetPreferences.BestProducts(row)[0]) > 0;

    public override bool CanAfford(int row, int product) => !Market.Budgets.IsZero(row);

    public override Rational Quantity(int row, int product) => product < 0 ? 0 : Spend(row, product) / prices[product];

    public override Rational Spend(int row, int product) => product < 0 ? 0 : PartSpend(row) ?? Market.Budgets[row];

    public override Rational Utility(int row, int product)
    {
        var bought = product < 0 ? 0 : Quantity(row, product) * Market.Values[row, product];
        return KeepsMoney(row) ? bought + Market.Budgets[row] - Spend(row, product) : bought;
    }

    public override PurchaseLine LineOf(int row, Portion portion)
    {
        var budget = Market.Budgets.Near(row);
        var spend = portion.Product < 0 ? 0 : PartSpend(row)?.ToDouble() ?? budget;
        var kept = KeepsMoney(row) ? budget - spend : 0;
        if (spend == 0)
        {
            return new PurchaseLine(row, Market.NoProduct, 1, 0, 0, kept);
        }

        var quantity = spend / NearPrices[portion.Product];
        return new PurchaseLine(
            row,
            portion.Product,
            1,
            quantity,
            spend,
            kept + (quantity * Market.Values.Find(row, portion.Product).Near)
        );
    }

    private bool KeepsMoney(int row) => Market.KeepMoney && Market.IsActive(row);

    private Rational? PartSpend(int row) =>
        partSpends is { Count: > 0 } && partSpends.TryGetValue(row, out var part) ? part : default(Rational?);

    // Against keeping the money, which is worth nothing unless the market says so.
    private int Gain(int row, int product) => Market.KeepMoney ? BudgetPreferences.Gain(Market.Values.Find(row, product)) : 1;
}
