using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solving.SubsetSums;

namespace SellingInteractive.Solving.Placing;

/// <summary>
/// Problem: a set of products that fits, in a tie graph with cycles. This is the NP-hard part, and the only place that branches.
/// Promise: exact, in whole numbers, unless the work runs out. Method: random dives that fill one product at a time, in turn with
/// ever longer complete searches that branch where products were oversold most often.
/// </summary>
internal sealed class FitSearch<T>(TieGraph<T> graph, WorkMeter work, ulong seed = 1)
    where T : struct, IBinaryInteger<T>
{
    private readonly double[] _conflicts = new double[graph.ProductCount];
    private readonly NearbySubsets<T> _subsets = new(seed, work);
    private SplitMix _random = new(seed + 1);
    private Candidates<T> _state = null!;
    private Unsplitter<T> _unsplitter = null!;
    private T[] _capacities = [];
    private int _soldOut;
    private int _probed;

    // Head counts double the cost of a step, and tell little where products hold many, so only some turns use them.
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
    public Fit<T> Find(T[] capacities, long effort)
    {
        Start(capacities, soldOut: -1);
        var isDecided = true;
        while (_state.Count > 0)
        {
            // No buyer leaves a closed set, so it can be decided alone.
            var (mark, closed) = (_state.Mark, ClosedSet());
            Exclude(product => !closed[product]);
            var end = Search(effort);
            if (end == End.Found)
            {
                return Fit<T>.Of(graph, _state);
            }

            isDecided &= end == End.Refuted;
            _state.Undo(mark);
            Exclude(product => closed[product]);
        }

        return Fit<T>.None(isDecided);
    }

    /// <summary>A way to fit all the products, in which one of them is exactly full.</summary>
    public Fit<T> FindAll(T[] capacities, int soldOut, long effort)
    {
        Start(capacities, soldOut);
        var end = IsHopeful() ? Search(effort) : End.Refuted;
        return end == End.Found ? Fit<T>.Of(graph, _state) : Fit<T>.None(end == End.Refuted);
    }

    private void Start(T[] capacities, int soldOut)
    {
        (_capacities, _soldOut, _state) = (capacities, soldOut, new Candidates<T>(graph, capacities, maySplit: false, work));
        _countedFrom = [];
        _unsplitter = new Unsplitter<T>(graph, _state.Flow, _subsets, soldOut);
        _state.Deduce();
    }

    private void Exclude(Predicate<int> isOut)
    {
        for (var product = 0; product < graph.ProductCount; product++)
        {
            if (isOut(product))
            {
                _state.Exclude(product);
            }
        }

        _state.Deduce();
    }

    // A product leads to all that its buyers may take. The last root of a sweep against those arrows lies in a least closed set.
    private bool[] ClosedSet()
    {
        var (seen, last) = (new bool[graph.ProductCount], 0);
        for (var product = 0; product < seen.Length; product++)
        {
            if (_state.IsIn[product] && !seen[product])
            {
                Spread(last = product, seen, forward: false);
            }
        }

        Array.Clear(seen);
        Spread(last, seen, forward: true);
        return seen;
    }

    private void Spread(int root, bool[] seen, bool forward)
    {
        var (pending, isAllowed) = (new Stack<int>([root]), _state.Flow.IsAllowed);
        seen[root] = true;
        for (var count = 1; count < _state.Count && pending.TryPop(out var product); )
        {
            foreach (var edge in graph.Edges.Of(product))
            {
                var buyer = graph.Edges.Owners[edge];
                work.Add(4);
                for (var other = graph.Starts[buyer]; other < graph.Starts[buyer + 1]; other++)
                {
                    if (isAllowed[forward ? other : edge] && graph.Products[other] is var next && _state.IsIn[next] && !seen[next])
                    {
                        (seen[next], count) = (true, count + 1);
                        pending.Push(next);
                    }
                }
            }
        }
    }

    private End Search(long effort)
    {
        (_probed, _countedFrom) = (0, []);
        var (mark, deadline) = (_state.Mark, work.Spent + effort + (effort / 200 * graph.Products.Length));
        for (var (turn, turns) = (5_000L + (30L * graph.Products.Length), 0); work.Spent < deadline; turn += turn / 2)
        {
            List<int> counted =
                ++turns % 2 == 0 && graph.BuyerCount < 4 * graph.ProductCount
                    ? [0, graph.BuyerCount / 2, _random.Below(graph.BuyerCount)]
                    : [];
            for (var way = 0; way < 4; way++)
            {
                _countedFrom = way is 0 or 3 ? counted : [];
                var end = way switch
                {
                    0 => Branch(work.Spent + turn, largestFirst: false),
                    1 when !graph.HasLargeClasses && _soldOut < 0 => Repair(2 * turn),
                    2 when graph.CanFillProducts => FillProducts(4 * turn),
                    3 => Branch(work.Spent + turn, largestFirst: true),
                    _ => End.Open,
                };
                _state.OnStuck = null;
                if (end != End.Open)
                {
                    return end;
                }

                _state.Undo(mark);
            }

            if (_state.Count == 2 && _soldOut < 0)
            {
                return DivideBetweenTwo();
            }

            if (!Probe(work.Spent + (2 * turn)))
            {
                return End.Refuted;
            }

            mark = _state.Mark;
        }

        return End.Open;
    }

    private End FillProducts(long effort) =>
        new ProductFilling<T>(graph, _state, _subsets, _random.Next(), work).Run(IsHopeful, _unsplitter, work.Spent + effort)
            ? End.Found
            : End.Open;

    // One product takes the most that it can, which leaves the other the least.
    private End DivideBetweenTwo()
    {
        var (product, flow) = (Array.IndexOf(_state.IsIn, true), _state.Flow);
        var pool = _state.FreeEdges(product);
        var room = BigInteger.CreateChecked(pool.Aggregate(flow.Room(product), (sum, edge) => sum + flow.Flows[edge]));
        T[] budgets = [.. pool.Select(edge => graph.Budgets[graph.Edges.Owners[edge]])];
        var division = Divider.Search(budgets, 1, new Balance(room, 0, 1, room + 1), work.Clock, null);
        for (var i = 0; i < pool.Count; i++)
        {
            _state.Decide(pool[i], division.Taken[i]);
        }

        return IsHopeful() ? End.Found
            : division.ReachedTimeLimit ? throw new TimeoutException()
            : End.Refuted;
    }

    // Forbids each edge whose use alone rules everything out, largest budget first. False when nothing is left.
    private bool Probe(long deadline)
    {
        for (var count = 0; count < graph.Products.Length && work.Spent < deadline; count++)
        {
            var (edge, mark) = (_probed = (_probed + graph.Products.Length - 1) % graph.Products.Length, _state.Mark);
            if (_state.IsFree(edge) && _state.Flow.Flows[edge] != graph.Budgets[graph.Edges.Owners[edge]])
            {
                _state.Decide(edge, takes: true);
                var isHopeful = IsHopeful();
                _state.Undo(mark);
                if (!isHopeful)
                {
                    _state.Decide(edge, takes: false);
                }

                if (!IsHopeful())
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool IsHopeful()
    {
        _state.Deduce();
        while (_state.Count > 0 && _countedFrom.Exists(first => HeadCount.Exclude(graph, _state, first, work)))
        {
            _state.Deduce();
        }

        return _soldOut < 0 ? _state.Count > 0 : _state.Count == graph.ProductCount && TryFill(_soldOut);
    }

    private bool TryFill(int product)
    {
        var flow = _state.Flow;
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
        _state.OnStuck = stuck => stuck.ForEach(product => _conflicts[product] += 1.0 / stuck.Count);
        while (work.Spent < deadline)
        {
            if (IsHopeful())
            {
                if (_unsplitter.Run(exchanges: largestFirst, stopsAtFirst: true) is not [_, ..] split)
                {
                    return End.Found;
                }

                var buyer = largestFirst
                    ? split[0]
                    : graph.Edges.Owners[
                        _state.FreeEdges(
                            _state.Flow.ProductsOf(split).MaxBy(product => (_conflicts[product] + 0.1) / _state.FreeEdges(product).Count)
                        )[^1]
                    ];
                var edge = _state.Flow.MainEdge(buyer);
                untried.Push((_state.Mark, edge));
                _state.Decide(edge, takes: true);
            }
            else if (untried.TryPop(out var branch))
            {
                _state.Undo(branch.Mark);
                _state.Decide(branch.Edge, takes: false);
            }
            else
            {
                return End.Refuted;
            }
        }

        _state.Deduce();
        return End.Open;
    }

    // Where the whole will not fit, the rest may, without the product that is hardest to relieve.
    private End Repair(long effort)
    {
        for (var tries = 0; tries < 3 && IsHopeful(); tries++)
        {
            var (repair, mark) = (new LocalRepair<T>(graph, _state), _state.Mark);
            work.Add(5 * graph.Products.Length);
            _ = repair.Run(work.Spent + effort, ref _random, work);
            foreach (var edge in repair.Chosen)
            {
                if (_state.IsFree(edge))
                {
                    _state.Decide(edge, takes: true);
                }
            }

            if (IsHopeful())
            {
                return End.Found;
            }

            _state.Undo(mark);
            _state.Exclude(repair.Hardest);
        }

        _state.Deduce();
        return End.Open;
    }
}
