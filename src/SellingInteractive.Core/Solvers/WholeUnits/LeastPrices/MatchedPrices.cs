using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.LeastPrices.Matching;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.LeastPrices;

/// <summary>
/// Problem: the least prices, ticks aside, where each product has only a few units and each row wants one. Rising prices would grow trees
/// over the whole market there. So an <see cref="MatchingAuction"/> guesses who gets which unit, and shortest paths find, exactly, the
/// least prices at which all are content with that. Such prices exist only if the guess was right, and are then the least of all.
/// </summary>
internal sealed class MatchedPrices<T>
    where T : struct, IBinaryInteger<T>
{
    // Each unit is an item of the auction, with a copy of its product's edges.
    private const int MostCopies = 4;

    private const double FirstSlackShare = 1.0 / 128;
    private const double SlackFall = 16;

    // With less slack than this, in units of money, a matching is mostly right already.
    private const double PromisingSlack = 0.2;

    private readonly ScaledMarket<T> _market;
    private readonly T[] _floors;
    private readonly WorkMeter _work;

    // Product j's items run from _firstItems[j] up to _firstItems[j + 1].
    private readonly int[] _firstItems;
    private readonly MatchingAuction _auction;

    // A product is due while its buyers have not seen its latest price.
    private readonly T[] _prices;
    private readonly PriorityQueue<int, double> _due = new();
    private readonly bool[] _isDue;
    private int _dueCount;

    private MatchedPrices(ScaledMarket<T> market, T[] floors, int[] degrees, WorkMeter work)
    {
        _market = market;
        _floors = floors;
        _work = work;
        _prices = new T[floors.Length];
        _isDue = new bool[floors.Length];
        _firstItems = new int[market.ProductCount + 1];
        for (var product = 0; product < market.ProductCount; product++)
        {
            _firstItems[product + 1] = _firstItems[product] + (int)market.Stock[product];
        }

        _auction = new MatchingAuction(Buyers(degrees), _firstItems[^1], work);
    }

    /// <summary>Null where the market does not suit, or its values are too close for floating point.</summary>
    /// <exception cref="TimeoutException">The time is up.</exception>
    public static (T[] Prices, short[] Choices)? Find(ScaledMarket<T> market, T[] floors, WorkMeter work)
    {
        var top = double.CreateTruncating(market.GreatestValue);
        var hasFewItems = market.Stock.Sum(stock => (double)stock) <= Math.Min(MostCopies * market.ProductCount, Bidders.MostEdges);
        if (market.HasCaps || market.HasUnitsOrCounts || !hasFewItems || !double.IsFinite(top) || Degrees(market) is not { } degrees)
        {
            return null;
        }

        var matched = new MatchedPrices<T>(market, floors, degrees, work);

        // With less than a unit of money of slack in all, the matching is right.
        var leastSlack = Math.Max(0.5 / market.ProductCount / MostCopies, 4 * top * Bidders.Blur);
        for (var slack = top * FirstSlackShare; ; slack /= SlackFall)
        {
            var isLast = slack <= leastSlack;
            matched._auction.Round(Math.Max(slack, leastSlack));
            if ((isLast || slack <= PromisingSlack) && matched.Support())
            {
                return (matched._prices, matched.Choices());
            }

            if (isLast)
            {
                return null;
            }
        }
    }

    /// <summary>How many items each buyer values; null if they are too many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[]? Degrees(ScaledMarket<T> market)
    {
        var degrees = new int[market.BuyerCount];
        var stock = market.Stock;
        var edges = 0L;
        for (var row = 0; row < degrees.Length; row++)
        {
            var items = 0L;
            foreach (var product in market.Products.AsSpan(market.Starts[row]..market.Starts[row + 1]))
            {
                items += stock[product];
            }

            degrees[row] = (int)items;
            edges += items;
        }

        return edges <= Math.Min((long)MostCopies * market.Values.Length, int.MaxValue / 16) ? degrees : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Bidders Buyers(int[] degrees)
    {
        var buyers = new Bidders(degrees, _firstItems[^1]);
        var floors = _floors;
        var firstItems = _firstItems;
        for (var row = 0; row < degrees.Length; row++)
        {
            var values = _market.Values.AsSpan(_market.Starts[row].._market.Starts[row + 1]);
            var products = _market.Products.AsSpan(_market.Starts[row], values.Length);
            var items = buyers.Targets(row);
            var weights = buyers.Weights(row);
            var place = 0;
            for (var edge = 0; edge < values.Length; edge++)
            {
                var product = products[edge];
                for (var item = firstItems[product]; item < firstItems[product + 1]; item++)
                {
                    items[place] = item;
                    weights[place++] = double.CreateTruncating(values[edge] - floors[product]);
                }
            }
        }

        return buyers;
    }

    private short[] Choices()
    {
        var choices = new short[_market.BuyerCount];
        Array.Fill(choices, Market.NoProduct);
        for (var product = 0; product < _market.ProductCount; product++)
        {
            foreach (var row in Holders(product))
            {
                if (row != MatchingAuction.Unmatched)
                {
                    choices[row] = (short)product;
                }
            }
        }

        return choices;
    }

    private ReadOnlySpan<int> Holders(int product) => _auction.BuyerOf.AsSpan(_firstItems[product].._firstItems[product + 1]);

    /// <summary>
    /// Finds the least prices at which nobody envies another's unit. False if they leave a buyer at a loss, or a unit unsold above its
    /// floor. Products are taken by how far they are under the auction's price, so that few are taken twice.
    /// </summary>
    private bool Support()
    {
        _due.Clear();
        for (var product = 0; product < _prices.Length; product++)
        {
            SetPrice(product, _floors[product]);
        }

        for (var row = 0; row < _market.BuyerCount; row++)
        {
            if (_auction.ItemOf[row] == MatchingAuction.Unmatched)
            {
                Deter(row, T.Zero);
            }
        }

        // Envy that goes round in a circle would raise prices for ever.
        var visitsLeft = 2 * _prices.Length;
        while (_dueCount > 0)
        {
            var product = _due.Dequeue();
            if (_isDue[product] && (visitsLeft-- == 0 || !Visit(product)))
            {
                return false;
            }
        }

        return true;
    }

    private void SetPrice(int product, T price)
    {
        _prices[product] = price;
        _dueCount += _isDue[product] ? 0 : 1;
        _isDue[product] = true;
        _due.Enqueue(product, _auction.Prices[_firstItems[product]] - double.CreateTruncating(price - _floors[product]));
    }

    private bool Visit(int product)
    {
        _isDue[product] = false;
        _dueCount--;
        foreach (var row in Holders(product))
        {
            var isSold = row != MatchingAuction.Unmatched;
            var mostPrice = isSold ? _market.Values[_market.EdgeOf(row, product)] : _floors[product];
            if (_prices[product] > mostPrice)
            {
                return false;
            }

            if (isSold)
            {
                Deter(row, mostPrice - _prices[product]);
            }
        }

        return true;
    }

    /// <summary>Raises each price at which the buyer would get more than this surplus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deter(int row, T surplus)
    {
        var values = _market.Values.AsSpan(_market.Starts[row].._market.Starts[row + 1]);
        var products = _market.Products.AsSpan(_market.Starts[row], values.Length);
        var prices = _prices;
        _work.Add(values.Length);
        for (var edge = 0; edge < values.Length; edge++)
        {
            if (values[edge] - surplus > prices[products[edge]])
            {
                SetPrice(products[edge], values[edge] - surplus);
            }
        }
    }
}
