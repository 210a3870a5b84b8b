using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>
/// Where the awake buyers' money goes, in whole units. An edge is <em>tight</em> when its product is a best one, and
/// <em>live</em> when it is also not forbidden by the search; money flows on live edges only. Every change can be undone.
/// </summary>
internal sealed class TieNetwork<T>
    where T : struct, IBinaryInteger<T>
{
    private const byte Tight = 1;
    private const byte Forbidden = 2;

    private readonly Tier _tier;
    private readonly T[] _sleepingMoney;
    private readonly byte[] _states;
    private readonly short[] _usedEdges;
    private readonly short[] _liveEdges;
    private readonly T[] _movable;
    private readonly ulong[] _links;
    private readonly int _linkWords;
    private readonly List<(int Edge, T Change, byte State)> _trail = [];
    private bool _isRecording;

    public TieNetwork(Tier tier, Rational unit)
    {
        var (products, edges) = (tier.ProductCount, tier.Products.Length);
        (_tier, _linkWords) = (tier, (products + 63) / 64);
        _links = new ulong[products * _linkWords];
        Budgets = MoneyUnit.Count<T>(tier.Market.Budgets, tier.Rows, unit);
        _sleepingMoney = Array.ConvertAll(tier.SleepingMoney, money => T.CreateChecked((money / unit).Floor()));
        TotalMoney = Budgets.Concat(_sleepingMoney).Aggregate(T.Zero, (sum, money) => sum + money);
        (_states, _usedEdges, _liveEdges) = (new byte[edges], new short[tier.BuyerCount], new short[tier.BuyerCount]);
        (Flows, Loads, Capacities, _movable, Worth) = (
            new T[edges],
            new T[products],
            new T[products],
            new T[products * products],
            new double[products]
        );
    }

    public Tier Tier => _tier;

    public T TotalMoney { get; }

    public T[] Budgets { get; }

    public T[] Flows { get; }

    public T[] Loads { get; }

    public T[] Capacities { get; }

    /// <summary>For each product, its flows times their values. Rounding builds up in it, so it only steers.</summary>
    public double[] Worth { get; }

    public bool IsTight(int edge) => (_states[edge] & Tight) != 0;

    public bool IsForbidden(int edge) => (_states[edge] & Forbidden) != 0;

    public bool IsLive(int edge) => _states[edge] == Tight;

    public bool HasChoice(int buyer) => _liveEdges[buyer] > 1;

    public bool IsSplit(int buyer) => _usedEdges[buyer] > 1;

    public T Room(int product) => Capacities[product] - Loads[product];

    /// <summary>For each other product, the money on this one whose buyers have a live edge to it.</summary>
    public ReadOnlySpan<T> MovableFrom(int product) => _movable.AsSpan(product * Loads.Length, Loads.Length);

    /// <summary>A bit for each product to which some money on this one can move.</summary>
    public ReadOnlySpan<ulong> LinksFrom(int product) => _links.AsSpan(product * _linkWords, _linkWords);

    /// <summary>Largest budget first.</summary>
    public List<int> SplitBuyers()
    {
        List<int> split = [];
        for (var buyer = _usedEdges.Length; (buyer = _usedEdges.AsSpan(0, buyer).LastIndexOfAnyExcept((short)1)) >= 0; )
        {
            split.Add(buyer);
        }

        return split;
    }

    public IEnumerable<int> UsedEdges(int buyer) => _tier.EdgesOfBuyer(buyer).Where(edge => !T.IsZero(Flows[edge]));

    /// <summary>The edge with most of the buyer's money.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int MainEdge(int buyer)
    {
        var main = _tier.Starts[buyer];
        for (var edge = main + 1; edge < _tier.Starts[buyer + 1]; edge++)
        {
            main = Flows[edge] > Flows[main] ? edge : main;
        }

        return main;
    }

    /// <summary>By market row, the product with most of each buyer's money.</summary>
    public short[] Choices()
    {
        var choices = (short[])_tier.Homes.Clone();
        for (var buyer = 0; buyer < _tier.BuyerCount; buyer++)
        {
            choices[_tier.Rows[buyer]] = _tier.Products[MainEdge(buyer)];
        }

        return choices;
    }

    public void Clear()
    {
        foreach (var array in (ReadOnlySpan<Array>)[_states, _usedEdges, _liveEdges, _movable, _links, Flows, Worth])
        {
            Array.Clear(array);
        }

        _sleepingMoney.CopyTo(Loads, 0);
        _trail.Clear();
        _isRecording = false;
    }

    public int Mark()
    {
        _isRecording = true;
        return _trail.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo(int mark)
    {
        _isRecording = false;
        for (var i = _trail.Count - 1; i >= mark; i--)
        {
            var (edge, change, state) = _trail[i];
            AddFlow(edge, -change);
            SetState(edge, state);
        }

        _trail.RemoveRange(mark, _trail.Count - mark);
        _isRecording = true;
    }

    public void SetTight(int edge, bool tight) => SetState(edge, (byte)(tight ? _states[edge] | Tight : _states[edge] & ~Tight));

    public void Forbid(int edge) => SetState(edge, (byte)(_states[edge] | Forbidden));

    public void Shift(int from, int to, T money)
    {
        AddFlow(from, -money);
        AddFlow(to, money);
    }

    /// <summary>Puts all of the buyer's money that is not on a live edge on the one with most room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Seat(int buyer)
    {
        var (roomiest, unseated) = (-1, Budgets[buyer]);
        for (var edge = _tier.Starts[buyer]; edge < _tier.Starts[buyer + 1]; edge++)
        {
            if (IsLive(edge))
            {
                unseated -= Flows[edge];
                roomiest = roomiest < 0 || Room(_tier.Products[edge]) > Room(_tier.Products[roomiest]) ? edge : roomiest;
            }
            else
            {
                AddFlow(edge, -Flows[edge]);
            }
        }

        AddFlow(roomiest, unseated);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFlow(int edge, T change)
    {
        if (T.IsZero(change))
        {
            return;
        }

        Record(edge, change);
        var (buyer, product) = (_tier.Owners[edge], _tier.Products[edge]);
        _usedEdges[buyer] += (short)(
            T.IsZero(Flows[edge]) ? 1
            : Flows[edge] == -change ? -1
            : 0
        );
        Flows[edge] += change;
        Loads[product] += change;
        Worth[product] += double.CreateTruncating(change) * _tier.Values[edge];
        if (_liveEdges[buyer] == 1 && IsLive(edge))
        {
            return;
        }

        for (var other = _tier.Starts[buyer]; other < _tier.Starts[buyer + 1]; other++)
        {
            if (other != edge && IsLive(other))
            {
                AddMovable(product, _tier.Products[other], change);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetState(int edge, byte state)
    {
        if (state == _states[edge])
        {
            return;
        }

        Record(edge, T.Zero);
        var wasLive = IsLive(edge);
        _states[edge] = state;
        if (wasLive == IsLive(edge))
        {
            return;
        }

        var buyer = _tier.Owners[edge];
        _liveEdges[buyer] += (short)(wasLive ? -1 : 1);
        for (var other = _tier.Starts[buyer]; _usedEdges[buyer] > 0 && other < _tier.Starts[buyer + 1]; other++)
        {
            if (other != edge && !T.IsZero(Flows[other]))
            {
                AddMovable(_tier.Products[other], _tier.Products[edge], wasLive ? -Flows[other] : Flows[other]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddMovable(int from, int to, T change)
    {
        var isLinked = !T.IsZero(_movable[(from * Loads.Length) + to] += change);
        ref var word = ref _links[(from * _linkWords) + (to >> 6)];
        word = isLinked ? word | (1UL << to) : word & ~(1UL << to);
    }

    private void Record(int edge, T change)
    {
        if (_isRecording)
        {
            _trail.Add((edge, change, _states[edge]));
        }
    }
}
