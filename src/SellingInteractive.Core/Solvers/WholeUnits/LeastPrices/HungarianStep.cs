using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.LeastPrices;

/// <summary>
/// One step of the Hungarian method, on the graph of products. An oversold product's price rises, and each full product that one of its
/// buyers comes to like as well rises with it. That ends when a buyer likes a product with room as well, or nothing: units then move
/// along the ties. It also ends just before a budget would be passed. Cost: Dijkstra's, over the parcels whose limits are reached.
/// </summary>
internal sealed class HungarianStep<T>
    where T : struct, IBinaryInteger<T>
{
    private const int Nothing = -1;
    private const int None = -1;

    private readonly ScaledMarket<T> _market;
    private readonly Holdings<T> _holdings;

    // A budget is passed one unit of money before its parcel's limit.
    private readonly T _lookAhead;

    // How far the root has risen when each product joins, and from which product the tie comes.
    private readonly T[] _joinsAt;
    private readonly int[] _parents;
    private readonly bool[] _isInTree;
    private readonly List<int> _offered = [];

    // An event is a product that joins, or the complement of one whose next parcel is due. Those of one moment come in order, which
    // keeps paths short and so the number of steps independent of the counts.
    private readonly PriorityQueue<int, T> _later = new();
    private readonly Queue<int> _due = [];

    // The parcels taken out, chained by product. Those of one row and product are joined again, so that they do not multiply.
    private readonly List<Held> _held = [];
    private readonly int[] _firstHeld;
    private readonly int[]? _heldOfRow;

    private T _now;
    private T _exitAt;
    private T _budgetAt;
    private int _exit;
    private int _beforeExit;

    public HungarianStep(ScaledMarket<T> market, Holdings<T> holdings)
    {
        _market = market;
        _holdings = holdings;
        _lookAhead = market.HasCaps ? T.One : T.Zero;
        _joinsAt = [.. Enumerable.Repeat(market.Endless, market.ProductCount)];
        _parents = new int[market.ProductCount];
        _isInTree = new bool[market.ProductCount];
        _firstHeld = [.. Enumerable.Repeat(None, market.ProductCount)];
        _heldOfRow = market.HasUnitsOrCounts ? new int[market.BuyerCount] : null;
    }

    /// <summary>
    /// Tells <paramref name="raise"/> each new price. Where a budget holds up every rise, the tree rises by one unit past it.
    /// </summary>
    public void Run(int root, Action<int, T> raise)
    {
        Grow(root);
        var reachesExit = _exitAt <= _budgetAt;
        var end = reachesExit ? _exitAt : T.Max(_budgetAt, T.One);
        foreach (var product in _offered)
        {
            if (_isInTree[product] && _joinsAt[product] < end)
            {
                raise(product, _holdings.Prices[product] + end - _joinsAt[product]);
            }
        }

        if (reachesExit)
        {
            Shift(root);
        }

        Clear();
    }

    private void Grow(int root)
    {
        _now = T.Zero;
        _exitAt = _market.Endless;
        _budgetAt = _market.Endless;
        Offer(root, T.Zero, None);
        while (_now < _exitAt && _now <= _budgetAt)
        {
            if (_due.TryDequeue(out var next))
            {
                if (next < 0 || !_isInTree[next])
                {
                    Scan(next < 0 ? ~next : next);
                }
            }
            else if (_later.TryDequeue(out next, out _now))
            {
                _due.Enqueue(next);
            }
            else
            {
                return;
            }
        }
    }

    private void Schedule(int happening, T at)
    {
        if (at <= _now)
        {
            _due.Enqueue(happening);
        }
        else
        {
            _later.Enqueue(happening, at);
        }
    }

    private void Offer(int product, T at, int parent)
    {
        if (_joinsAt[product] == _market.Endless)
        {
            _offered.Add(product);
        }

        _joinsAt[product] = at;
        _parents[product] = parent;
        if (_holdings.Excess(product) < 0)
        {
            SetExit(product, at, parent);
        }
        else
        {
            Schedule(product, at);
        }
    }

    private void SetExit(int exit, T at, int parent)
    {
        _exit = exit;
        _exitAt = at;
        _beforeExit = parent;
    }

    private void Scan(int product)
    {
        _isInTree[product] = true;
        var parcels = _holdings.Parcels[product];
        var toMoment = _joinsAt[product] - _holdings.Prices[product] - _lookAhead;
        while (parcels.TryPeek(out var parcel, out var limit))
        {
            if (limit + toMoment > _now)
            {
                if (limit + toMoment < _exitAt)
                {
                    Schedule(~product, limit + toMoment);
                }

                return;
            }

            parcels.Dequeue();
            if (!JoinsHeld(parcel))
            {
                _held.Add(new Held(parcel, Follow(product, parcel), _firstHeld[product]));
                _firstHeld[product] = _held.Count - 1;
            }
        }
    }

    private bool JoinsHeld(Parcel parcel)
    {
        if (_heldOfRow is null)
        {
            return false;
        }

        var at = _heldOfRow[parcel.Row];
        if (at < _held.Count && _held[at].Parcel.Edge == parcel.Edge)
        {
            SetUnits(at, _held[at].Parcel.Units + parcel.Units);
            return true;
        }

        _heldOfRow[parcel.Row] = _held.Count;
        return false;
    }

    /// <summary>Notes when the parcel will be tied with each other product, and returns its limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Follow(int product, Parcel parcel)
    {
        var start = _market.Starts[parcel.Row];
        var values = _market.Values.AsSpan(start.._market.Starts[parcel.Row + 1]);
        var products = _market.Products.AsSpan(start, values.Length);
        var prices = _holdings.Prices;
        var joinsAt = _joinsAt;
        var cap = _market.Cap(parcel.Row);
        var leavesAt = joinsAt[product] + _market.Values[parcel.Edge] - prices[product];
        if (leavesAt < _exitAt)
        {
            SetExit(Nothing, leavesAt, product);
        }

        var elsewhere = T.Zero;
        var greatestValue = _market.Values[parcel.Edge];
        for (var edge = 0; edge < values.Length; edge++)
        {
            var other = products[edge];
            if (prices[other] <= cap && other != product)
            {
                var gain = values[edge] - prices[other];
                elsewhere = T.Max(elsewhere, gain);
                greatestValue = T.Max(greatestValue, values[edge]);
                if (leavesAt - gain < joinsAt[other] && leavesAt - gain < _exitAt)
                {
                    Offer(other, leavesAt - gain, product);
                }
            }
        }

        // Of the products with which the buyer is tied, the one of the greatest value has the highest price.
        _budgetAt = T.Min(_budgetAt, leavesAt + cap - greatestValue);
        _holdings.CountWork(values.Length);
        return _holdings.Limit(parcel.Row, parcel.Edge, elsewhere);
    }

    private void Shift(int root)
    {
        var units = _exit == Nothing ? _holdings.Excess(root) : Math.Min(_holdings.Excess(root), -_holdings.Excess(_exit));
        for (int to = _exit, from = _beforeExit; from != None; to = from, from = _parents[from])
        {
            var tied = 0L;
            for (var at = _firstHeld[from]; at != None && tied < units; at = _held[at].Next)
            {
                tied += IsTied(_held[at].Parcel, to, out _) ? _held[at].Parcel.Units : 0;
            }

            units = Math.Min(units, tied);
        }

        for (int to = _exit, from = _beforeExit; from != None; to = from, from = _parents[from])
        {
            Move(from, to, units);
        }
    }

    private void Move(int from, int to, long units)
    {
        _holdings.Loads[from] -= units;
        for (var at = _firstHeld[from]; units > 0; at = _held[at].Next)
        {
            var parcel = _held[at].Parcel;
            if (IsTied(parcel, to, out var edge))
            {
                var moved = Math.Min(units, parcel.Units);
                units -= moved;
                SetUnits(at, parcel.Units - moved);
                if (to != Nothing)
                {
                    _holdings.Add(new Parcel(parcel.Row, edge, moved), _holdings.Prices[to]);
                }
            }
        }
    }

    private bool IsTied(Parcel parcel, int to, out int edge)
    {
        var prices = _holdings.Prices;
        var surplus = _market.Values[parcel.Edge] - prices[_market.Products[parcel.Edge]];
        if (to == Nothing)
        {
            edge = None;
            return T.IsZero(surplus);
        }

        edge = _market.EdgeOf(parcel.Row, to);
        return edge >= 0 && _market.Values[edge] - prices[to] == surplus && prices[to] <= _market.Cap(parcel.Row);
    }

    private void SetUnits(int at, long units) => _held[at] = _held[at] with { Parcel = _held[at].Parcel with { Units = units } };

    private void Clear()
    {
        foreach (var (parcel, limit, _) in _held)
        {
            if (parcel.Units > 0)
            {
                _holdings.Parcels[_market.Products[parcel.Edge]].Enqueue(parcel, limit);
            }
        }

        foreach (var product in _offered)
        {
            _joinsAt[product] = _market.Endless;
            _isInTree[product] = false;
            _firstHeld[product] = None;
        }

        _offered.Clear();
        _held.Clear();
        _later.Clear();
        _due.Clear();
    }

    private readonly record struct Held(Parcel Parcel, T Limit, int Next);
}
