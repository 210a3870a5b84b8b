using System.Numerics;
using SellingInteractive.Checking.Proofs.Zones;
using SellingInteractive.Proving;

namespace SellingInteractive.Checking.Proofs;

/// <summary>
/// Follows one group's tree. Every allowed price list lies in a leaf or in a part that was trimmed off, and each is bounded.
/// </summary>
/// <exception cref="OverflowException">The numbers need a wider type.</exception>
internal sealed class ZoneWalk<T>(Shop<T> shop, int group, Inquiry inquiry)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The ways of seating that one leaf may take, about a second's work. A leaf that needs more rests on the search.</summary>
    private const long MostWays = 3_000_000;

    // The zones that are still to be bounded, each with the buyers and the least bound of a zone that holds it.
    private readonly Stack<(Region<T> Zone, Undecided<T> Buyers, T? Bound)> _pending = [];
    private readonly Weighing<T> _weighing = new(shop);
    private T _highest;
    private int _step;

    public bool RestsOnSearch { get; private set; }

    public T Bound(ZoneStep[] steps)
    {
        _pending.Push((shop.AllPrices, shop.Everyone, null));
        for (_step = 0; _step < steps.Length; _step++)
        {
            inquiry.Deadline();
            Require(_pending.Count > 0, "comes after the last leaf");
            Require(steps[_step] is { Products: not null, Money: not null }, "lacks a field");
            Take(steps[_step]);
        }

        Require(_pending.Count == 0, "is missing, so a zone has no bound");

        // Earnings are sums of prices less costs.
        return Shop<T>.RoundDown(_highest, shop.Ticks.Concat(shop.Costs).Distinct().Aggregate(Shop<T>.CommonStep));
    }

    private void Take(ZoneStep step)
    {
        var (zone, buyers, bound) = _pending.Pop();
        var products = step.Products;
        var money = MoneyOf(step);
        Require(Array.TrueForAll(products, product => product >= 0 && product < shop.Ticks.Length), "names a product outside its group");
        Require(products.Length < 2 || products.Distinct().Count() == products.Length, "names a product twice");
        Require(!zone.IsEmpty || step.Kind == ZoneStepKind.End, "goes on in an empty zone");
        switch (step.Kind)
        {
            case ZoneStepKind.Cut:
                Require(products.Length == 2 && money.Length == 1, "needs two products and one amount");
                Cut(zone, buyers, bound, products, money[0]);
                break;
            case ZoneStepKind.Weigh:
                Weigh(zone, buyers.Within(zone), bound, products, money);
                break;
            case ZoneStepKind.End:
                Require(zone.IsEmpty || bound is not null, "ends a zone that has no bound");
                Reach(zone.IsEmpty ? null : bound);
                break;
            case ZoneStepKind.Crowded:
                var stock = products.Aggregate(Int128.Zero, (sum, product) => sum + shop.Stocks[product]);
                Require(buyers.Within(zone).Confined([.. products]) > stock, "calls products crowded that have stock enough");
                break;
            case ZoneStepKind.Seated:
                Require(money.Length == 1, "needs one amount");
                var holds = RestsOnSearch
                    ? null
                    : WholeSeating<T>.StaysWithin(money[0], shop, zone, buyers.Within(zone), MostWays, inquiry.Deadline);
                Require(holds != false, "gives a bound that a seating beats");
                RestsOnSearch |= holds is null;
                Reach(money[0]);
                break;
            default:
                Require(step.Kind == ZoneStepKind.Searched && money.Length == 1, "is of no known kind");
                RestsOnSearch = true;
                Reach(money[0]);
                break;
        }
    }

    private void Cut(Region<T> zone, Undecided<T> buyers, T? bound, int[] products, T limit)
    {
        Require(products.Contains(0) || shop.Ticks.Length <= Region<T>.MostProductsToCompare, "compares prices in too large a group");
        var step = Shop<T>.CommonStep(shop.Ticks[products[0]], shop.Ticks[products[1]]);
        var most = Shop<T>.RoundDown(limit, step);
        var upper = zone.Copy();
        upper.Limit(products[1], products[0], checked(-most - step));
        zone.Limit(products[0], products[1], most);
        _pending.Push((upper, buyers, bound));
        _pending.Push((zone, buyers, bound));
    }

    private void Weigh(Region<T> zone, Undecided<T> buyers, T? bound, int[] trimmed, T[] money)
    {
        Require(!trimmed.Contains(0), "trims the price of nothing");
        Require(money.Length == (2 * trimmed.Length) + buyers.Kinds.Count, "needs one weight for each kind of undecided buyer");
        T[] lows = [.. zone.Lows];
        T[] tops = [.. zone.Tops];
        for (var index = 0; index < trimmed.Length; index++)
        {
            lows[trimmed[index]] = money[2 * index];
            tops[trimmed[index]] = money[(2 * index) + 1];
        }

        var (whole, outside) = _weighing.Bound(zone, buyers, money.AsSpan(2 * trimmed.Length), lows, tops);
        Reach(outside);
        foreach (var product in trimmed)
        {
            zone.Limit(0, product, checked(-lows[product]));
            zone.Limit(product, 0, tops[product]);
        }

        _pending.Push((zone, buyers, T.Min(bound ?? whole, whole)));
    }

    private T[] MoneyOf(ZoneStep step)
    {
        Require(step.LargeMoney?.All(amount => amount.Denominator.IsOne) != false, "has an amount that is not whole");
        return step.LargeMoney is { } large
            ? Array.ConvertAll(large, amount => T.CreateChecked(amount.Numerator))
            : Array.ConvertAll(step.Money, T.CreateChecked);
    }

    private void Reach(T? bound) => _highest = T.Max(_highest, bound ?? _highest);

    private void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new EvidenceFault($"Step {_step + 1} of group {group + 1} {otherwise}.");
        }
    }
}
