using System.Numerics;
using SellingInteractive.Solving.ManyProducts.Ascending;

namespace SellingInteractive.Solving.ManyProducts.Searching;

/// <summary>
/// Problem: the best semi equilibrium under a root node. Method: best bound first. A node's ascent gives its bound, and it
/// branches on whether a split buyer takes a product. Promise: doubles discard a node only by a margin above their error;
/// every closer call is repeated exactly.
/// </summary>
internal sealed class BranchAndBound<T>
    where T : struct, IBinaryInteger<T>
{
    private const int Candidates = 4;

    private readonly Workbench<T> _bench;
    private readonly BestKnown _best;
    private readonly OpenNodes _open;
    private Node? _current;
    private double _abandoned;

    public BranchAndBound(Workbench<T> bench, BestKnown best, Node root)
    {
        (_bench, _best, _open) = (bench, best, new OpenNodes(root.Prices.Length));
        Add(root);
    }

    public bool IsFinished => Top is not { } top || top.Bound < _best.Cutoff;

    /// <summary>No assignment that is better than the best known has a greater utility; 0 when there is none.</summary>
    public double Bound =>
        Math.Max(_abandoned, Math.Max(_current?.Bound ?? 0, Top?.Bound ?? 0)) is var bound && bound < _best.Cutoff ? 0 : bound;

    public Node? Top => _open.Best;

    /// <summary>
    /// Seeks better answers only: it follows each branch to its end and skips the exact work, so its bound proves nothing.
    /// </summary>
    public bool IsScout { get; init; }

    /// <summary>Expands the best node, and goes on down from it while that looks good and the bench's work is under the goal.</summary>
    public void Step(long workGoal)
    {
        var node = _current = _open.Take();
        if (node.Bound >= _best.Cutoff && node.Ceiling.Exact > _best.Utility)
        {
            if (node.NeedsExact)
            {
                ExpandExactly(node);
            }
            else
            {
                Expand(node, workGoal);
            }
        }

        _current = null;
    }

    private static Node At(Ascent<T> ascent, Node parent) =>
        parent with
        {
            Prices = Array.ConvertAll(ascent.Prices, price => price.Near),
            Error = ascent.Error,
            Bound = Math.Min(parent.Bound, ascent.Bound()),
        };

    private static Node Child(Node parent, Tier tier, int edge, bool takes) =>
        parent with
        {
            Restrictions = new Restriction(tier.Rows[tier.Owners[edge]], tier.Products[edge], takes, parent.Restrictions),
            NeedsExact = false,
        };

    private void Add(Node node)
    {
        if (node.Bound >= _best.Cutoff && !(IsScout && node.NeedsExact))
        {
            _open.Add(node);
        }
    }

    private void AddBothChildren(Node node, Tier tier, int edge)
    {
        Add(Child(node, tier, edge, takes: true));
        Add(Child(node, tier, edge, takes: false));
    }

    private void BranchOnSeesaw(Ascent<T> ascent, Node node) => AddBothChildren(node, ascent.Tier, ascent.Ties.Seesaw.Edge!.Value);

    private void Expand(Node node, long workGoal)
    {
        var (end, width, inDoubt) = _bench.Settle(
            Array.ConvertAll(node.Prices, price => new Real(price)),
            node.Error,
            node.Restrictions,
            node.Width,
            _best.Cutoff,
            stopInDoubt: true
        );
        var ascent = _bench.AscentAt(width);
        while (!inDoubt && end == AscentEnd.Balanced)
        {
            node = At(ascent, node with { Width = width });
            if (node.Bound < _best.Cutoff)
            {
                return;
            }

            // Only exact arithmetic can tell such a bound from the best known, or close a node that has a solution.
            var isCloseCall = node.Bound < _best.Cutoff * (1 + 1e-10 + (4 * node.Error));
            var split = isCloseCall ? [] : _bench.Unsplit(ascent);
            if (split.Count == 0)
            {
                if (!isCloseCall)
                {
                    _best.Offer(ascent.Network.Choices(), width);
                }

                break;
            }

            _bench.OfferRoundingIfDue(ascent, width, _best);
            var (better, worse, edge) = Branch(ascent, node, split, workGoal);
            Add(worse);
            if (!IsWorthFollowing(better) || better.Width != width || _bench.Work >= workGoal)
            {
                Add(better);
                return;
            }

            node = node with { Restrictions = better.Restrictions };
            ascent.Restrict(edge, better.Restrictions!.Takes);
            (end, inDoubt) = (ascent.Run(_best.Cutoff), ascent.Ties.InDoubt);
            if (end == AscentEnd.Tired)
            {
                Add(better);
                return;
            }
        }

        if (!inDoubt && end == AscentEnd.Seesawing)
        {
            BranchOnSeesaw(ascent, At(ascent, node with { Width = width }));
        }
        else if (inDoubt || end != AscentEnd.CutOff)
        {
            Add(node with { NeedsExact = true });
        }
    }

    // Going on down is cheaper than loading another node, so a child need only be near the best.
    private bool IsWorthFollowing(Node child) =>
        child.Bound >= _best.Cutoff && (IsScout || Top is not { } top || child.Bound >= top.Bound - (0.25 * (top.Bound - _best.Cutoff)));

    // Tries both children of the most evenly split large buyers, and takes the buyer whose children lose most.
    private (Node Better, Node Worse, int Edge) Branch(Ascent<T> ascent, Node node, List<int> split, long workGoal)
    {
        var network = ascent.Network;
        var edges = split
            .Select(network.MainEdge)
            .OrderByDescending(edge => network.Budgets[ascent.Tier.Owners[edge]] - network.Flows[edge])
            .Take(IsScout ? 1 : Candidates)
            .ToList();
        var (choice, bestScore) = ((node, node, -1), -1.0);
        foreach (var edge in edges.TakeWhile((_, tried) => tried == 0 || _bench.Work < workGoal))
        {
            var (takes, leaves) = (Probe(ascent, node, edge, takes: true), Probe(ascent, node, edge, takes: false));
            var (better, worse) = takes.Bound >= leaves.Bound ? (takes, leaves) : (leaves, takes);
            if (worse.Bound < _best.Cutoff)
            {
                return (better, worse, edge);
            }

            var least = 1e-3 * (node.Bound - _best.Cutoff);
            var score = Math.Max(least, node.Bound - better.Bound) / node.Bound * (Math.Max(least, node.Bound - worse.Bound) / node.Bound);
            (choice, bestScore) = score > bestScore ? ((better, worse, edge), score) : (choice, bestScore);
        }

        return choice;
    }

    private Node Probe(Ascent<T> ascent, Node node, int edge, bool takes)
    {
        var (child, before) = (Child(node, ascent.Tier, edge, takes), ascent.Save());
        ascent.Restrict(edge, takes);
        var end = ascent.Run(_best.Cutoff);
        child = ascent.Ties.InDoubt ? child : At(ascent, child) with { Width = node.Width + (end == AscentEnd.OutOfReach ? 1 : 0) };
        ascent.Restore(before);
        return child;
    }

    private void ExpandExactly(Node node)
    {
        var floors = Array.ConvertAll(node.Prices, price => new Real((Rational)(price * (1 - node.Error - 1e-15))));
        var (end, width, _) = _bench.Settle(floors, 0, node.Restrictions, node.Width, _best.Cutoff, stopInDoubt: false);
        var ascent = _bench.AscentAt(width);
        if (end == AscentEnd.Creeping)
        {
            AddBothChildren(node with { Width = width }, ascent.Tier, ascent.Restricted.CreepingEdge);
        }

        if (end == AscentEnd.Seesawing)
        {
            BranchOnSeesaw(ascent, node with { Width = width });
        }

        if (end != AscentEnd.Balanced)
        {
            _abandoned = end == AscentEnd.GaveUp ? Math.Max(_abandoned, node.Bound) : _abandoned;
            return;
        }

        node = At(ascent, node) with { Error = 1e-15, Width = width, Ceiling = new Real(ascent.ExactUtility()) };
        if (node.Ceiling.Exact <= _best.Utility)
        {
            return;
        }

        if (_bench.Unsplit(ascent) is [var buyer, ..])
        {
            AddBothChildren(node, ascent.Tier, ascent.Network.MainEdge(buyer));
            return;
        }

        // The assignment falls short of the bound only if the budgets were rounded to the unit.
        _best.Offer(ascent.Network.Choices(), width);
        _abandoned = node.Ceiling.Exact <= _best.Utility ? _abandoned : Math.Max(_abandoned, node.Bound);
    }
}
