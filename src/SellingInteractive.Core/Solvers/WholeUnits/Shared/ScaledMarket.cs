using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.WholeUnits.Shared;

/// <summary>
/// A market of whole units with its money in whole numbers. A buyer has an <em>edge</em> to each product that they value.
/// </summary>
internal sealed class ScaledMarket<T>
    where T : struct, IBinaryInteger<T>
{
    private const int RowsAtOnce = 64;

    private readonly T[]? _caps;

    public ScaledMarket(Market market, MoneyScale scale)
    {
        Market = market;
        Scaler = new Scaler<T>(scale.Parts);

        HasUnitsOrCounts = market.Terms.AnyUnits || market.Terms.AnyCounts;
        Stock = [.. Enumerable.Range(0, market.ProductCount).Select(market.Stock)];
        Starts = LargeArray.Uninitialized<int>(market.BuyerCount + 1);
        Products = LargeArray.Uninitialized<short>((int)market.Values.Given);
        Values = GC.AllocateUninitializedArray<T>(Products.Length);
        GreatestValue = market.Values.Columns is { } columns ? CopyColumns(columns) : CopyRows();
        Endless = (GreatestValue + Scaled(market.Products.Max(product => product.Tick!.Value))) << 2;
        _caps = market.HasBudgets ? Caps() : null;
    }

    public Market Market { get; }

    public Scaler<T> Scaler { get; }

    public int BuyerCount => Starts.Length - 1;

    public int ProductCount => Stock.Length;

    public long[] Stock { get; }

    /// <summary>Buyer i's edges run from Starts[i] up to Starts[i + 1].</summary>
    public int[] Starts { get; }

    /// <summary>Each edge's product. They rise within a buyer's edges.</summary>
    public short[] Products { get; }

    public T[] Values { get; }

    /// <summary>The greatest value.</summary>
    public T GreatestValue { get; }

    /// <summary>More than any price can rise.</summary>
    public T Endless { get; }

    /// <summary>False when no budget keeps a buyer from anything that they would buy.</summary>
    public bool HasCaps => _caps is not null;

    /// <summary>False when every row is one unit.</summary>
    public bool HasUnitsOrCounts { get; }

    /// <summary>The highest price that the buyer can afford, where that matters.</summary>
    public T Cap(int row) => _caps is null ? GreatestValue : _caps[row];

    /// <summary>The units that the row's buyers want together.</summary>
    public long AllUnits(int row) => HasUnitsOrCounts ? Market.Terms.AllUnits(row) : 1;

    /// <summary>Below 0 where the buyer does not value the product.</summary>
    public int EdgeOf(int row, int product) => Array.BinarySearch(Products, Starts[row], Starts[row + 1] - Starts[row], (short)product);

    public T Scaled(Rational amount) => Scaler.Of(amount);

    public Rational Money(T amount) => Scaler.Money(amount);

    /// <summary>
    /// Writes the buyer's best products among those within reach, and returns how many they are. Where the best surplus is below 0 there
    /// are none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Best(int row, T[] prices, Span<short> best, out T surplus)
    {
        var values = Values.AsSpan(Starts[row]..Starts[row + 1]);
        var products = Products.AsSpan(Starts[row], values.Length);
        var cap = Cap(row);
        var count = 0;
        var most = T.Zero;
        for (var edge = 0; edge < values.Length; edge++)
        {
            var price = prices[products[edge]];
            var gain = values[edge] - price;
            if (gain >= most && price <= cap)
            {
                count = gain > most ? 0 : count;
                best[count++] = products[edge];
                most = gain;
            }
        }

        surplus = most;
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T CopyRows()
    {
        var top = T.Zero;
        var edge = 0;
        for (var row = 0; row < BuyerCount; row++)
        {
            Starts[row] = edge;
            foreach (var wish in Market.Values.Of(row))
            {
                top = T.Max(top, Copy(wish, edge++));
            }
        }

        Starts[BuyerCount] = edge;
        return top;
    }

    /// <summary>Reads down the columns, a few rows at a time, which is several times faster than across them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T CopyColumns(Column[] columns)
    {
        var top = T.Zero;
        Starts[0] = 0;
        for (var first = 0; first < BuyerCount; first += RowsAtOnce)
        {
            // Each row's end starts as its start, and moves on with every edge.
            var ends = Starts.AsSpan(first + 1, Math.Min(RowsAtOnce, BuyerCount - first));
            FindStarts(columns, first, ends);
            for (var product = 0; product < columns.Length; product++)
            {
                var column = columns[product];
                for (var at = 0; at < ends.Length; at++)
                {
                    if (!column.IsZero(first + at))
                    {
                        top = T.Max(top, Copy(new Wish(product, column, first + at), ends[at]++));
                    }
                }
            }
        }

        return top;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindStarts(Column[] columns, int first, Span<int> starts)
    {
        starts.Clear();
        foreach (var column in columns)
        {
            var digits = column.Digits.Slice(first, starts.Length - 1);
            for (var at = 0; at < digits.Length; at++)
            {
                starts[at + 1] += digits[at] == 0 ? 0 : 1;
            }
        }

        starts[0] = Starts[first];
        for (var at = 1; at < starts.Length; at++)
        {
            starts[at] += starts[at - 1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Copy(Wish wish, int edge)
    {
        var value = Scaler.Of(wish);
        Values[edge] = value;
        Products[edge] = (short)wish.Product;
        return value;
    }

    private T[]? Caps()
    {
        var caps = new T[BuyerCount];
        var anyBinds = false;
        for (var row = 0; row < caps.Length; row++)
        {
            caps[row] = Scaler.Cap(Market, row, GreatestValue);
            for (var edge = Starts[row]; !anyBinds && edge < Starts[row + 1]; edge++)
            {
                anyBinds = caps[row] < Values[edge];
            }
        }

        return anyBinds ? caps : null;
    }
}
