using System.Numerics;

namespace SellingInteractive.Checking.Budgets.Packing;

/// <summary>
/// The products that may still belong to a set that fits below a step's prices, and the edges that its buyers may still use. In a set that
/// fits, every item with an edge into the set is allocated in it. Each change is propagated by the rules in docs/proofs.md.
/// </summary>
internal sealed class CheckerDomain<T>
    where T : struct, IBinaryInteger<T>
{
    private const int MostForSubsetSums = 10;
    private const int StepsBetweenLooks = 1 << 14;

    private readonly T[] _money;
    private readonly T[] _divisors;
    private readonly Stack<int> _toExclude = [];
    private readonly Queue<int> _pending = [];
    private readonly bool[] _isPending;
    private readonly List<T> _freeMoney = [];
    private readonly Meter _meter;
    private bool[] _isIn;
    private bool[] _isRequired;
    private bool[] _isAllowed;
    private int[] _options;
    private T[] _capacities;
    private CheckerMoneyFlow<T> _flow;
    private int _count;
    private bool _lostRequired;

    public CheckerDomain(CheckerTieGraph graph, Action deadline)
    {
        Graph = graph;
        _meter = new Meter(deadline);
        _money = [.. graph.Money.Select(T.CreateChecked)];
        _divisors = [.. graph.Divisors.Select(T.CreateChecked)];
        _count = graph.Products.Length;
        _isIn = [.. Enumerable.Repeat(true, _count)];
        _isRequired = new bool[_count];
        _isPending = new bool[_count];
        _isAllowed = [.. Enumerable.Repeat(true, graph.Bins.Count)];
        _options = [.. graph.Rows.Select((_, item) => graph.Starts[item + 1] - graph.Starts[item])];
        _capacities = [.. graph.Products.Select((_, bin) => T.CreateChecked(graph.Capacity(bin, period: null)))];
        _flow = new CheckerMoneyFlow<T>(graph, _isAllowed, _capacities);
        for (var item = 0; item < _money.Length; item++)
        {
            _flow.Allocate(item, _money[item]);
        }

        for (var bin = 0; bin < _count; bin++)
        {
            Revisit(bin);
        }

        Propagate();
    }

    public CheckerTieGraph Graph { get; }

    /// <summary>True when no set is left that has all the required products.</summary>
    public bool IsRefuted => _count == 0 || _lostRequired;

    /// <summary>That of the required products; see <see cref="CheckerTieGraph.JointPeriod"/>.</summary>
    public Rational? Period { get; private set; }

    /// <summary>The steps of work that this set and all its copies have taken.</summary>
    public long Spent => _meter.Spent;

    public bool IsIn(int bin) => _isIn[bin];

    public bool IsRequired(int bin) => _isRequired[bin];

    public bool IsAllowed(int edge) => _isAllowed[edge];

    /// <summary>True for an allowed edge whose item has another.</summary>
    public bool IsFree(int edge) => _isAllowed[edge] && _options[Graph.Owners[edge]] > 1;

    public T Money(int item) => _money[item];

    /// <summary>The money on an edge, in one way to fit the candidates with split money.</summary>
    public T Flow(int edge) => _flow.Flows[edge];

    public CheckerDomain<T> Copy()
    {
        var copy = (CheckerDomain<T>)MemberwiseClone();
        copy._isIn = [.. _isIn];
        copy._isRequired = [.. _isRequired];
        copy._isAllowed = [.. _isAllowed];
        copy._options = [.. _options];
        copy._capacities = [.. _capacities];
        copy._flow = _flow.CopyFor(copy._isAllowed, copy._capacities);
        Spend(50 + _isIn.Length + (_isAllowed.Length / 2));
        return copy;
    }

    public void Exclude(int bin)
    {
        _toExclude.Push(bin);
        Propagate();
    }

    public void Require(int bin)
    {
        MarkRequired(bin);
        Propagate();
    }

    public void Forbid(int edge)
    {
        Close(edge);
        Propagate();
    }

    public void Take(int edge)
    {
        var item = Graph.Owners[edge];
        for (var other = Graph.Starts[item]; other < Graph.Starts[item + 1]; other++)
        {
            if (other != edge)
            {
                Close(other);
            }
        }

        Require(Graph.Bins[edge]);
    }

    /// <summary>
    /// The flow again, with each free buyer of at least this budget as one head, and each product holding as many as it can. True if
    /// that excludes a product.
    /// </summary>
    public bool CountHeads(T smallest)
    {
        bool Counts(int edge) => IsFree(edge) && _money[Graph.Owners[edge]] >= smallest;
        var mostHeads = new T[_capacities.Length];
        for (var bin = 0; bin < mostHeads.Length; bin++)
        {
            var room = Graph.EdgesOf[bin].Where(edge => _isAllowed[edge] && !IsFree(edge)).Aggregate(_capacities[bin], LessBudget);
            foreach (var edge in Graph.EdgesOf[bin].Where(Counts).OrderBy(edge => _money[Graph.Owners[edge]]))
            {
                room = LessBudget(room, edge);
                mostHeads[bin] += T.IsNegative(room) ? T.Zero : T.One;
            }
        }

        var heads = new CheckerMoneyFlow<T>(Graph, _isAllowed, mostHeads);
        foreach (var item in Enumerable.Range(0, _isAllowed.Length).Where(Counts).Select(edge => Graph.Owners[edge]).Distinct())
        {
            heads.Allocate(item, T.One);
        }

        Spend(20 * _isAllowed.Length);
        var overdemanded = heads.Overdemanded(_isIn, Spend);
        overdemanded.ForEach(_toExclude.Push);
        Propagate();
        return overdemanded.Count > 0;
    }

    private T LessBudget(T room, int edge) => room - _money[Graph.Owners[edge]];

    private void MarkRequired(int required)
    {
        _isRequired[required] = true;
        _lostRequired |= !_isIn[required];
        foreach (var edge in Graph.OutrankedBy(required))
        {
            Close(edge);
        }

        var period = Graph.JointPeriod(Period, required);
        for (var bin = 0; period != Period && bin < _capacities.Length; bin++)
        {
            if (_isIn[bin])
            {
                _capacities[bin] = T.Min(_capacities[bin], T.CreateChecked(Graph.Capacity(bin, period)));
                Revisit(bin);
                Spend(300);
            }
        }

        Period = period;
    }

    private void Propagate()
    {
        while (!IsRefuted)
        {
            if (_toExclude.TryPop(out var bin))
            {
                Remove(bin);
            }
            else if (_pending.TryDequeue(out bin))
            {
                _isPending[bin] = false;
                Examine(bin);
            }
            else
            {
                _flow.Overdemanded(_isIn, Spend).ForEach(_toExclude.Push);
                if (_toExclude.Count == 0)
                {
                    return;
                }
            }
        }

        // Copies share these lists, so they are left empty.
        _toExclude.Clear();
        _pending.Clear();
        Array.Clear(_isPending);
    }

    private void Revisit(int bin)
    {
        if (!_isPending[bin])
        {
            _isPending[bin] = true;
            _pending.Enqueue(bin);
        }
    }

    private void Remove(int bin)
    {
        if (_isIn[bin])
        {
            _isIn[bin] = false;
            _count--;
            _lostRequired |= _isRequired[bin];
            Graph.EdgesOf[bin].ForEach(Close);
        }
    }

    private void Close(int edge)
    {
        if (!_isAllowed[edge])
        {
            return;
        }

        var item = Graph.Owners[edge];
        _isAllowed[edge] = false;
        _options[item]--;
        _flow.Vacate(edge);
        Revisit(Graph.Bins[edge]);
        Spend(8);

        // An item with one edge left is sure to take it. One with nowhere to go rules out every product that would tempt it.
        for (var other = Graph.Starts[item]; _options[item] < 2 && other < Graph.Starts[item + 1]; other++)
        {
            if (_options[item] == 0)
            {
                _toExclude.Push(Graph.Bins[other]);
            }
            else if (_isAllowed[other])
            {
                Revisit(Graph.Bins[other]);
            }
        }
    }

    // Beside those who have no other choice: closes the edges of items that are too large, and cuts the room to what the rest can fill.
    private void Examine(int bin)
    {
        if (!_isIn[bin])
        {
            return;
        }

        var edges = Graph.EdgesOf[bin];
        Spend(5 + (2 * edges.Count));
        var room = _capacities[bin];
        foreach (var edge in edges)
        {
            room = _isAllowed[edge] && !IsFree(edge) ? LessBudget(room, edge) : room;
        }

        if (T.IsNegative(room))
        {
            _toExclude.Push(bin);
            return;
        }

        _freeMoney.Clear();
        var divisor = T.Zero;
        var hasClass = false;
        foreach (var edge in edges)
        {
            var item = Graph.Owners[edge];
            if (IsFree(edge) && _divisors[item] > room)
            {
                Close(edge);
            }
            else if (IsFree(edge))
            {
                _freeMoney.Add(_money[item]);
                divisor = CommonDivisor(_divisors[item], divisor);
                hasClass |= Graph.Rows[item] < 0;
            }
        }

        var isFew = _freeMoney.Count <= MostForSubsetSums && !hasClass;
        _capacities[bin] -= isFew ? LeastLeft(room, 0, _freeMoney.Aggregate(T.Zero, (sum, money) => sum + money)) : room % divisor;
    }

    // The least that a subset of the free budgets from the given one on, which add up to the rest, can leave of the room.
    private T LeastLeft(T room, int next, T rest)
    {
        if (rest <= room)
        {
            return room - rest;
        }

        Spend(2);
        var budget = _freeMoney[next];
        var with = budget <= room ? LeastLeft(room - budget, next + 1, rest - budget) : room;
        return T.IsZero(with) ? with : T.Min(with, LeastLeft(room, next + 1, rest - budget));
    }

    private static T CommonDivisor(T left, T right) =>
        T.IsZero(right) ? left
        : right == T.One ? right
        : CommonDivisor(right, left % right);

    private void Spend(int steps) => _meter.Add(steps);

    // One for a domain and all its copies.
    private sealed class Meter(Action deadline)
    {
        private long _nextLook;

        public long Spent { get; private set; }

        public void Add(int steps)
        {
            Spent += steps;
            if (Spent >= _nextLook)
            {
                _nextLook = Spent + StepsBetweenLooks;
                deadline();
            }
        }
    }
}
