using System.Numerics;
using SellingInteractive.Checking.Claims;
using SellingInteractive.Checking.Revenue.Bounds;
using SellingInteractive.Proofs;

namespace SellingInteractive.Checking.Revenue;

/// <summary>
/// Follows stretches of one group's tree. Every allowed price list lies in a leaf or in a part that was trimmed off, and each is bounded.
/// </summary>
/// <exception cref="OverflowException">The numbers need a wider type.</exception>
internal sealed class ZoneWalk<T>(Shop<T> shop, ZoneOutline outline, Inquiry inquiry)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The ways of seating that one leaf may take, about a second's work. A leaf that needs more rests on the search.</summary>
    private const long MostWays = 3_000_000;

    private readonly Stack<Place> _pending = [];
    private readonly List<Undecided<T>> _shelves = [];
    private readonly Weighing<T> _weighing = new(shop);
    private int _step;

    public bool RestsOnSearch { get; private set; }

    /// <summary>The highest bound of all leaves and trimmed parts so far.</summary>
    public T Highest { get; private set; }

    public void Follow(int first, int end)
    {
        _pending.Clear();
        _pending.Push(new Place(shop.AllPrices.Copy(), shop.Everyone, Bound: null, Shelf: 0));
        foreach (var (step, goesUp) in outline.WayTo(first))
        {
            Take(step);
            if (goesUp)
            {
                _pending.Pop();
            }
        }

        for (var step = first; step < end; step++)
        {
            Take(step);
        }
    }

    private void Take(int index)
    {
        inquiry.Deadline();
        _step = index;
        var step = outline.Steps[index];
        var place = _pending.Pop();
        var zone = place.Zone;
        var products = step.Products;
        var money = MoneyOf(step);
        Require(Array.TrueForAll(products, product => product >= 0 && product < shop.Ticks.Length), "names a product outside its group");
        Require(step.Kind == ZoneStepKind.Pair || products.Distinct().Count() == products.Length, "names a product twice");
        Require(!zone.IsEmpty || step.Kind is ZoneStepKind.End or ZoneStepKind.Searched, "goes on in an empty zone");
        var comparesPrices = step.Kind is ZoneStepKind.Cut or ZoneStepKind.Pair;
        Require(!comparesPrices || shop.Ticks.Length - 1 <= Region<T>.MostProductsToCompare, "compares prices in too large a group");
        switch (step.Kind)
        {
            case ZoneStepKind.Cut:
                Require(products.Length == 2 && money.Length == 1, "needs two products and one amount");
                Cut(place, products, money[0]);
                break;
            case ZoneStepKind.Weigh:
                Weigh(Narrow(place), products, money);
                break;
            case ZoneStepKind.Pair:
                Pair(Narrow(place), products, money);
                break;
            case ZoneStepKind.Ladder:
                Require(index == 0, "bounds all prices, and so must be the only step");
                Reach(new Tolling<T>(shop, money, Require).Bound(Narrow(place).Buyers, inquiry.Deadline));
                break;
            case ZoneStepKind.End:
                Require(zone.IsEmpty || place.Bound is not null, "ends a zone that has no bound");
                Reach(zone.IsEmpty ? null : place.Bound);
                break;
            case ZoneStepKind.Crowded:
                var stock = products.Aggregate(Int128.Zero, (sum, product) => sum + shop.Stocks[product]);
                Require(Narrow(place).Buyers.Confined(products) > stock, "calls products crowded that have stock enough");
                break;
            case ZoneStepKind.Seated:
                Require(money.Length == 1, "needs one amount");
                var holds = RestsOnSearch
                    ? null
                    : WholeSeating<T>.StaysWithin(money[0], shop, zone, Narrow(place).Buyers, MostWays, inquiry.Deadline);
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

    private void Cut(Place place, int[] products, T limit)
    {
        var step = shop.StepBetween(products[0], products[1]);
        var most = Shop<T>.RoundDown(limit, step);
        var upper = place.Zone.Copy();
        upper.Limit(products[1], products[0], checked(-most - step));
        place.Zone.Limit(products[0], products[1], most);
        _pending.Push(place with { Zone = upper });
        _pending.Push(place with { Shelf = upper.IsEmpty ? place.Shelf : place.Shelf + 1 });
    }

    private void Weigh(Place place, int[] trimmed, T[] money)
    {
        var (zone, buyers, bound, _) = place;
        Require(!trimmed.Contains(0), "trims the price of nothing");
        Require(money.Length == (2 * trimmed.Length) + buyers.Count, "needs one weight for each kind of undecided buyer");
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

        _pending.Push(place with { Bound = T.Min(bound ?? whole, whole) });
    }

    private void Pair(Place place, int[] products, T[] money)
    {
        var (zone, buyers, bound, _) = place;
        var size = shop.Ticks.Length;
        var limits = products.Length / 2;
        Require(products.Length % 2 == 0 && money.Length == limits + (size * (size - 1) / 2), "needs one amount for each limit and pair");
        Dictionary<(int, int), T> kept = [];
        for (var index = 0; index < limits; index++)
        {
            var (product, other) = (products[2 * index], products[(2 * index) + 1]);
            Require(product != other && kept.TryAdd((product, other), money[index]), "names a product or a limit twice");
        }

        var (whole, outside) = new Pairing<T>(shop, zone, buyers).Bound(money[limits..], kept);
        Reach(outside);
        foreach (var ((product, other), most) in kept)
        {
            zone.Limit(product, other, most);
        }

        _pending.Push(place with { Bound = T.Min(bound ?? whole, whole) });
    }

    private Place Narrow(Place place)
    {
        while (_shelves.Count <= place.Shelf)
        {
            _shelves.Add(new Undecided<T>(shop.Ticks.Length));
        }

        var buyers = _shelves[place.Shelf].Narrow(place.Buyers, place.Zone);
        return place with { Buyers = buyers };
    }

    private T[] MoneyOf(ZoneStep step)
    {
        Require(step.LargeMoney?.All(amount => amount.Denominator.IsOne) != false, "has an amount that is not whole");
        return step.LargeMoney is { } large
            ? Array.ConvertAll(large, amount => T.CreateChecked(amount.Numerator))
            : Array.ConvertAll(step.Money, T.CreateChecked);
    }

    private void Reach(T? bound) => Highest = T.Max(Highest, bound ?? Highest);

    private void Require(bool holds, string otherwise) => outline.Require(holds, _step, otherwise);

    /// <summary>A zone that is still to be bounded.</summary>
    /// <param name="Zone">Its prices.</param>
    /// <param name="Buyers">Those of a zone that holds it.</param>
    /// <param name="Bound">The least of all zones that hold it.</param>
    /// <param name="Shelf">Where its own buyers may be written. Zones that wait under it have theirs on earlier shelves.</param>
    private readonly record struct Place(Region<T> Zone, Undecided<T> Buyers, T? Bound, int Shelf);
}
