using System.Runtime.CompilerServices;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Validity;

/// <summary>
/// Tests an outcome of whole units against the definition, exactly: every price is allowed, nothing is oversold, every eager buyer has
/// a best product, and nobody else has anything but a product that is worth just its price.
/// </summary>
internal sealed class UnitChecker
{
    private const int ValuesPerBlock = 1 << 17;

    private readonly Market _market;
    private readonly Allotment _allotment;
    private readonly PostedPrices _prices;
    private readonly UnitPreferences _preferences;

    private UnitChecker(Market market, Rational[] prices, Allotment allotment)
    {
        _market = market;
        _allotment = allotment;
        _prices = new PostedPrices(market, prices);
        _preferences = new UnitPreferences(market, _prices);
    }

    public static (IReadOnlyList<Violation> Violations, Tally Tally) Check(Market market, Rational[] prices, Allotment allotment)
    {
        RequireForm(market, allotment);
        var tally = UnitTally.Of(market, prices, allotment);
        if (Checker.BadPrices(market, prices) is [_, ..] badPrices)
        {
            return (badPrices, tally);
        }

        var checker = new UnitChecker(market, prices, allotment);
        var rowsPerBlock = (int)Math.Clamp((long)ValuesPerBlock * market.BuyerCount / market.Values.Given, 1, ValuesPerBlock);
        var wrong = Blocks.Map(market.BuyerCount, rowsPerBlock, checker.WrongPortions).SelectMany(block => block).ToList();
        List<Violation> ofProducts = [.. Checker.BrokenRules(market, prices), .. Oversold(market, tally.Units)];
        var all = new LazyList<Violation>(ofProducts.Count + wrong.Count, index =>
            index < ofProducts.Count ? ofProducts[index] : checker.Describe(wrong[index - ofProducts.Count])
        );
        return (all, tally);
    }

    public static IEnumerable<Violation> Oversold(Market market, long[] units) =>
        market
            .Products.Zip(units, (product, sold) => (Product: product, Sold: sold))
            .Where(sale => !sale.Product.IsUnlimited && sale.Sold > sale.Product.Supply)
            .Select(sale => Checker.Oversold(sale.Product, sale.Sold));

    // No user can cause this, as an outcome is matched to its market first.
    private static void RequireForm(Market market, Allotment allotment)
    {
        foreach (var (row, portions) in allotment.Splits)
        {
            var addsUp =
                Array.TrueForAll(portions, portion => portion.Buyers > 0)
                && portions.Sum(portion => portion.Buyers) == market.Terms.Count(row);
            if (!addsUp || portions[0].Product != allotment.Choices[row])
            {
                throw new InvalidOperationException($"The portions of '{market.Names[row]}' do not make up that buyer's count and choice.");
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int Row, int Product)> WrongPortions(int start, int end)
    {
        List<(int, int)> wrong = [];
        List<int> best = [];
        foreach (var (row, rough) in _preferences.RoughChoicesAt(Enumerable.Range(start, end - start)))
        {
            var isSplit = _allotment.Splits.Count > 0 && _allotment.Splits.ContainsKey(row);
            if (rough.IsClear && !isSplit && rough.Product == _allotment.Choices[row])
            {
                continue;
            }

            var isEager = _preferences.FindBest(row, rough, best);
            foreach (var (product, _) in _allotment.Of(_market, row))
            {
                if (product == Market.NoProduct ? isEager : !best.Contains(product))
                {
                    wrong.Add((row, product));
                }
            }
        }

        return wrong;
    }

    private Violation Describe((int Row, int Product) wrong)
    {
        var (row, product) = wrong;
        var buyer = _market.Names[row];
        List<int> best = [];
        var isEager = _preferences.FindBest(row, _preferences.RoughChoiceAt(row), best);
        var better = isEager ? _market.Products[best[0]].Name : null;
        var couldGain = isEager ? _prices.Surplus(_market.Values.Find(row, best[0])) : 0;
        if (product == Market.NoProduct)
        {
            var message = $"'{buyer}' buys nothing, but would gain {Readable.Number(couldGain)} a unit from '{better}'.";
            return new Violation(ViolationKind.BuysNothing, buyer, better, message);
        }

        var chosen = _market.Products[product].Name;
        var wish = _market.Values.Find(row, product);
        if (wish.IsNone)
        {
            var kind = _market.IsActive(row) ? ViolationKind.NotBestChoice : ViolationKind.IdleBuyerBuys;
            return new Violation(kind, buyer, chosen, $"'{buyer}' does not want '{chosen}', yet is given it.");
        }

        if (!_prices.IsAffordable(row, product))
        {
            var (bill, budget) = Checker.Apart(_prices[product] * _market.Terms.Units(row), _market.Budgets[row]);
            var message = $"'{buyer}' would pay {bill} for '{chosen}', and has a budget of {budget}.";
            return new Violation(ViolationKind.OverBudget, buyer, chosen, message);
        }

        var (value, price) = Checker.Apart(wish.Value, _prices[product]);
        var (gains, would) = Checker.Apart(_prices.Surplus(wish), couldGain);
        return new Violation(
            ViolationKind.NotBestChoice,
            buyer,
            chosen,
            wish.Value < _prices[product]
                ? $"'{buyer}' would pay at most {value} for '{chosen}', and its price is {price}."
                : $"'{buyer}' gains {gains} a unit from '{chosen}', and would switch to '{better}' for {would}."
        );
    }
}
