using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;
using SellingInteractive.Solving.ManyProducts.Ascending;

namespace SellingInteractive.Solving.ManyProducts.Searching;

/// <summary>
/// The paper's iterative idea on many products, in doubles: move an indifferent buyer off a sold-out product, making room
/// further on if need be, and let prices fall. Its steps are far cheaper than an ascent, which counts when products are many.
/// </summary>
internal sealed class Descent
{
    private const double Close = 1 - 1e-11;

    private readonly Tier _tier;
    private readonly double[] _floors;
    private readonly double[] _supplies;
    private readonly double[] _prices;
    private readonly double[] _loads;
    private readonly double[] _worth;
    private readonly List<int>[] _held;
    private readonly List<(int Product, double Ratio)>?[] _deterrents;
    private readonly double[] _scratch;
    private readonly bool[] _visited;
    private readonly List<(int From, int To)> _moves = [];
    private readonly PriorityQueue<int, double> _queue = new();

    public Descent(Tier tier, BestKnown start, double[] floors)
    {
        (_tier, _floors, _scratch, _visited) = (tier, floors, new double[floors.Length], new bool[floors.Length]);
        _supplies = tier.Market.NearSupplies;
        _prices = Array.ConvertAll(start.Prices, price => price.ToDouble());
        (_loads, _worth) = (
            Array.ConvertAll(tier.SleepingMoney, money => money.ToDouble()),
            Array.ConvertAll(tier.SleepingWorth, worth => worth.Near)
        );
        (_held, _deterrents) = (Array.ConvertAll(floors, _ => new List<int>()), new List<(int, double)>?[floors.Length]);
        for (var buyer = 0; buyer < tier.BuyerCount; buyer++)
        {
            Hold(tier.Edge(buyer, start.Choices[tier.Rows[buyer]]), +1);
        }

        Work = 100 + tier.Products.Length;
    }

    public long Work { get; private set; }

    public double Utility => _worth.Zip(_prices, (worth, price) => worth / price).Sum();

    /// <summary>False when no sold-out product can shed a buyer.</summary>
    public bool Step()
    {
        var moved = false;
        for (var product = 0; product < _prices.Length; product++)
        {
            if (IsFull(product))
            {
                Array.Clear(_visited);
                _moves.Clear();
                moved |= Relieve(product);
            }
        }

        Reprice();
        return moved;
    }

    /// <summary>Leaves a dead end by moving an indifferent buyer who does not fit.</summary>
    public void Kick(ref SplitMix random)
    {
        var ties = Enumerable.Range(0, _prices.Length).Where(IsFull).SelectMany(TiesFrom).ToList();
        if (ties.Count > 0 && ties[random.Below(ties.Count)] is var (from, to))
        {
            Move(from, to);
            Reprice();
        }
    }

    public short[] Choices()
    {
        var choices = (short[])_tier.Homes.Clone();
        foreach (var edge in _held.SelectMany(edges => edges))
        {
            choices[_tier.Rows[_tier.Owners[edge]]] = _tier.Products[edge];
        }

        return choices;
    }

    private bool IsFull(int product) => _loads[product] >= _prices[product] * _supplies[product] * Close;

    // Moves buyers off the product until it has room, or leaves everything as it was.
    private bool Relieve(int product)
    {
        _visited[product] = true;
        var start = _moves.Count;
        foreach (var (from, to) in TiesFrom(product))
        {
            if (!_visited[_tier.Products[to]] && _held[product].Contains(from))
            {
                var before = _moves.Count;
                Move(from, to);
                if (IsFull(_tier.Products[to]) && !Relieve(_tier.Products[to]))
                {
                    Undo(before);
                }
                else if (!IsFull(product))
                {
                    return true;
                }
            }
        }

        Undo(start);
        return false;
    }

    // Smallest budget first.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int From, int To)> TiesFrom(int product)
    {
        List<(int From, int To)> ties = [];
        foreach (var own in _held[product])
        {
            var (first, end, least) = (
                _tier.Starts[_tier.Owners[own]],
                _tier.Starts[_tier.Owners[own] + 1],
                _tier.Values[own] / _prices[product] * Close
            );
            Work += 2 + end - first;
            for (var other = first; other < end; other++)
            {
                if (other != own && _tier.Values[other] >= least * _prices[_tier.Products[other]])
                {
                    ties.Add((own, other));
                }
            }
        }

        return ties;
    }

    private void Move(int from, int to)
    {
        Hold(from, -1);
        Hold(to, +1);
        _moves.Add((from, to));
    }

    private void Undo(int count)
    {
        for (; _moves.Count > count; _moves.RemoveAt(_moves.Count - 1))
        {
            Hold(_moves[^1].To, -1);
            Hold(_moves[^1].From, +1);
        }
    }

    private void Hold(int edge, int sign)
    {
        var (product, budget) = (_tier.Products[edge], _tier.Budgets[_tier.Owners[edge]]);
        var place = _held[product].BinarySearch(edge);
        if (sign > 0)
        {
            _held[product].Insert(~place, edge);
        }
        else
        {
            _held[product].RemoveAt(place);
        }

        _loads[product] += sign * budget;
        _worth[product] += sign * budget * _tier.Values[edge];
        _deterrents[product] = null;
        Work += 20;
    }

    // Least prices. The old ones leave everyone content, so as factors on those the longest paths yield to Dijkstra's method.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reprice()
    {
        var factors = new double[_prices.Length];
        Array.Clear(_visited);
        for (var product = 0; product < factors.Length; product++)
        {
            factors[product] = Math.Max(_floors[product], _loads[product] / _supplies[product]) / _prices[product];
            _queue.Enqueue(product, -factors[product]);
        }

        while (_queue.TryDequeue(out var product, out _))
        {
            if (!_visited[product])
            {
                _visited[product] = true;
                var deterrents = _deterrents[product] ??= Deterrents(product);
                Work += 40 + deterrents.Count;
                foreach (var (other, ratio) in deterrents)
                {
                    if (
                        !_visited[other]
                        && factors[product] * _prices[product] * ratio is var price
                        && price > factors[other] * _prices[other]
                    )
                    {
                        _queue.Enqueue(other, -(factors[other] = price / _prices[other]));
                    }
                }
            }
        }

        for (var product = 0; product < factors.Length; product++)
        {
            _prices[product] *= factors[product];
        }
    }

    // For each other product, the least ratio of its price to this one's that keeps this one's buyers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int Product, double Ratio)> Deterrents(int product)
    {
        Array.Clear(_scratch);
        foreach (var own in _held[product])
        {
            var (first, end, perValue) = (_tier.Starts[_tier.Owners[own]], _tier.Starts[_tier.Owners[own] + 1], 1 / _tier.Values[own]);
            Work += 2 + end - first;
            for (var other = first; other < end; other++)
            {
                _scratch[_tier.Products[other]] = double.MaxNative(_scratch[_tier.Products[other]], _tier.Values[other] * perValue);
            }
        }

        List<(int Product, double Ratio)> deterrents = [];
        for (var other = 0; other < _scratch.Length; other++)
        {
            if (_scratch[other] > 0)
            {
                deterrents.Add((other, _scratch[other]));
            }
        }

        Work += _scratch.Length;
        return deterrents;
    }
}
