using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Validity;

/// <summary>
/// Tests prices and choices against the definition of a semi equilibrium, or of a valid outcome of whole units, exactly.
/// It shares no logic with the solvers, so a fault in one of them cannot hide itself.
/// </summary>
internal static class Checker
{
    private const int RowsPerBlock = 1 << 15;

    public static (IReadOnlyList<Violation> Violations, Tally Tally) Check(Market market, Rational[] prices, short[] choices) =>
        Check(market, prices, new Allotment(choices));

    public static (IReadOnlyList<Violation> Violations, Tally Tally) Check(Market market, Rational[] prices, Allotment allotment) =>
        market.WholeUnits ? UnitChecker.Check(market, prices, allotment) : CheckBudgets(market, prices, allotment.Choices);

    private static (IReadOnlyList<Violation> Violations, Tally Tally) CheckBudgets(Market market, Rational[] prices, short[] choices)
    {
        if (BadPrices(market, prices) is [_, ..] badPrices)
        {
            return (badPrices, Tally.Of(market, choices, 0, choices.Length));
        }

        // Both passes take a block while it is in the cache.
        var preferences = new BudgetPreferences(market, prices);
        var parts = Blocks.Map(choices.Length, Math.Max(RowsPerBlock, 64 * market.ProductCount), (start, end) =>
            (Rows: preferences.Judge(choices, start, end), Tally: Tally.Of(market, choices, start, end))
        );
        var rows = parts.SelectMany(part => part.Rows.Wrong).ToList();
        var tally = Tally
            .Sum(Array.ConvertAll(parts, part => part.Tally))
            .WithIndifferent(market, prices, choices, [.. parts.SelectMany(part => part.Rows.Indifferent)]);
        List<Violation> ofProducts = [.. BrokenRules(market, prices), .. Oversold(market, prices, tally.Revenue)];
        if (!market.HasRules && ofProducts.Count == 0 && !AnySellsOut(market, prices, tally.Revenue))
        {
            ofProducts.Add(NothingSoldOut(market, prices, tally.Revenue));
        }

        var all = new LazyList<Violation>(ofProducts.Count + rows.Count, index =>
            index < ofProducts.Count ? ofProducts[index] : WrongChoice(market, prices, preferences, rows[index - ofProducts.Count], choices)
        );
        return (all, tally);
    }

    public static List<Violation> BadPrices(Market market, Rational[] prices) =>
        [
            .. market
                .Products.Index()
                .Where(product => prices[product.Index].Sign < (market.IsWanted(product.Index) && !market.WholeUnits ? 1 : 0))
                .Select(product => new Violation(
                    ViolationKind.BadPrice,
                    null,
                    product.Item.Name,
                    prices[product.Index].IsZero
                        ? $"'{product.Item.Name}' has price 0, so buyers who want it would take it without end."
                        : $"'{product.Item.Name}' has the negative price {Readable.Number(prices[product.Index])}."
                )),
        ];

    public static IEnumerable<Violation> BrokenRules(Market market, Rational[] prices)
    {
        foreach (var (product, price) in market.Products.Zip(prices))
        {
            if (product.Floor is { } floor && price < floor)
            {
                var (has, least) = Apart(price, floor);
                yield return new Violation(
                    ViolationKind.BelowFloor,
                    null,
                    product.Name,
                    $"'{product.Name}' has price {has}, under its floor of {least}."
                );
            }

            if (product.Cost is { } cost && price < cost)
            {
                var (has, least) = Apart(price, cost);
                var message = $"'{product.Name}' has price {has}, under its cost of {least}.";
                yield return new Violation(ViolationKind.BelowCost, null, product.Name, message);
            }

            foreach (var violation in PriceRuleCheck.OfProduct(product, price))
            {
                yield return violation;
            }

            if (product is { Tick: { } tick, FollowsTick: true } && !(price / tick).Denominator.IsOne)
            {
                var below = (price / tick).Floor() * tick;
                var show = Readable.Among([below, price, below + tick]);
                yield return new Violation(
                    ViolationKind.OffTick,
                    null,
                    product.Name,
                    $"'{product.Name}' has price {show(price)}, which is off its tick of {Readable.Number(tick)}. "
                        + $"The nearest on it are {show(below)} and {show(below + tick)}."
                );
            }
        }

        foreach (var violation in PriceRuleCheck.OfRelations(market, prices))
        {
            yield return violation;
        }
    }

    public static IEnumerable<Violation> Oversold(Market market, Rational[] prices, Rational[] revenue)
    {
        foreach (var (index, product) in market.Products.Index())
        {
            var sold = product.IsUnlimited || prices[index].IsZero ? 0 : revenue[index] / prices[index];
            if (sold > product.Supply)
            {
                yield return Oversold(product, sold);
            }
        }
    }

    public static Violation Oversold(Product product, Rational sold)
    {
        var (demand, supply) = Apart(sold, product.Supply);
        var message = $"'{product.Name}' is oversold: buyers take {demand}, and the supply is {supply}.";
        return new Violation(ViolationKind.Oversold, null, product.Name, message);
    }

    public static bool AnySellsOut(Market market, Rational[] prices, Rational[] revenue) =>
        market
            .Products.Index()
            .Any(product => !prices[product.Index].IsZero && revenue[product.Index] == prices[product.Index] * product.Item.Supply);

    public static Violation NothingSoldOut(Market market, Rational[] prices, Rational[] revenue)
    {
        var (index, nearest) = market
            .Products.Index()
            .Where(product => !prices[product.Index].IsZero)
            .MaxBy(product => revenue[product.Index] / prices[product.Index] / product.Item.Supply);
        var (sold, supply) = Apart(revenue[index] / prices[index], nearest.Supply);
        return new Violation(
            ViolationKind.NothingSoldOut,
            null,
            nearest.Name,
            $"No product sells out. The nearest is '{nearest.Name}', with {sold} of {supply} sold."
        );
    }

    public static (string Left, string Right) Apart(Rational left, Rational right) =>
        (Readable.Apart(left, right), Readable.Apart(right, left));

    private static Violation WrongChoice(Market market, Rational[] prices, BudgetPreferences preferences, int row, short[] choices)
    {
        var buyer = market.Names[row];
        var chosen = choices[row] < 0 ? null : market.Products[choices[row]].Name;
        if (!market.IsActive(row))
        {
            var lack = market.Budgets.IsZero(row) ? "has no budget" : "wants no product";
            return new Violation(ViolationKind.IdleBuyerBuys, buyer, chosen, $"'{buyer}' {lack}, yet is given '{chosen}'.");
        }

        var best = preferences.BestProducts(row)[0];
        var better = market.Products[best].Name;
        if (chosen is null)
        {
            return new Violation(
                ViolationKind.BuysNothing,
                buyer,
                better,
                $"'{buyer}' buys nothing, but has a budget and would buy '{better}'."
            );
        }

        Rational UtilityOf(int product) =>
            market.Values.Find(row, product).IsNone ? 0 : market.Budgets[row] * market.Values[row, product] / prices[product];
        if (market.KeepMoney && UtilityOf(best) <= market.Budgets[row] && UtilityOf(choices[row]) < market.Budgets[row])
        {
            var (value, price) = Apart(market.Values[row, choices[row]], prices[choices[row]]);
            return new Violation(
                ViolationKind.NotBestChoice,
                buyer,
                chosen,
                $"'{buyer}' values '{chosen}' at {value}, and would keep the money at a price of {price}."
            );
        }

        var (gets, couldGet) = Apart(UtilityOf(choices[row]), UtilityOf(best));
        return new Violation(
            ViolationKind.NotBestChoice,
            buyer,
            chosen,
            $"'{buyer}' gets utility {gets} from '{chosen}', and would switch to '{better}' for {couldGet}."
        );
    }
}
