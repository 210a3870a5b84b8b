using SellingInteractive.Checking.Claims;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.LeastPrices;

/// <summary>
/// Finds the buyers who are bound to the products of a step of <see cref="UnitRiseCheck"/>. So that a step need not ask everyone, an eager
/// buyer is <em>filed</em> under a best product, with a price below which they are sure to be bound to it alone. Other prices only rise, so
/// that stays true. A buyer whose price is reached is <em>loose</em> until filed again.
/// </summary>
/// <param name="inquiry">Has the market and the deadline.</param>
/// <param name="prices">The caller raises them, and then calls <see cref="Release"/>.</param>
/// <param name="least">A buyer considers whatever they can afford at these prices.</param>
internal sealed class FiledBuyers(Inquiry inquiry, PostedPrices prices, PostedPrices least)
{
    private const int RowsBetweenLooks = 1 << 12;

    private readonly Market _market = inquiry.Market;
    private readonly UnitPreferences _preferences = new(inquiry.Market, prices, least);
    private readonly PriorityQueue<int, double>?[] _filed = new PriorityQueue<int, double>?[inquiry.Market.ProductCount];
    private readonly long[] _filedUnits = new long[inquiry.Market.ProductCount];
    private readonly List<int> _loose = [.. Enumerable.Range(0, inquiry.Market.BuyerCount)];
    private readonly List<int> _best = [];
    private long _rowsSeen;

    public BoundBuyers BoundTo(int[] products)
    {
        var bound = new BoundBuyers(products, [.. products.Select(product => _market.Stock(product) - _filedUnits[product])]);
        foreach (var (row, rough) in _preferences.RoughChoicesAt(_loose))
        {
            MindDeadline(rough);
            _best.Clear();
            _best.Add(rough.Product);
            var isBound = rough.IsClear ? rough.Product != Market.NoProduct : _preferences.FindBest(row, rough, _best);
            for (var at = 0; isBound && at < _best.Count; at++)
            {
                isBound = prices.IsAffordable(row, _best[at]);
            }

            if (isBound)
            {
                bound.AddIfWithin(_best, _market.Terms.Units(row), _market.Terms.Count(row));
            }
        }

        return bound;
    }

    public void Release(int product)
    {
        var reached = prices.Near[product] * Filter.Above;
        while (_filed[product] is { } rows && rows.TryPeek(out var row, out var sureBelow) && sureBelow <= reached)
        {
            rows.Dequeue();
            _filedUnits[product] -= _market.Terms.AllUnits(row);
            _loose.Add(row);
        }
    }

    public void FileLoose()
    {
        foreach (var (row, rough) in _preferences.RoughChoicesAt(_loose))
        {
            MindDeadline(rough);
            var product =
                rough.IsClear ? rough.Product
                : _preferences.FindBest(row, rough, _best) ? _best[0]
                : Market.NoProduct;
            if (product != Market.NoProduct)
            {
                var sureBelow = rough.IsClear ? Math.Min(prices.Near[product] + rough.Lead, PostedPrices.NearCap(_market, row)) : 0;
                (_filed[product] ??= new()).Enqueue(row, sureBelow * Filter.Below);
                _filedUnits[product] += _market.Terms.AllUnits(row);
            }
        }

        _loose.Clear();
    }

    // Doubles are quick. An exact comparison is as slow as the evidence's numbers are long.
    private void MindDeadline(RoughChoice rough)
    {
        _rowsSeen++;
        if (!rough.IsClear || _rowsSeen % RowsBetweenLooks == 0)
        {
            inquiry.Deadline();
        }
    }
}
