using SellingInteractive.Model;

namespace SellingInteractive.Checking.Validity;

/// <summary>A buyer takes their units of the affordable product whose value is furthest above its price, and keeps the change.</summary>
internal sealed class UnitDemand : BuyerDemand
{
    private readonly PostedPrices _prices;
    private readonly UnitPreferences _preferences;

    public UnitDemand(Market market, Rational[] prices)
        : base(market)
    {
        _prices = new PostedPrices(market, prices);
        _preferences = new UnitPreferences(market, _prices);
    }

    public override List<int> Best(int row)
    {
        List<int> best = [];
        _ = _preferences.FindBest(row, _preferences.RoughChoiceAt(row), best);
        return best;
    }

    public override bool MustBuy(int row)
    {
        var rough = _preferences.RoughChoiceAt(row);
        return rough.IsClear ? rough.Product != Market.NoProduct : _preferences.FindBest(row, rough, []);
    }

    public override bool CanAfford(int row, int product) => _prices.IsAffordable(row, product);

    public override Rational Quantity(int row, int product) => product < 0 ? 0 : Market.Terms.Units(row);

    public override Rational Spend(int row, int product) => product < 0 ? 0 : _prices[product] * Market.Terms.Units(row);

    public override Rational Utility(int row, int product) =>
        product < 0 ? 0 : (Market.Values[row, product] - _prices[product]) * Market.Terms.Units(row);

    public override PurchaseLine LineOf(int row, Portion portion)
    {
        var (product, count) = portion;
        if (product < 0)
        {
            return new PurchaseLine(row, product, count, 0, 0, 0);
        }

        var wish = Market.Values.Find(row, product);
        var quantity = (double)(count * Market.Terms.Units(row));
        var surplus = _prices.Compare(wish, default) == 0 ? 0 : wish.Near - _prices.Near[product];
        return new PurchaseLine(row, product, count, quantity, quantity * _prices.Near[product], quantity * surplus);
    }
}
