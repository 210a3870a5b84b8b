using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solving.SubsetSums;

namespace SellingInteractive.Solving.Placing;

/// <summary>
/// Problem: a set of products that fits, in a tie graph with cycles. This is the NP-hard part, and the only place that branches.
/// Promise: exact, in whole numbers, unless the work runs out. Method: random dives that fill one product at a time, in turn with
/// ever longer complete searches that branch where products were oversold most often.
/// </summary>
internal sealed class FitSearch<T>(TieGraph<T> graph, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    private readonly double[] _conflicts = new double[graph.ProductCount];
    private readonly NearbySubsets<T> _subsets = new(1, work);
    private SplitMix _random = new(2);
    private Candidates<T> _state = null!;
    private Unsplitter<T> _unsplitter = null!;
    private T[] _capacities = [];
    private int _soldOut;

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
        var (mark, deadline) = (_state.Mark, work.Spent + effort);
        for (var (round, turn) = (0, 200L * graph.ProductCount); ; round++, turn += turn / 2)
        {
            _state.OnConflict = null;
            var divesEnd = work.Spent + (turn / 2);
            do
            {
                if (Dive())
                {
                    return End.Found;
                }

                _state.Undo(mark);
            } while (work.Spent < Math.Min(divesEnd, deadline));

            _state.OnConflict = (product, share) => _conflicts[product] += share;
            turn = Math.Max(turn, work.Spent - divesEnd);
            if (Branch(work.Spent + turn) is var end && (end != End.Open || work.Spent >= deadline))
            {
                return end;
            }

            _state.Undo(mark);
        }
    }

    private bool IsHopeful()
    {
        _state.Deduce();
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

    private End Branch(long deadline)
    {
        Stack<(int Mark, int Edge, bool Takes)> untried = [];
        while (work.Spent < deadline)
        {
            if (IsHopeful())
            {
                if (_unsplitter.Run(exchanges: false) is not [_, ..] split)
                {
                    return End.Found;
                }

                var product = ProductsOf(split).MaxBy(product => (_conflicts[product] + 0.1) / FreeEdges(product).Count);
                var edge = _state.Flow.MainEdge(graph.Edges.Owners[FreeEdges(product)[^1]]);
                untried.Push((_state.Mark, edge, false));
                _state.Decide(edge, takes: true);
            }
            else if (untried.TryPop(out var branch))
            {
                _state.Undo(branch.Mark);
                _state.Decide(branch.Edge, branch.Takes);
            }
            else
            {
                return End.Refuted;
            }
        }

        _state.Deduce();
        return End.Open;
    }

    // Products with few tied buyers go first, while their neighbours can still make up for them.
    private bool Dive()
    {
        while (IsHopeful())
        {
            if (_unsplitter.Run(exchanges: true) is not [_, ..] split)
            {
                return true;
            }

            if (!Fill(ProductsOf(split).MinBy(product => FreeEdges(product).Count * (1 + _random.Fraction()))))
            {
                return false;
            }
        }

        return false;
    }

    private bool Fill(int product)
    {
        var (pool, flow, mark, count) = (FreeEdges(product).ToArray(), _state.Flow, _state.Mark, _state.Count);
        var budgets = Array.ConvertAll(pool, edge => graph.Budgets[graph.Edges.Owners[edge]]);
        var start = Array.ConvertAll(pool, edge => flow.MainEdge(graph.Edges.Owners[edge]) == edge);
        var room = pool.Aggregate(flow.Room(product), (sum, edge) => sum + flow.Flows[edge]);
        foreach (var coreSize in pool.Length <= 8 ? [8] : (int[])[20, 18, 14, 8])
        {
            if (_subsets.Around(budgets, start, coreSize, room, T.Zero, room).FirstOrDefault() is not { } takes)
            {
                continue;
            }

            _state.Undo(mark);
            for (var i = 0; i < pool.Length; i++)
            {
                _state.Decide(pool[i], takes[i]);
            }

            if (IsHopeful() && _state.Count == count)
            {
                break;
            }
        }

        return _state.Mark > mark;
    }

    private List<int> ProductsOf(List<int> buyers)
    {
        List<int> products = [];
        foreach (var buyer in buyers)
        {
            for (var edge = graph.Starts[buyer]; edge < graph.Starts[buyer + 1]; edge++)
            {
                if (!T.IsZero(_state.Flow.Flows[edge]))
                {
                    products.Add(graph.Products[edge]);
                }
            }
        }

        return products;
    }

    private List<int> FreeEdges(int product)
    {
        List<int> free = [];
        foreach (var edge in graph.Edges.Of(product))
        {
            if (_state.IsFree(edge))
            {
                free.Add(edge);
            }
        }

        work.Add(10 + graph.Edges.Of(product).Length);
        return free;
    }
}
