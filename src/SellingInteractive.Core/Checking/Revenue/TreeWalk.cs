using System.Numerics;
using SellingInteractive.Checking.Claims;
using SellingInteractive.Checking.Revenue.Bounds;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;

namespace SellingInteractive.Checking.Revenue;

/// <summary>
/// Follows stretches of one group's tree. Every allowed price list lies in a leaf or in a part that a step drops, and each is bounded.
/// </summary>
/// <exception cref="OverflowException">The numbers need a wider type.</exception>
internal sealed class TreeWalk<T>(ScaledGroup<T> group, TreeOutline outline, Inquiry inquiry)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The allocations that one leaf may try, about a second's work. A leaf that needs more rests on the search.</summary>
    private const long MostWays = 3_000_000;

    /// <summary>The check of a fresh answer has no deadline, so it spends less once it is late, or rests on a search anyway.</summary>
    private const long MostWaysInHaste = 10_000;

    /// <summary>Each holds its domain in memory, unless its upper side is empty. The solver's trees have far fewer.</summary>
    private const int MostOpenBranches = 2_000;

    private readonly Stack<Node> _pending = [];
    private readonly List<BuyerKinds<T>> _shelves = [];
    private readonly BuyerBound<T> _buyerBound = new(group);
    private int _step;

    public bool RestsOnSearch { get; private set; }

    /// <summary>The highest bound of all leaves and dropped parts so far. It stays under 0 while none holds valid prices.</summary>
    public T Highest { get; private set; } = -T.One;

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
        Require(!node.Domain.IsEmpty || step is EndStep or SearchedStep or DamagedStep, "goes on in an empty domain");
        var comparesPrices = step is BranchStep or PairBoundStep or EnumerationStep;
        Require(!comparesPrices || group.Size - 1 <= Domain<T>.MostProductsToCompare, "compares prices in too large a group");
        switch (step)
        {
            case BranchStep branch:
                Branch(node, branch.Limit.As<T>());
                break;
            case BuyerBoundStep byBuyer:
                BoundByBuyer(Narrow(node), byBuyer);
                break;
            case PairBoundStep byPair:
                BoundByPair(Narrow(node), byPair);
                break;
            case RangeBoundStep byRange:
                Require(index == 0, "bounds all prices, and so must be the only step");
                Reach(new RangeBound<T>(group, byRange, Require).Bound(group.BeyondSureSurplus(), inquiry.Deadline));
                break;
            case EndStep:
                Require(node.Domain.IsEmpty || node.Bound is not null, "ends a domain that has no bound");
                Reach(node.Domain.IsEmpty ? null : node.Bound);
                break;
            case OverdemandStep leaf:
                Require(Narrow(node).Buyers.Overdemand(leaf.Products, group.Stocks), "calls products crowded that have stock enough");
                break;
            case AllocationStep leaf:
                BoundByAllocation(node, T.CreateChecked(leaf.Bound));
                break;
            case EnumerationStep leaf:
                BoundByEnumeration(Narrow(node), T.CreateChecked(leaf.Bound));
                break;
            case SearchedStep leaf:
                RestsOnSearch = true;
                Reach(T.CreateChecked(leaf.Bound));
                break;
            default:
                Require(false, ((DamagedStep)step).Cause);
                break;
        }
    }

    private void Branch(Node node, DifferenceLimit<T> limit)
    {
        Require(node.Shelf < MostOpenBranches, $"nests more than {Readable.Count(MostOpenBranches)} cuts, which is the limit");
        var upper = node.Domain.Copy();
        group.Restrict(upper, limit.Other, limit.Product, checked(-limit.Most - T.One));
        group.Restrict(node.Domain, limit.Product, limit.Other, limit.Most);
        _pending.Push(node with { Domain = upper });
        _pending.Push(node with { Shelf = upper.IsEmpty ? node.Shelf : node.Shelf + 1 });
    }

    private void BoundByBuyer(Node node, BuyerBoundStep step)
    {
        Require(Array.TrueForAll(step.Kept, kept => kept.Product != 0), "tightens the price of nothing");
        Require(step.Multipliers.Count == node.Buyers.Count, "needs one multiplier for each kind of undecided buyer");
        T[] lows = [.. node.Domain.Lows];
        T[] tops = [.. node.Domain.Tops];
        foreach (var kept in step.Kept)
        {
            lows[kept.Product] = T.CreateChecked(kept.Low);
            tops[kept.Product] = T.CreateChecked(kept.Top);
        }

        var (whole, outside) = _buyerBound.Bound(node.Domain, node.Buyers, step.Multipliers.ToArray<T>(), lows, tops);
        foreach (var (product, _, _) in step.Kept)
        {
            node.Domain.Restrict(0, product, checked(-lows[product]));
            node.Domain.Restrict(product, 0, tops[product]);
        }

        GoOn(node, whole, outside);
    }

    private void BoundByPair(Node node, PairBoundStep step)
    {
        Dictionary<(int, int), T> kept = [];
        foreach (var (product, other, most) in step.Kept)
        {
            Require(product != other && kept.TryAdd((product, other), T.CreateChecked(most)), "names a product or a limit twice");
        }

        var bound = new PairBound<T>(group, node.Domain, node.Buyers);
        var (whole, outside) = bound.Bound(step.StockMultipliers.ToArray<T>(), step.DifferenceMultipliers.ToArray<T>(), kept);
        foreach (var ((product, other), most) in kept)
        {
            node.Domain.Restrict(product, other, most);
        }

        GoOn(node, whole, outside);
    }

    private void BoundByAllocation(Node node, T bound)
    {
        long MostWaysNow() => inquiry.IsFresh && (RestsOnSearch || inquiry.IsLate()) ? MostWaysInHaste : MostWays;
        var holds = new AllocationBound<T>(group, node.Domain, Narrow(node).Buyers).StaysWithin(bound, MostWaysNow, inquiry.Deadline);
        Require(holds != false, "gives a bound that an allocation beats");
        RestsOnSearch |= holds is null;
        Reach(bound);
    }

    private void BoundByEnumeration(Node node, T bound)
    {
        Require(Enumeration<T>.Suits(node.Buyers), $"has more than {Enumeration<T>.MostBuyers} undecided buyers");
        var enumeration = new Enumeration<T>(group, node.Buyers, inquiry.Deadline);
        Require(enumeration.StaysWithin(bound, node.Domain), "gives a bound that some choices of its buyers may beat");
        Reach(bound);
    }

    // The prices that a step drops are a leaf. Those that it keeps wait for the next step.
    private void GoOn(Node kept, T boundOfWhole, T? boundOfDropped)
    {
        Reach(boundOfDropped);
        _pending.Push(kept with { Bound = T.Min(kept.Bound ?? boundOfWhole, boundOfWhole) });
    }

    private Node Narrow(Node node)
    {
        while (_shelves.Count <= node.Shelf)
        {
            _shelves.Add(new BuyerKinds<T>(group.Size));
        }

        var buyers = _shelves[node.Shelf].Narrow(node.Buyers, node.Domain);
        return node with { Buyers = buyers };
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
