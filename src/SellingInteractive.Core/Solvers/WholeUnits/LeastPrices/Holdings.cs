using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.LeastPrices;

/// <summary>Some of a row's units, on the product of one of its edges.</summary>
internal readonly record struct Parcel(int Row, int Edge, long Units);

/// <summary>
/// Prices, and a best product for every unit that eager buyers want, as if a buyer's units could be parted. Each product keeps its
/// parcels in the order of their <em>limits</em>: below its limit, a parcel has no other best product and can afford this one. Other prices
/// only rise, so a limit stays true however old it is, and a rise looks only at the few parcels whose limits it reaches.
/// </summary>
internal sealed class Holdings<T>
    where T : struct, IBinaryInteger<T>
{
    private const int StepsPerParcel = 20;
    private const double Headroom = 1.1;

    private readonly ScaledMarket<T> _market;
    private readonly List<int> _suspects = [];
    private readonly bool[] _isSuspect;
    private readonly List<Parcel> _loose = [];
    private readonly bool _hasRelations;
    private long _steps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Holdings(ScaledMarket<T> market, T[] prices)
    {
        _market = market;
        _hasRelations = market.Market.PriceLimits.Count > 0;
        Prices = prices;
        Loads = new long[market.ProductCount];
        _isSuspect = new bool[market.ProductCount];

        // Near the least prices, a product has about as many parcels as stock.
        var evenShare = market.BuyerCount / market.ProductCount;
        Parcels = Array.ConvertAll(market.Stock, stock => new PriorityQueue<Parcel, T>((int)(Math.Min(stock, evenShare) * Headroom)));
        for (var row = 0; row < market.BuyerCount; row++)
        {
            Place(row, market.AllUnits(row));
        }
    }

    public T[] Prices { get; }

    /// <summary>The units on each product.</summary>
    public long[] Loads { get; }

    /// <summary>By limit. A product that can never be oversold keeps none, unless a relation may raise its price.</summary>
    public PriorityQueue<Parcel, T>[] Parcels { get; }

    public long Excess(int product) => Loads[product] - _market.Stock[product];

    public int[] Oversold()
    {
        _suspects.ForEach(product => _isSuspect[product] = Excess(product) > 0);
        _suspects.RemoveAll(product => !_isSuspect[product]);
        return [.. _suspects];
    }

    public void CountWork(int edges) => _steps += StepsPerParcel + edges;

    /// <summary>
    /// The steps of work since the last call. Nothing here looks at the clock, so the holdings are never left half changed.
    /// </summary>
    public long TakeWork()
    {
        var steps = _steps;
        _steps = 0;
        return steps;
    }

    public void Add(Parcel parcel, T limit)
    {
        var product = _market.Products[parcel.Edge];
        Loads[product] += parcel.Units;
        if (_hasRelations || _market.Stock[product] < _market.Market.TotalUnits)
        {
            Parcels[product].Enqueue(parcel, limit);
        }

        if (Excess(product) > 0 && !_isSuspect[product])
        {
            _isSuspect[product] = true;
            _suspects.Add(product);
        }
    }

    /// <summary>The parcel's limit at the present prices.</summary>
    public T LimitOf(Parcel parcel) => Limit(parcel.Row, parcel.Edge, Look(parcel.Row, parcel.Edge).Surplus);

    /// <summary>Moves the product's first parcel, whose limit the price has reached, to its best other product or to none.</summary>
    public void Evict(int product)
    {
        var parcel = Parcels[product].Dequeue();
        Loads[product] -= parcel.Units;
        var other = Look(parcel.Row, parcel.Edge);
        if (other.Edge >= 0)
        {
            var canStay = Prices[product] <= _market.Cap(parcel.Row);
            var second = canStay ? other.Surplus : other.Second;
            Add(parcel with { Edge = other.Edge }, Limit(parcel.Row, other.Edge, second));
        }
    }

    /// <summary>After these products' prices have jumped, moves the parcels that no longer have a best product.</summary>
    public void Settle(IEnumerable<int> products)
    {
        foreach (var product in products)
        {
            while (Parcels[product].TryPeek(out var parcel, out var limit) && limit <= Prices[product])
            {
                Parcels[product].Dequeue();
                Loads[product] -= parcel.Units;
                _loose.Add(parcel);
            }
        }

        foreach (var parcel in _loose)
        {
            var other = Look(parcel.Row, parcel.Edge);
            var price = Prices[_market.Products[parcel.Edge]];
            var surplus = price <= _market.Cap(parcel.Row) ? _market.Values[parcel.Edge] - price : T.Zero;
            if (surplus > T.Zero && surplus >= other.Surplus)
            {
                Add(parcel, Limit(parcel.Row, parcel.Edge, other.Surplus));
            }
            else if (other.Edge >= 0)
            {
                Add(parcel with { Edge = other.Edge }, Limit(parcel.Row, other.Edge, T.Max(other.Second, surplus)));
            }
        }

        _loose.Clear();
    }

    /// <summary>Given the best surplus that the buyer has elsewhere.</summary>
    public T Limit(int row, int edge, T elsewhere) => T.Min(_market.Values[edge] - elsewhere, _market.Cap(row) + T.One);

    private void Place(int row, long units)
    {
        var best = Look(row, except: -1);
        if (best.Edge >= 0)
        {
            Add(new Parcel(row, best.Edge, units), Limit(row, best.Edge, best.Second));
        }
    }

    /// <summary>
    /// The edge with the best surplus above 0, or -1; that surplus; and the second best. Of equal products, the emptier wins.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Edge, T Surplus, T Second) Look(int row, int except)
    {
        var start = _market.Starts[row];
        var values = _market.Values.AsSpan(start.._market.Starts[row + 1]);
        var products = _market.Products.AsSpan(start, values.Length);
        var prices = Prices;
        var cap = _market.Cap(row);
        var best = -1;
        var most = T.Zero;
        var second = T.Zero;
        for (var edge = 0; edge < values.Length; edge++)
        {
            var price = prices[products[edge]];
            var gain = values[edge] - price;
            if (gain < second || gain == T.Zero || price > cap || start + edge == except)
            {
                continue;
            }

            var wins = gain > most || (gain == most && Excess(products[edge]) < Excess(products[best]));
            second = T.Min(gain, most);
            most = T.Max(gain, most);
            best = wins ? edge : best;
        }

        CountWork(values.Length);
        return (best < 0 ? -1 : start + best, most, second);
    }
}
