using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Model;

/// <summary>Collects values in any order, in memory that follows how many are given. A cell's number is its place in that order.</summary>
internal sealed class ValueTableBuilder(int capacity = 16)
{
    private readonly List<int> _rows = new(capacity);
    private readonly List<short> _products = new(capacity);
    private readonly ColumnBuilder _cells = new(capacity);

    /// <summary>Picks one value where a buyer has two for one product. The cell is the later one; the first is given too.</summary>
    public delegate Rational Merge(int firstCell, int cell, Rational soFar, Rational value);

    public int Count => _rows.Count;

    public (int Row, int Product) PlaceOf(int cell) => (_rows[cell], _products[cell]);

    public void Add(int row, int product, Rational value) => Next(row, product).Add(value);

    /// <summary>The column to which the caller must add exactly one number, the value; 0 is allowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ColumnBuilder Next(int row, int product)
    {
        _rows.Add(row);
        _products.Add((short)product);
        return _cells;
    }

    /// <summary>A snapshot; the builder stays usable. Without <paramref name="merge"/>, no place may be given twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ValueTable Build(int rows, int products, Merge? merge = null)
    {
        var cells = _cells.Build();
        var starts = new int[rows + 1];
        var inOrder = true;
        for (var cell = 0; cell < Count; cell++)
        {
            starts[_rows[cell] + 1]++;
            inOrder &=
                !cells.IsZero(cell)
                && (
                    cell == 0 || _rows[cell - 1] < _rows[cell] || (_rows[cell - 1] == _rows[cell] && _products[cell - 1] < _products[cell])
                );
        }

        for (var row = 0; row < rows; row++)
        {
            starts[row + 1] += starts[row];
        }

        return inOrder ? ValueTable.OfRows(products, starts, [.. _products], cells) : Sorted(cells, starts, products, merge);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ValueTable Sorted(Column cells, int[] starts, int products, Merge? merge)
    {
        // A key holds the product above the cell, so a row sorts by product and then by arrival.
        var (keys, next) = (new long[Count], starts[..^1]);
        for (var cell = 0; cell < Count; cell++)
        {
            keys[next[_rows[cell]]++] = ((long)_products[cell] << 32) | (uint)cell;
        }

        var kept = new short[Count];
        var values = new ColumnBuilder(Count);
        for (int row = 0, at = 0; row < next.Length; starts[++row] = values.Count)
        {
            keys.AsSpan(at..next[row]).Sort();
            while (at < next[row])
            {
                var product = keys[at] >> 32;
                var first = (int)keys[at];
                var merged = default(Rational?);
                for (at++; at < next[row] && keys[at] >> 32 == product; at++)
                {
                    merged = merge!(first, (int)keys[at], merged ?? cells[first], cells[(int)keys[at]]);
                }

                kept[values.Count] = (short)product;
                if (merged is { IsZero: false } value)
                {
                    values.Add(value);
                }
                else if (merged is null && !cells.IsZero(first))
                {
                    values.Add(cells, first);
                }
            }
        }

        Array.Resize(ref kept, values.Count);
        return ValueTable.OfRows(products, starts, kept, values.Build());
    }
}
