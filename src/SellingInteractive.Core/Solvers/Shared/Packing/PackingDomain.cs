using System.Numerics;
using SellingInteractive.Solvers.Shared.SubsetSum;

namespace SellingInteractive.Solvers.Shared.Packing;

/// <summary>
/// The products that may still belong to a set that fits, and the edges that may still be used. What propagation concludes holds for every
/// such set under the search's decisions, and can be undone. Source: the rules on loads are like those of Shaw (2004).
/// </summary>
internal sealed class PackingDomain<T>
    where T : struct, IBinaryInteger<T>
{
    // A product's room is cut to a sum of its free budgets where they are so few.
    private const int MostBudgetsSummed = 12;

    private readonly TieGraph<T> _graph;
    private readonly WorkMeter _work;
    private readonly T _allMoney;
    private readonly T[] _sure;
    private readonly int[] _options;
    private readonly bool[] _isPending;
    private readonly Queue<int> _pending = [];
    private readonly Stack<int> _toExclude = [];
    private readonly Stack<(int Edge, int Product, T Capacity, bool WasIn)> _trail = [];
    private readonly T[] _free = new T[MostBudgetsSummed];
    private bool _maySplit;

    /// <param name="graph">The products and buyers.</param>
    /// <param name="capacities">Below 0 for a product that is out from the start.</param>
    /// <param name="maySplit">Lets buyers split their money, so that the flow alone decides.</param>
    /// <param name="work">Is charged for every step.</param>
    public PackingDomain(TieGraph<T> graph, T[] capacities, bool maySplit, WorkMeter work)
    {
        _graph = graph;
        _work = work;
        _maySplit = maySplit;
        _sure = [.. graph.Sure];
        _options = new int[graph.BuyerCount];
        _isPending = new bool[graph.ProductCount];
        Flow = new MoneyFlow<T>(graph, capacities, work);
        IsIn = new bool[graph.ProductCount];
        Count = graph.ProductCount;
        _allMoney = SubsetSearch.Total<T>(Flow.Loads);
        for (var buyer = 0; buyer < _options.Length; buyer++)
        {
            _options[buyer] = graph.Starts[buyer + 1] - graph.Starts[buyer];
            _sure[graph.Products[graph.Starts[buyer]]] += _options[buyer] == 1 ? graph.Budgets[buyer] : T.Zero;
        }

        Array.Fill(IsIn, true);
        for (var product = 0; product < Count; product++)
        {
            Revisit(product);
        }
    }

    public MoneyFlow<T> Flow { get; }

    public bool[] IsIn { get; }

    public int Count { get; private set; }

    /// <summary>Hears of each set that is found to be oversold, before it is excluded.</summary>
    public Action<List<int>>? OnOverdemanded { get; set; }

    /// <summary>A point to go back to; take it only after <see cref="Propagate"/>.</summary>
    public int Mark => _trail.Count;

    /// <summary>True for an allowed edge of a buyer who has another.</summary>
    public bool IsFree(int edge) => Flow.IsAllowed[edge] && _options[_graph.Edges.Owners[edge]] > 1;

    /// <summary>Smallest budget first.</summary>
    public List<int> FreeEdges(int product)
    {
        List<int> free = [];
        foreach (var edge in _graph.Edges.Of(product))
        {
            if (IsFree(edge))
            {
                free.Add(edge);
            }
        }

        _work.Add(10 + _graph.Edges.Of(product).Length);
        return free;
    }

    /// <summary>What a product holds beside those who have no other choice.</summary>
    public T RoomForFree(int product) => Flow.Capacities[product] - _sure[product];

    public void Exclude(int product) => _toExclude.Push(product);

    /// <summary>Makes the buyer of a free edge take its product, or not take it.</summary>
    public void Decide(int edge, bool takes)
    {
        var buyer = _graph.Edges.Owners[edge];
        for (var other = _graph.Starts[buyer]; other < _graph.Starts[buyer + 1]; other++)
        {
            if (Flow.IsAllowed[other] && (takes ? other != edge : other == edge))
            {
                Forbid(other);
            }
        }
    }

    /// <summary>Draws every cheap conclusion. The products that stay in can then hold their money, if buyers split it.</summary>
    public void Propagate()
    {
        while (true)
        {
            if (_toExclude.TryPop(out var product))
            {
                Remove(product);
            }
            else if (_pending.TryDequeue(out product))
            {
                _isPending[product] = false;
                Examine(product);
            }
            else if (Count == 0 || Flow.Balance())
            {
                return;
            }
            else
            {
                OnOverdemanded?.Invoke(Flow.Overdemanded);
                Flow.Overdemanded.ForEach(Exclude);
            }
        }
    }

    /// <summary>Lowers the capacities to these, and propagates what follows.</summary>
    public void Limit(T[] capacities, bool maySplit)
    {
        _maySplit = maySplit;
        for (var product = 0; product < capacities.Length; product++)
        {
            if (IsIn[product] && capacities[product] < Flow.Capacities[product])
            {
                SetCapacity(product, capacities[product]);
                Revisit(product);
            }
        }

        Propagate();
    }

    public void Undo(int mark)
    {
        _work.Add(3 * (_trail.Count - mark));
        while (_trail.Count > mark)
        {
            var (edge, product, capacity, wasIn) = _trail.Pop();
            if (edge < 0)
            {
                Count += wasIn && !IsIn[product] ? 1 : 0;
                Flow.Capacities[product] = capacity;
                IsIn[product] = wasIn;
                continue;
            }

            var buyer = _graph.Edges.Owners[edge];
            Flow.IsAllowed[edge] = true;
            _options[buyer]++;
            if (product >= 0)
            {
                _sure[product] -= _graph.Budgets[buyer];
            }
        }
    }

    private void Revisit(int product)
    {
        if (!_isPending[product])
        {
            _isPending[product] = true;
            _pending.Enqueue(product);
        }
    }

    private void SetCapacity(int product, T capacity)
    {
        _trail.Push((-1, product, Flow.Capacities[product], IsIn[product]));
        Flow.Capacities[product] = capacity;
    }

    private void Remove(int product)
    {
        if (!IsIn[product])
        {
            return;
        }

        // Money that is left on a product that is out must not count as overselling it.
        SetCapacity(product, _allMoney);
        IsIn[product] = false;
        Count--;
        foreach (var edge in _graph.Edges.Of(product))
        {
            if (Flow.IsAllowed[edge])
            {
                Forbid(edge);
            }
        }
    }

    private void Forbid(int edge)
    {
        var buyer = _graph.Edges.Owners[edge];
        var last = -1;
        Flow.Forbid(edge);
        Revisit(_graph.Products[edge]);
        _work.Add(6);
        var options = --_options[buyer];
        for (var other = _graph.Starts[buyer]; options < 2 && other < _graph.Starts[buyer + 1]; other++)
        {
            if (options == 0)
            {
                // A set that fits must allocate every buyer with an edge into it, even a forbidden edge.
                Exclude(_graph.Products[other]);
            }
            else if (Flow.IsAllowed[other])
            {
                last = _graph.Products[other];
                _sure[last] += _graph.Budgets[buyer];
                Revisit(last);
            }
        }

        _trail.Push((edge, last, T.Zero, false));
    }

    private void Examine(int product)
    {
        if (_maySplit || !IsIn[product])
        {
            return;
        }

        var room = RoomForFree(product);
        if (T.IsNegative(room))
        {
            OnOverdemanded?.Invoke([product]);
            Exclude(product);
            return;
        }

        var most = MostThatFits(product, room);
        if (most < room)
        {
            SetCapacity(product, _sure[product] + most);
        }
    }

    // Forbids those who are too large for the room, and bounds how much of it the others can fill.
    private T MostThatFits(int product, T room)
    {
        var edges = _graph.Edges.Of(product);
        var count = 0;
        var total = T.Zero;
        var at = edges.Length - 1;
        for (; at >= 0 && count <= MostBudgetsSummed; at--)
        {
            if (!IsFree(edges[at]))
            {
                continue;
            }

            var budget = _graph.Budgets[_graph.Edges.Owners[edges[at]]];
            if (budget > room)
            {
                Forbid(edges[at]);
            }
            else if (count++ < MostBudgetsSummed)
            {
                _free[count - 1] = budget;
                total += budget;
            }
        }

        _work.Add(5 + edges.Length - at);
        if (count <= MostBudgetsSummed)
        {
            return total <= room ? total : room - LeastLeft(0, count, room, total, room);
        }

        var common = T.Zero;
        for (at = 0; at < edges.Length && common != T.One; at++)
        {
            common = IsFree(edges[at]) ? Divisors.GreatestCommon(_graph.Budgets[_graph.Edges.Owners[edges[at]]], common) : common;
        }

        _work.Add(2 * at);
        return room - (room % common);
    }

    private T LeastLeft(int next, int count, T room, T rest, T best)
    {
        for (; next < count && rest > room && !T.IsZero(best); rest -= _free[next++])
        {
            _work.Add(1);
            best = _free[next] <= room ? LeastLeft(next + 1, count, room - _free[next], rest - _free[next], best) : best;
        }

        return rest <= room ? T.Min(best, room - rest) : best;
    }
}
