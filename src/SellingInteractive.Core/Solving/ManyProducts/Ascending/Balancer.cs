using System.Numerics;
using System.Runtime.CompilerServices;

namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>A maximum flow over the products: moves tied money from oversold products to those with room.</summary>
internal sealed class Balancer<T>(TieNetwork<T> network, Clock clock)
    where T : struct, IBinaryInteger<T>
{
    private const int Unreached = -2;
    private const int Source = -1;

    private readonly Tier _tier = network.Tier;
    private readonly int[] _cameFrom = new int[network.Loads.Length];
    private readonly T[] _asked = new T[network.Loads.Length];
    private readonly List<int> _reached = [];

    /// <summary>After a failed <see cref="Balance"/>: the oversold products and all that their money can reach. None has room.</summary>
    public List<int> Stuck => _reached;

    public long Work { get; private set; }

    public bool IsStuck(int product) => _cameFrom[product] != Unreached;

    /// <summary>True if nothing is oversold afterwards.</summary>
    public bool Balance()
    {
        while (Explore())
        {
            Distribute();
        }

        return _reached.Count == 0;
    }

    /// <summary>Moves buyers who are split already, then the smallest, so that few are split and they are small.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(int from, int to, T money)
    {
        Work += 20 + _tier.EdgesOf[from].Length;
        clock.ThrowIfExpired(_tier.EdgesOf[from].Length > 1000 ? 0 : 1);
        foreach (var splitOnly in (ReadOnlySpan<bool>)[true, false])
        {
            foreach (var edge in _tier.EdgesOf[from])
            {
                var buyer = _tier.Owners[edge];
                if (
                    (splitOnly ? network.IsSplit(buyer) : network.HasChoice(buyer))
                    && !T.IsZero(network.Flows[edge])
                    && _tier.Edge(buyer, to) is >= 0 and var target
                    && network.IsLive(target)
                )
                {
                    var part = T.Min(money, network.Flows[edge]);
                    network.Shift(edge, target, part);
                    if (T.IsZero(money -= part))
                    {
                        return;
                    }
                }
            }
        }
    }

    // Breadth first from the oversold products, until there is room enough for their excess. True if there is any.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Explore()
    {
        _reached.Clear();
        var (excess, room) = (T.Zero, T.Zero);
        for (var product = 0; product < _cameFrom.Length; product++)
        {
            _cameFrom[product] = T.IsNegative(network.Room(product)) ? Source : Unreached;
            if (_cameFrom[product] == Source)
            {
                _reached.Add(product);
                excess -= network.Room(product);
            }
        }

        for (var next = 0; next < _reached.Count && room < excess; next++)
        {
            var links = network.LinksFrom(_reached[next]);
            Work += 10 + links.Length;
            for (var word = 0; word < links.Length; word++)
            {
                for (var bits = links[word]; bits != 0; bits &= bits - 1)
                {
                    var to = (word * 64) + BitOperations.TrailingZeroCount(bits);
                    if (_cameFrom[to] == Unreached)
                    {
                        _cameFrom[to] = _reached[next];
                        _reached.Add(to);
                        room = T.Min(excess, room + network.Room(to));
                    }
                }
            }
        }

        return room > T.Zero;
    }

    // Each product asks its parent for what it and its branch can take, so every link of the tree is pushed over once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Distribute()
    {
        Array.Clear(_asked);
        for (var i = _reached.Count - 1; _cameFrom[_reached[i]] is not Source and var parent; i--)
        {
            var product = _reached[i];
            _asked[product] = T.Min(_asked[product] + network.Room(product), network.MovableFrom(parent)[product]);
            _asked[parent] = T.Min(network.TotalMoney, _asked[parent] + _asked[product]);
        }

        foreach (var product in _reached)
        {
            if (
                _cameFrom[product] is not Source and var parent
                && T.Min(T.Min(_asked[product], -network.Room(parent)), network.MovableFrom(parent)[product]) is var money
                && money > T.Zero
            )
            {
                Push(parent, product, money);
            }
        }
    }
}
