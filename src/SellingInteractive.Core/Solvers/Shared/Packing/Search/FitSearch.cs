using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Shared.Packing.Heuristics;
using SellingInteractive.Solvers.Shared.SubsetSum;

namespace SellingInteractive.Solvers.Shared.Packing.Search;

/// <summary>
/// Problem: a set of products that fits, in a tie graph with cycles. This is bin packing with allowed bins, and the NP-hard part.
/// Method: backtracking with ever longer restarts, which alone may refute, in turn with primal heuristics, whose allocations
/// <see cref="PackingDomain{T}"/> must confirm.
/// Promise: exact, in whole numbers, unless the work runs out. Cost: exponential at worst.
/// Source: it branches where conflicts were, after Boussemart, Hemery, Lecoutre and Saïs (2004).
/// </summary>
internal sealed class FitSearch<T>(TieGraph<T> graph, WorkMeter work, ulong seed = 1)
    where T : struct, IBinaryInteger<T>
{
    // Each method first gets a turn of this much work, and the turns grow.
    private const long FirstTurn = 5_000;
    private const long FirstTurnPerEdge = 30;

    // How many turns' work each of these gets for one turn of branching.
    private const int TurnsForProbing = 2;
    private const int TurnsForRepair = 2;
    private const int TurnsForFilling = 4;

    private readonly double[] _conflicts = new double[graph.ProductCount];
    private readonly NearbySubsets<T> _subsets = new(seed, work);
    private SplitMix _random = new(seed + 1);
    private PackingDomain<T> _domain = null!;
    private FlowRounding<T> _rounding = null!;
    private T[] _capacities = [];
    private int _soldOut;
    private int _probed;

    // The buyers from whom on heads are counted. That doubles the cost of a step, so only every other turn does it.
    private List<int> _countedFrom = [];

    private enum End
    {
        Found,
        Refuted,
        Open,
    }

    /// <summary>For a connected graph in which nothing can be peeled.</summary>
    public static Fit<T> In(TieGraph<T> part, T[] capacities, long effort, WorkMeter work) =>
        part.HasCycle ? new FitSearch<T>(part, work).Find(capacities, effort) : Fit<T>.None(isDecided: true);

    /// <summary>Any set that fits.</summary>
    public Fit<T> Find(T[] capacities, long effort) => Run(capacities, soldOut: -1, effort);

    /// <summary>A way to fit all the products, in which one of them is exactly full.</summary>
    public Fit<T> FindAll(T[] capacities, int soldOut, long effort) => Run(capacities, soldOut, effort);

    private Fit<T> Run(T[] capacities, int soldOut, long effort)
    {
        _capacities = capacities;
        _soldOut = soldOut;
        _countedFrom = [];
        _domain = new PackingDomain<T>(graph, capacities, maySplit: false, work);
        _rounding = new FlowRounding<T>(graph, _domain.Flow, _subsets, soldOut);
        var end = IsConsistent() ? Search(effort) : End.Refuted;
        return end == End.Found ? Fit<T>.Of(graph, _domain) : Fit<T>.None(end == End.Refuted);
    }

    private End Search(long effort)
    {
        _probed = 0;
        var hasFewBuyers = graph.BuyerCount < PackingEffort.BuyersForHeadCounts * graph.ProductCount;
        var countsHeads = false;
        var deadline = work.Spent + effort + (effort / PackingEffort.EdgesPerSearchEffort * graph.Products.Length);
        for (var turn = FirstTurn + (FirstTurnPerEdge * graph.Products.Length); work.Spent < deadline; turn += turn / 2)
        {
            _countedFrom = countsHeads ? [0, graph.BuyerCount / 2, _random.Below(graph.BuyerCount)] : [];
            countsHeads = hasFewBuyers && !countsHeads;
            var end = TakeTurn(turn);
            if (end != End.Open)
            {
                return end;
            }

            if (_domain.Count == 2 && _soldOut < 0)
            {
                return DivideBetweenTwo();
            }

            if (!Probe(work.Spent + (TurnsForProbing * turn)))
            {
                return End.Refuted;
            }
        }

        return End.Open;
    }

    // Each method starts from the same domain, and leaves its allocation there if it finds one.
    private End TakeTurn(long turn)
    {
        var mark = _domain.Mark;
        Func<End>[] methods =
        [
            () => Branch(work.Spent + turn, largestFirst: false),
            () => TryRepair(TurnsForRepair * turn) ? End.Found : End.Open,
            () => TryFilling(TurnsForFilling * turn) ? End.Found : End.Open,
            () => Branch(work.Spent + turn, largestFirst: true),
        ];
        foreach (var method in methods)
        {
            var end = method();
            _domain.OnOverdemanded = null;
            if (end != End.Open)
            {
                return end;
            }

            _domain.Undo(mark);
        }

        return End.Open;
    }

    private bool TryRepair(long effort) =>
        !graph.HasLargeClasses && _soldOut < 0 && LocalRepair<T>.TryAllocate(graph, _domain, effort, ref _random, work);

    private bool TryFilling(long effort) =>
        graph.CanFillProducts
        && new ProductFilling<T>(graph, _domain, _subsets, _random.Next(), work).Run(IsConsistent, _rounding, work.Spent + effort);

    // One product takes the most that it can, which leaves the other the least.
    private End DivideBetweenTwo()
    {
        var product = Array.IndexOf(_domain.IsIn, true);
        var flow = _domain.Flow;
        var pool = _domain.FreeEdges(product);
        var room = BigInteger.CreateChecked(pool.Aggregate(flow.Room(product), (sum, edge) => sum + flow.Flows[edge]));
        BigInteger[] budgets = [.. pool.Select(edge => BigInteger.CreateChecked(graph.Budgets[graph.Edges.Owners[edge]]))];
        var division = SubsetSumSolver.Divide(budgets, 1, new SumCost(room, 0, 1, room + 1), work.Clock, null);
        for (var i = 0; i < pool.Count; i++)
        {
            _domain.Decide(pool[i], division.Taken[i]);
        }

        if (IsConsistent())
        {
            return End.Found;
        }

        return division.ReachedTimeLimit ? throw new TimeoutException() : End.Refuted;
    }

    // Forbids each edge whose use alone rules everything out, largest budget first. False when nothing is left.
    private bool Probe(long deadline)
    {
        for (var count = 0; count < graph.Products.Length && work.Spent < deadline; count++)
        {
            _probed = (_probed + graph.Products.Length - 1) % graph.Products.Length;
            var edge = _probed;
            var mark = _domain.Mark;
            if (_domain.IsFree(edge) && _domain.Flow.Flows[edge] != graph.Budgets[graph.Edges.Owners[edge]])
            {
                _domain.Decide(edge, takes: true);
                var isConsistent = IsConsistent();
                _domain.Undo(mark);
                if (!isConsistent)
                {
                    _domain.Decide(edge, takes: false);
                }

                if (!IsConsistent())
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool IsConsistent()
    {
        _domain.Propagate();
        while (_domain.Count > 0 && _countedFrom.Exists(first => HeadCount.Exclude(graph, _domain, first, work)))
        {
            _domain.Propagate();
        }

        return _soldOut < 0 ? _domain.Count > 0 : _domain.Count == graph.ProductCount && TryFill(_soldOut);
    }

    private bool TryFill(int product)
    {
        var flow = _domain.Flow;
        foreach (var edge in graph.Edges.Of(product))
        {
            var buyer = graph.Edges.Owners[edge];
            for (var other = graph.Starts[buyer]; flow.IsAllowed[edge] && other < graph.Starts[buyer + 1]; other++)
            {
                flow.Shift(other, edge, T.Min(flow.Flows[other], flow.Room(product)));
            }
        }

        return flow.Loads[product] == _capacities[product];
    }

    private End Branch(long deadline, bool largestFirst)
    {
        Stack<(int Mark, int Edge)> untried = [];
        _domain.OnOverdemanded = overdemanded => overdemanded.ForEach(product => _conflicts[product] += 1.0 / overdemanded.Count);
        while (work.Spent < deadline)
        {
            if (IsConsistent())
            {
                var split = _rounding.Run(exchanges: largestFirst, stopsAtFirst: true);
                if (split.Count == 0)
                {
                    return End.Found;
                }

                var edge = _domain.Flow.MainEdge(largestFirst ? split[0] : BuyerWithMostConflicts(split));
                untried.Push((_domain.Mark, edge));
                _domain.Decide(edge, takes: true);
            }
            else if (untried.TryPop(out var branch))
            {
                _domain.Undo(branch.Mark);
                _domain.Decide(branch.Edge, takes: false);
            }
            else
            {
                return End.Refuted;
            }
        }

        _domain.Propagate();
        return End.Open;
    }

    // The largest free buyer on the product that was oversold most often for its number of them.
    private int BuyerWithMostConflicts(List<int> split)
    {
        var busiest = _domain
            .Flow.ProductsOf(split)
            .MaxBy(product => (_conflicts[product] + PackingEffort.ConflictsAtStart) / _domain.FreeEdges(product).Count);
        return graph.Edges.Owners[_domain.FreeEdges(busiest)[^1]];
    }
}
