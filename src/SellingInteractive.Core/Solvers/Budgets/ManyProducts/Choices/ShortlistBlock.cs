using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Choices;

/// <summary>A part of a <see cref="Shortlist"/> while it is made. Prices are given as units per coin.</summary>
internal sealed class ShortlistBlock(Market market, double[] perCoin, double reach, short[] settledOn)
{
    private const int Batch = 128;

    private readonly int[] _products = new int[perCoin.Length];
    private readonly double[] _values = new double[perCoin.Length];
    private bool _hasReserved;

    public List<int> Rows { get; } = [];

    public List<int> Ends { get; } = [];

    public List<int> Products { get; } = [];

    public List<double> Values { get; } = [];

    public double[] SettledMoney { get; } = new double[perCoin.Length];

    /// <summary>Notes where each is settled, by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ShortlistBlock ReadRows(int start, int end, Clock clock)
    {
        if (market.Values.Columns is { } columns)
        {
            return ReadColumns(columns, start, end, clock);
        }

        for (var row = start; row < end; row++)
        {
            clock.ThrowIfExpired(row - start);
            Reserve(row - start, end - start);
            var count = 0;
            foreach (var wish in market.Values.Of(row))
            {
                (_products[count], _values[count++]) = (wish.Product, wish.Near);
            }

            settledOn[row] = count == 0 || market.Budgets.IsZero(row) ? Market.NoProduct : Add(row, WithKeeping(count));
        }

        return this;
    }

    /// <summary>Notes where each is settled, by the wider list's buyers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ShortlistBlock ReadList(Shortlist wider, int start, int end, Clock clock)
    {
        for (var buyer = start; buyer < end; buyer++)
        {
            clock.ThrowIfExpired(buyer - start);
            Reserve(buyer - start, end - start);
            var (first, count) = (wider.Starts[buyer], wider.Starts[buyer + 1] - wider.Starts[buyer]);
            settledOn[buyer] = Add(wider.Rows[buyer], wider.Products.AsSpan(first, count), wider.Values.AsSpan(first, count));
        }

        return this;
    }

    // Vectors find each buyer's two best products, which settles most of them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ShortlistBlock ReadColumns(Column[] columns, int start, int end, Clock clock)
    {
        var values = new double[columns.Length * Batch];
        var best = new double[Batch];
        var second = new double[Batch];
        var favourite = new long[Batch];
        var budgets = new double[Batch];
        for (var first = start; first < end; first += Batch)
        {
            clock.ThrowIfExpired(columns.Length > 16 ? 0 : (first - start) / 8);
            Reserve(first - start, end - start);
            var count = Math.Min(Batch, end - first);
            Array.Clear(best);
            Array.Clear(second);
            market.Budgets.CopyNear(first, budgets.AsSpan(0, count));
            for (var product = 0; product < columns.Length; product++)
            {
                var cells = values.AsSpan(product * Batch, Batch);
                columns[product].CopyNear(first, cells[..count]);
                for (var i = 0; i < count; i += Vector<double>.Count)
                {
                    var gain = new Vector<double>(cells[i..]) * perCoin[product];
                    var bestSoFar = new Vector<double>(best, i);
                    Vector
                        .ConditionalSelect(Vector.GreaterThan(gain, bestSoFar), new Vector<long>(product), new Vector<long>(favourite, i))
                        .CopyTo(favourite, i);
                    Vector.MaxNative(new Vector<double>(second, i), Vector.MinNative(gain, bestSoFar)).CopyTo(second, i);
                    Vector.MaxNative(gain, bestSoFar).CopyTo(best, i);
                }
            }

            var keeping = market.KeepMoney ? 1.0 : 0;
            var share = 1 / reach;
            for (var i = 0; i < count; i++)
            {
                var least = Math.Max(best[i], keeping) * share;
                if (best[i] == 0 || budgets[i] == 0)
                {
                    settledOn[first + i] = Market.NoProduct;
                }
                else if (Math.Max(second[i], Math.Min(best[i], keeping)) <= least)
                {
                    var choice = (short)(best[i] > keeping ? favourite[i] : columns.Length);
                    settledOn[first + i] = choice;
                    SettledMoney[choice] += budgets[i];
                }
                else
                {
                    var near = 0;
                    for (var product = 0; product < columns.Length; product++)
                    {
                        (_products[near], _values[near]) = (product, values[(product * Batch) + i]);
                        near += _values[near] * perCoin[product] > least ? 1 : 0;
                    }

                    settledOn[first + i] = Add(first + i, WithKeeping(near));
                }
            }
        }

        return this;
    }

    // Lists that grow by doubling leave much garbage, so the first buyers foretell their length.
    private void Reserve(int done, int all)
    {
        if (!_hasReserved && done > all / 16)
        {
            _hasReserved = true;
            var factor = 1.1 * all / done;
            Rows.EnsureCapacity((int)(Rows.Count * factor));
            Ends.EnsureCapacity(Rows.Capacity);
            Products.EnsureCapacity((int)(Products.Count * factor));
            Values.EnsureCapacity(Products.Capacity);
        }
    }

    private int WithKeeping(int count)
    {
        if (market.KeepMoney)
        {
            (_products[count], _values[count++]) = (market.ProductCount, 1);
        }

        return count;
    }

    private short Add(int row, int count) => Add(row, _products.AsSpan(0, count), _values.AsSpan(0, count));

    // Returns the buyer's only near product, or none for a buyer who is listed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private short Add(int row, ReadOnlySpan<int> products, ReadOnlySpan<double> values)
    {
        var best = 0.0;
        var second = 0.0;
        var favourite = 0;
        for (var i = 0; i < products.Length; i++)
        {
            var gain = values[i] * perCoin[products[i]];
            favourite = gain > best ? products[i] : favourite;
            second = double.MaxNative(second, double.MinNative(gain, best));
            best = double.MaxNative(best, gain);
        }

        var least = best / reach;
        if (second <= least)
        {
            SettledMoney[favourite] += market.Budgets.Near(row);
            return (short)favourite;
        }

        for (var i = 0; i < products.Length; i++)
        {
            if (values[i] * perCoin[products[i]] > least)
            {
                Products.Add(products[i]);
                Values.Add(values[i]);
            }
        }

        Rows.Add(row);
        Ends.Add(Products.Count);
        return Market.NoProduct;
    }
}
