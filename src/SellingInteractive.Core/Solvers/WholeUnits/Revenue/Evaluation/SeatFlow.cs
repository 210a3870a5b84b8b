using System.Numerics;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Evaluation;

/// <summary>
/// Problem: seat tied buyers for the most earnings, if a buyer's units could be split. Promise: exact. Method: products are filled by
/// falling margin, along augmenting paths, which never unseat anyone from a dearer product (the greedy rule for a polymatroid).
/// </summary>
internal sealed class SeatFlow<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly BuyerKinds<T> _kinds;
    private readonly T[] _margins;
    private readonly int[] _byMargin;
    private readonly EdgeIndex _options;
    private readonly long[] _waiting;

    // The search back from a product with room: for each product reached, the options by which a buyer leaves it and goes on.
    private readonly int[] _leaves;
    private readonly int[] _enters;
    private readonly int[] _seenIn;
    private readonly List<int> _queue = [];
    private int _search;

    public SeatFlow(BuyerKinds<T> kinds, T[] margins)
    {
        _kinds = kinds;
        _margins = margins;
        _byMargin = [.. Enumerable.Range(0, margins.Length).Reverse().OrderByDescending(product => margins[product])];
        _options = new EdgeIndex(margins.Length, kinds.Starts[..(kinds.Count + 1)], kinds.Products[..kinds.OptionCount]);
        _waiting = new long[kinds.Count];
        _leaves = new int[margins.Length];
        _enters = new int[margins.Length];
        _seenIn = new int[margins.Length];
        Seats = new long[kinds.OptionCount];
        Least = new long[kinds.OptionCount];
        Most = Array.ConvertAll(_options.Owners, kind => kinds.AllUnits[kind]);
        Outlets = new T?[margins.Length];
    }

    /// <summary>By option, in units.</summary>
    public long[] Seats { get; }

    /// <summary>Limits on the seats, for a search over whole buyers.</summary>
    public long[] Least { get; }

    public long[] Most { get; }

    /// <summary>By product, the best margin at which one more unit could be seated, by moving others on; null where it could not.</summary>
    public T?[] Outlets { get; }

    public long Steps { get; private set; }

    public int KindOf(int option) => _options.Owners[option];

    /// <summary>The earnings from settled and seated buyers; null if they do not fit.</summary>
    /// <param name="rooms">By product, the units that settled buyers leave. They are used up.</param>
    public T? Fill(long[] rooms)
    {
        Array.Clear(Outlets);
        Array.Copy(_kinds.AllUnits, _waiting, _kinds.Count);
        Steps += Seats.Length + rooms.Length;
        for (var option = 0; option < Seats.Length; option++)
        {
            Seats[option] = Least[option];
            _waiting[KindOf(option)] -= Least[option];
            rooms[_kinds.Products[option]] -= Least[option];
        }

        if (Array.Exists(rooms, room => room < 0) || Array.Exists(_waiting, units => units < 0))
        {
            return null;
        }

        foreach (var product in _byMargin)
        {
            FillOne(product, rooms);
        }

        return Array.Exists(_waiting, units => units > 0) ? null : Earnings();
    }

    private T Earnings()
    {
        var earnings = T.Zero;
        for (var product = 0; product < _margins.Length; product++)
        {
            earnings += _margins[product].Times(_kinds.Settled[product]);
        }

        for (var option = 0; option < Seats.Length; option++)
        {
            earnings += _margins[_kinds.Products[option]].Times(Seats[option]);
        }

        return earnings;
    }

    private void FillOne(int target, long[] rooms)
    {
        while (rooms[target] > 0)
        {
            if (!Augment(target, rooms))
            {
                _queue.ForEach(product => Outlets[product] = _margins[target]);
                return;
            }
        }
    }

    private bool Augment(int target, long[] rooms)
    {
        _seenIn[target] = ++_search;
        _queue.Clear();
        _queue.Add(target);
        var hasMoved = false;
        for (var next = 0; next < _queue.Count && !hasMoved; next++)
        {
            foreach (var option in _options.Of(_queue[next]))
            {
                Steps++;
                var kind = KindOf(option);
                if (Seats[option] == Most[option])
                {
                    continue;
                }

                if (_waiting[kind] > 0)
                {
                    Push(option, target, rooms);
                    hasMoved = true;
                }
                else if (!hasMoved)
                {
                    ReachOthers(kind, option);
                }
            }
        }

        return hasMoved;
    }

    // A product with an outlet is known to lead to nobody who is still waiting.
    private void ReachOthers(int kind, int option)
    {
        for (var held = _kinds.Starts[kind]; held < _kinds.Starts[kind + 1]; held++)
        {
            var product = _kinds.Products[held];
            if (Seats[held] > Least[held] && _seenIn[product] != _search && Outlets[product] is null)
            {
                _seenIn[product] = _search;
                _leaves[product] = held;
                _enters[product] = option;
                _queue.Add(product);
            }
        }
    }

    private void Push(int option, int target, long[] rooms)
    {
        var units = Math.Min(Math.Min(_waiting[KindOf(option)], rooms[target]), Most[option] - Seats[option]);
        for (var product = _kinds.Products[option]; product != target; product = _kinds.Products[_enters[product]])
        {
            units = Math.Min(units, Seats[_leaves[product]] - Least[_leaves[product]]);
            units = Math.Min(units, Most[_enters[product]] - Seats[_enters[product]]);
        }

        _waiting[KindOf(option)] -= units;
        Seats[option] += units;
        rooms[target] -= units;
        for (var product = _kinds.Products[option]; product != target; product = _kinds.Products[_enters[product]])
        {
            Seats[_leaves[product]] -= units;
            Seats[_enters[product]] += units;
        }
    }
}
