using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByBuyer;

/// <summary>
/// For each product, the most that each open buyer could pay for it within a zone. Equal bids make a <em>level</em>. A product's levels
/// fall, and the first is its top price even if nobody bids that.
/// </summary>
internal sealed class Bids<T>(ScaledGroup<T> market, int mostOptions)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Counting beats comparing while there are at most this many ticks to count over for each bid.</summary>
    private const int TicksToCountPerBid = 8;

    private readonly int[] _starts = new int[market.Size + 1];
    private readonly int[] _ends = new int[market.Size];
    private readonly T[] _tops = new T[market.Size];

    // How many ticks each bid is below its product's top.
    private readonly T[] _drops = new T[mostOptions];
    private readonly int[] _unsorted = new int[mostOptions];
    private int[] _counts = [];

    /// <summary>Each bid's row, level by level.</summary>
    public int[] Rows { get; } = new int[mostOptions];

    /// <summary>A product's levels run from its entry up to the next product's.</summary>
    public int[] FirstLevels { get; } = new int[market.Size + 1];

    public T[] LevelPrices { get; } = new T[mostOptions + market.Size];

    /// <summary>A level's bids run from its entry up to the next level's.</summary>
    public int[] FirstBids { get; } = new int[mostOptions + market.Size + 1];

    /// <summary>By product, the units that settled buyers leave.</summary>
    public long[] Rooms { get; } = new long[market.Size];

    /// <summary>By product, the units that are bid for.</summary>
    public long[] Wanted { get; } = new long[market.Size];

    public int Count => FirstBids[FirstLevels[market.Size]];

    public void Load(BuyerRows<T> rows, Zone<T> zone)
    {
        MakeRoom(rows, zone);
        for (var row = 0; row < rows.Count; row++)
        {
            Collect(rows, row, zone);
        }

        var level = 0;
        var bid = 0;
        for (var product = 1; product < market.Size; product++)
        {
            var drops = _drops.AsSpan(_starts[product].._ends[product]);
            Sort(drops, _unsorted.AsSpan(_starts[product], drops.Length), Rows.AsSpan(bid, drops.Length));
            FirstLevels[product] = level;
            LevelPrices[level] = _tops[product];
            FirstBids[level++] = bid;
            var last = T.Zero;
            foreach (var drop in drops)
            {
                if (drop != last)
                {
                    last = drop;
                    LevelPrices[level] = _tops[product] - (drop * market.Ticks[product]);
                    FirstBids[level++] = bid;
                }

                bid++;
            }
        }

        FirstLevels[market.Size] = level;
        FirstBids[level] = bid;
    }

    private void MakeRoom(BuyerRows<T> rows, Zone<T> zone)
    {
        Array.Clear(_starts);
        Array.Clear(Wanted);
        foreach (var product in rows.Products.AsSpan(0, rows.OptionCount))
        {
            _starts[product + 1]++;
        }

        for (var product = 1; product < market.Size; product++)
        {
            _starts[product + 1] += _starts[product];
            _ends[product] = _starts[product];
            _tops[product] = Multiples.RoundDown(zone.Tops[product], market.Ticks[product]);
            Rooms[product] = market.Stocks[product] - rows.Settled[product];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(BuyerRows<T> rows, int row, Zone<T> zone)
    {
        var first = rows.Starts[row];
        var products = rows.Products.AsSpan(first, rows.Starts[row + 1] - first);
        var values = rows.Values.AsSpan(first, products.Length);
        var cap = rows.Caps[row];
        var sure = Narrower<T>.SureSurplus(products, values, zone.Tops, cap, market.Ceiling);
        for (var option = rows.MayBuyNothing(row) ? 1 : 0; option < products.Length; option++)
        {
            var product = products[option];
            var tick = market.Ticks[product];
            var most = T.Min(T.Min(values[option] - sure, cap), _tops[product]);
            var drop = (_tops[product] - most + tick - T.One) / tick;
            if (_tops[product] - (drop * tick) >= zone.Lows[product] && rows.Units[row] <= Rooms[product])
            {
                _drops[_ends[product]] = drop;
                _unsorted[_ends[product]++] = row;
                Wanted[product] += rows.Amounts[row];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(Span<T> drops, Span<int> unsorted, Span<int> sorted)
    {
        var deepest = T.Zero;
        foreach (var drop in drops)
        {
            deepest = T.Max(deepest, drop);
        }

        if (deepest >= T.CreateTruncating((long)drops.Length * TicksToCountPerBid))
        {
            drops.Sort(unsorted);
            unsorted.CopyTo(sorted);
            return;
        }

        var range = int.CreateTruncating(deepest) + 2;
        _counts = _counts.Length < range ? new int[2 * range] : _counts;
        var counts = _counts.AsSpan(0, range);
        counts.Clear();
        foreach (var drop in drops)
        {
            counts[int.CreateTruncating(drop) + 1]++;
        }

        for (var drop = 1; drop < range; drop++)
        {
            counts[drop] += counts[drop - 1];
        }

        for (var bid = 0; bid < drops.Length; bid++)
        {
            sorted[counts[int.CreateTruncating(drops[bid])]++] = unsorted[bid];
        }

        for (int drop = 0, bid = 0; bid < drops.Length; drop++)
        {
            while (bid < counts[drop])
            {
                drops[bid++] = T.CreateTruncating(drop);
            }
        }
    }
}
