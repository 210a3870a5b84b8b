using SellingInteractive.Numbers;

namespace SellingInteractive.Model;

/// <summary>
/// Collects values in any order, in memory that follows how many are given. The caller sees to it that no cell is given twice.
/// </summary>
internal sealed class ValueTableBuilder
{
    private readonly List<int> _rows = [];
    private readonly List<short> _products = [];
    private readonly ColumnBuilder _cells = new();

    public int Count => _rows.Count;

    public void Add(int row, int product, Rational value) => Next(row, product).Add(value);

    /// <summary>The column to which the caller must add exactly one number, the value; 0 is allowed.</summary>
    public ColumnBuilder Next(int row, int product)
    {
        _rows.Add(row);
        _products.Add((short)product);
        return _cells;
    }

    /// <summary>A snapshot; the builder stays usable.</summary>
    public ValueTable Build(int rows, int products)
    {
        var (cells, starts) = (_cells.Build(), new int[rows + 1]);
        for (var cell = 0; cell < Count; cell++)
        {
            starts[_rows[cell] + 1] += cells.IsZero(cell) ? 0 : 1;
        }

        for (var row = 0; row < rows; row++)
        {
            starts[row + 1] += starts[row];
        }

        var (order, sorted, next) = (new int[starts[rows]], new short[starts[rows]], starts[..rows]);
        for (var cell = 0; cell < Count; cell++)
        {
            if (!cells.IsZero(cell))
            {
                var place = next[_rows[cell]]++;
                (order[place], sorted[place]) = (cell, _products[cell]);
            }
        }

        for (var row = 0; row < rows; row++)
        {
            sorted.AsSpan(starts[row]..starts[row + 1]).Sort(order.AsSpan(starts[row]..starts[row + 1]));
        }

        return ValueTable.OfRows(products, starts, sorted, cells.Pick(order));
    }
}
