using System.Numerics;

namespace SellingInteractive.Checking.Budgets.Packing;

/// <summary>
/// The products that may still belong to a set that fits below a step's prices, and the edges that its buyers may still use. In a
/// set that fits, every lot with an edge into the set is placed in it. Each change is followed by all the deductions that it allows.
/// </summary>
internal sealed class CheckerDomain<T>
    where T : struct, IBinaryInteger<T>
{
    private const int MostForSubsetSums = 10;
    private const int StepsBetweenLooks = 1 << 14;

    private readonly Action _deadline;
    private readonly T[] _money;
    private readonly T[] _grains;
    private readonly Stack<int> _doomed = [];
    private readonly Queue<int> _pending = [];
    private readonly bool[] _isPending;
    private readonly List<T> _freeMoney = [];
    private readonly long[] _spent = [0, 0];
    private bool[] _isIn;
    private bool[] _isRequired;
    private bool[] _isOpen;
    private int[] _openEdges;
    private T[] _rooms;
    private CheckerMoneyFlow<T> _flow;
    private int _count;
    private bool _lostRequired;

    public CheckerDomain(CheckerTieGraph lots, Action deadline)
    {
        Graph = lots;
        _deadline = deadline;
        _money = [.. lots.Money.Select(T.CreateChecked)];
        _grains = [.. lots.Grains.Select(T.CreateChecked)];
        _count = lots.Products.Length;
        _isIn = [.. Enumerable.Repeat(true, _count)];
        _isRequired = new bool[_count];
        _isPending = new bool[_count];
        _isOpen = [.. Enumerable.Repeat(true, lots.Places.Count)];
        _openEdges = [.. lots.Rows.Select((_, lot) => lots.Starts[lot + 1] - lots.Starts[lot])];
        _rooms = [.. lots.Products.Select((_, place) => T.CreateChecked(lots.Room(place, stride: null)))];
        _flow = new CheckerMoneyFlow<T>(lots, _isOpen, _rooms);
        for (var lot = 0; lot < _money.Length; lot++)
        {
            _flow.Place(lot, _money[lot]);
        }

        for (var place = 0; place < _count; place++)
        {
            Revisit(place);
        }

        Deduce();
    }

    public CheckerTieGraph Graph { get; }

    /// <summary>True when no set is left that has all the required products.</summary>
    public bool IsRefuted => _count == 0 || _lostRequired;

    /// <summary>That of the required products; see <see cref="CheckerTieGraph.JointStride"/>.</summary>
    public Rational? Stride { get; private set; }

    /// <summary>The steps of work that this set and all its copies have taken.</summary>
    public long Spent => _spent[0];

    public bool IsIn(int place) => _isIn[place];

    public bool IsRequired(int place) => _isRequired[place];

    public bool IsOpen(int edge) => _isOpen[edge];

    /// <summary>True for an open edge whose lot has another.</summary>
    public bool IsFree(int edge) => _isOpen[edge] && _openEdges[Graph.Owners[edge]] > 1;

    public T Money(int lot) => _money[lot];

    /// <summary>The money on an edge, in one way to fit the candidates with split money.</summary>
    public T Flow(int edge) => _flow.Flows[edge];

    public CheckerDomain<T> Copy()
    {
        var copy = (CheckerDomain<T>)MemberwiseClone();
        copy._isIn = [.. _isIn];
        copy._isRequired = [.. _isRequired];
        copy._isOpen = [.. _isOpen];
        copy._openEdges = [.. _openEdges];
        copy._rooms = [.. _rooms];
        copy._flow = _flow.CopyFor(copy._isOpen, copy._rooms);
        Spend(50 + _isIn.Length + (_isOpen.Length / 2));
        return copy;
    }

    public void Strike(int place)
    {
        _doomed.Push(place);
        Deduce();
    }

    public void Require(int place)
    {
        MarkRequired(place);
        Deduce();
    }

    public void Forbid(int edge)
    {
        Close(edge);
        Deduce();
    }

    public void Take(int edge)
    {
        var lot = Graph.Owners[edge];
        for (var other = Graph.Starts[lot]; other < Graph.Starts[lot + 1]; other++)
        {
            if (other != edge)
            {
                Close(other);
            }
        }

        Require(Graph.Places[edge]);
    }

    /// <summary>
    /// The flow again, with each free buyer of at least this budget as one head, and each product holding as many as it can. True if
    /// that strikes out a product.
    /// </summary>
    public bool CountHeads(T smallest)
    {
        bool Counts(int edge) => IsFree(edge) && _money[Graph.Owners[edge]] >= smallest;
        var seats = new T[_rooms.Length];
        for (var place = 0; place < seats.Length; place++)
        {
            var room = Graph.EdgesOf[place].Where(edge => _isOpen[edge] && !IsFree(edge)).Aggregate(_rooms[place], LessBudget);
            foreach (var edge in Graph.EdgesOf[place].Where(Counts).OrderBy(edge => _money[Graph.Owners[edge]]))
            {
                room = LessBudget(room, edge);
                seats[place] += T.IsNegative(room) ? T.Zero : T.One;
            }
        }

        var heads = new CheckerMoneyFlow<T>(Graph, _isOpen, seats);
        foreach (var lot in Enumerable.Range(0, _isOpen.Length).Where(Counts).Select(edge => Graph.Owners[edge]).Distinct())
        {
            heads.Place(lot, T.One);
        }

        Spend(20 * _isOpen.Length);
        var stuck = heads.Stuck(_isIn, Spend);
        stuck.ForEach(_doomed.Push);
        Deduce();
        return stuck.Count > 0;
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

        var stride = Graph.JointStride(Stride, required);
        for (var place = 0; stride != Stride && place < _rooms.Length; place++)
        {
            if (_isIn[place])
            {
                _rooms[place] = T.Min(_rooms[place], T.CreateChecked(Graph.Room(place, stride)));
                Revisit(place);
                Spend(300);
            }
        }

        Stride = stride;
    }

    private void Deduce()
    {
        while (!IsRefuted)
        {
            if (_doomed.TryPop(out var place))
            {
                Remove(place);
            }
            else if (_pending.TryDequeue(out place))
            {
                _isPending[place] = false;
                Examine(place);
            }
            else
            {
                _flow.Stuck(_isIn, Spend).ForEach(_doomed.Push);
                if (_doomed.Count == 0)
                {
                    return;
                }
            }
        }

        // Copies share these lists, so they are left empty.
        _doomed.Clear();
        _pending.Clear();
        Array.Clear(_isPending);
    }

    private void Revisit(int place)
    {
        if (!_isPending[place])
        {
            _isPending[place] = true;
            _pending.Enqueue(place);
        }
    }

    private void Remove(int place)
    {
        if (_isIn[place])
        {
            _isIn[place] = false;
            _count--;
            _lostRequired |= _isRequired[place];
            Graph.EdgesOf[place].ForEach(Close);
        }
    }

    private void Close(int edge)
    {
        if (!_isOpen[edge])
        {
            return;
        }

        var lot = Graph.Owners[edge];
        _isOpen[edge] = false;
        _openEdges[lot]--;
        _flow.Vacate(edge);
        Revisit(Graph.Places[edge]);
        Spend(8);

        // A lot with one edge left is sure to take it. One with nowhere to go rules out every product that would tempt it.
        for (var other = Graph.Starts[lot]; _openEdges[lot] < 2 && other < Graph.Starts[lot + 1]; other++)
        {
            if (_openEdges[lot] == 0)
            {
                _doomed.Push(Graph.Places[other]);
            }
            else if (_isOpen[other])
            {
                Revisit(Graph.Places[other]);
            }
        }
    }

    // Beside those who have no other choice: closes the edges of lots that are too large, and cuts the room to what the rest can fill.
    private void Examine(int place)
    {
        if (!_isIn[place])
        {
            return;
        }

        var edges = Graph.EdgesOf[place];
        Spend(5 + (2 * edges.Count));
        var room = _rooms[place];
        foreach (var edge in edges)
        {
            room = _isOpen[edge] && !IsFree(edge) ? LessBudget(room, edge) : room;
        }

        if (T.IsNegative(room))
        {
            _doomed.Push(place);
            return;
        }

        _freeMoney.Clear();
        var grain = T.Zero;
        var hasCrowd = false;
        foreach (var edge in edges)
        {
            var lot = Graph.Owners[edge];
            if (IsFree(edge) && _grains[lot] > room)
            {
                Close(edge);
            }
            else if (IsFree(edge))
            {
                _freeMoney.Add(_money[lot]);
                grain = CommonDivisor(_grains[lot], grain);
                hasCrowd |= Graph.Rows[lot] < 0;
            }
        }

        var isFew = _freeMoney.Count <= MostForSubsetSums && !hasCrowd;
        _rooms[place] -= isFew ? LeastLeft(room, 0, _freeMoney.Aggregate(T.Zero, (sum, money) => sum + money)) : room % grain;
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

    private void Spend(int steps)
    {
        _spent[0] += steps;
        if (_spent[0] >= _spent[1])
        {
            _spent[1] = _spent[0] + StepsBetweenLooks;
            _deadline();
        }
    }
}
