using System.Numerics;
using SellingInteractive.Checking.Claims;
using SellingInteractive.Checking.Revenue.Bounds;
using SellingInteractive.Proofs;

namespace SellingInteractive.Checking.Revenue;

/// <summary>
/// Follows stretches of one group's tree. Every allowed price list lies in a leaf or in a part that was trimmed off, and each is bounded.
/// </summary>
/// <exception cref="OverflowException">The numbers need a wider type.</exception>
internal sealed class TreeWalk<T>(ScaledGroup<T> group, TreeOutline outline, Inquiry inquiry)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The ways of allocation that one leaf may take, about a second's work. A leaf that needs more rests on the search.</summary>
    private const long MostWays = 3_000_000;

    private readonly Stack<Node> _pending = [];
    private readonly List<BuyerKinds<T>> _shelves = [];
    private readonly BuyerBound<T> _buyerBound = new(group);
    private int _step;

    public bool RestsOnSearch { get; private set; }

    /// <summary>The highest bound of all leaves and trimmed parts so far.</summary>
    public T Highest { get; private set; }

    public void Follow(int first, int end)
    {
        _pending.Clear();
        _pending.Push(new Node(group.AllPrices.Copy(), group.Everyone, Bound: null, Shelf: 0));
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
        var node = _pending.Pop();
        var domain = node.Domain;
        var products = step.Products;
        var money = MoneyOf(step);
        Require(Array.TrueForAll(products, product => product >= 0 && product < group.Ticks.Length), "names a product outside its group");
        Require(step.Kind == ZoneStepKind.Pair || products.Distinct().Count() == products.Length, "names a product twice");
        Require(!domain.IsEmpty || step.Kind is ZoneStepKind.End or ZoneStepKind.Searched, "goes on in an empty zone");
        var comparesPrices = step.Kind is ZoneStepKind.Cut or ZoneStepKind.Pair;
        Require(!comparesPrices || group.Ticks.Length - 1 <= Domain<T>.MostProductsToCompare, "compares prices in too large a group");
        switch (step.Kind)
        {
            case ZoneStepKind.Cut:
                Require(products.Length == 2 && money.Length == 1, "needs two products and one amount");
                Cut(node, products, money[0]);
                break;
            case ZoneStepKind.Weigh:
                Weigh(Narrow(node), products, money);
                break;
            case ZoneStepKind.Pair:
                Pair(Narrow(node), products, money);
                break;
            case ZoneStepKind.Ladder:
                Require(index == 0, "bounds all prices, and so must be the only step");
                Reach(new RangeBound<T>(group, money, Require).Bound(Narrow(node).Buyers, inquiry.Deadline));
                break;
            case ZoneStepKind.End:
                Require(domain.IsEmpty || node.Bound is not null, "ends a zone that has no bound");
                Reach(domain.IsEmpty ? null : node.Bound);
                break;
            case ZoneStepKind.Crowded:
                var stock = products.Aggregate(Int128.Zero, (sum, product) => sum + group.Stocks[product]);
                Require(Narrow(node).Buyers.Confined(products) > stock, "calls products crowded that have stock enough");
                break;
            case ZoneStepKind.Seated:
                Require(money.Length == 1, "needs one amount");
                var holds = RestsOnSearch
                    ? null
                    : AllocationBound<T>.StaysWithin(money[0], group, domain, Narrow(node).Buyers, MostWays, inquiry.Deadline);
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

    private void Cut(Node node, int[] products, T limit)
    {
        var step = group.StepBetween(products[0], products[1]);
        var most = ScaledGroup<T>.RoundDown(limit, step);
        var upper = node.Domain.Copy();
        upper.Limit(products[1], products[0], checked(-most - step));
        node.Domain.Limit(products[0], products[1], most);
        _pending.Push(node with { Domain = upper });
        _pending.Push(node with { Shelf = upper.IsEmpty ? node.Shelf : node.Shelf + 1 });
    }

    private void Weigh(Node node, int[] trimmed, T[] money)
    {
        var (domain, buyers, bound, _) = node;
        Require(!trimmed.Contains(0), "trims the price of nothing");
        Require(money.Length == (2 * trimmed.Length) + buyers.Count, "needs one weight for each kind of undecided buyer");
        T[] lows = [.. domain.Lows];
        T[] tops = [.. domain.Tops];
        for (var index = 0; index < trimmed.Length; index++)
        {
            lows[trimmed[index]] = money[2 * index];
            tops[trimmed[index]] = money[(2 * index) + 1];
        }

        var (whole, outside) = _buyerBound.Bound(domain, buyers, money.AsSpan(2 * trimmed.Length), lows, tops);
        Reach(outside);
        foreach (var product in trimmed)
        {
            domain.Limit(0, product, checked(-lows[product]));
            domain.Limit(product, 0, tops[product]);
        }

        _pending.Push(node with { Bound = T.Min(bound ?? whole, whole) });
    }

    private void Pair(Node node, int[] products, T[] money)
    {
        var (domain, buyers, bound, _) = node;
        var size = group.Ticks.Length;
        var limits = products.Length / 2;
        Require(products.Length % 2 == 0 && money.Length == limits + (size * (size - 1) / 2), "needs one amount for each limit and pair");
        Dictionary<(int, int), T> kept = [];
        for (var index = 0; index < limits; index++)
        {
            var (product, other) = (products[2 * index], products[(2 * index) + 1]);
            Require(product != other && kept.TryAdd((product, other), money[index]), "names a product or a limit twice");
        }

        var (whole, outside) = new PairBound<T>(group, domain, buyers).Bound(money[limits..], kept);
        Reach(outside);
        foreach (var ((product, other), most) in kept)
        {
            domain.Limit(product, other, most);
        }

        _pending.Push(node with { Bound = T.Min(bound ?? whole, whole) });
    }

    private Node Narrow(Node node)
    {
        while (_shelves.Count <= node.Shelf)
        {
            _shelves.Add(new BuyerKinds<T>(group.Ticks.Length));
        }

        var buyers = _shelves[node.Shelf].Narrow(node.Buyers, node.Domain);
        return node with { Buyers = buyers };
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

    /// <summary>A domain that is still to be bounded.</summary>
    /// <param name="Domain">Its prices.</param>
    /// <param name="Buyers">Those of a domain that holds it.</param>
    /// <param name="Bound">The least of all domains that hold it.</param>
    /// <param name="Shelf">Where its own buyers may be written. Domains that wait under it have theirs on earlier shelves.</param>
    private readonly record struct Node(Domain<T> Domain, BuyerKinds<T> Buyers, T? Bound, int Shelf);
}
