using System.Collections;
using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Model;

/// <summary>
/// Every buyer's value for every product. Where most are given it is <em>dense</em>, with a column for each product. Otherwise it is
/// <em>sparse</em>, and holds only the values above 0, buyer by buyer. The content alone decides which.
/// </summary>
internal sealed class ValueTable
{
    private readonly Column[]? _columns;
    private readonly int[] _starts = [];
    private readonly short[] _products = [];
    private readonly Column? _cells;
    private bool? _areShort;

    private ValueTable(int rows, Column[] columns, long given) =>
        (Rows, Products, _columns, Given) = (rows, columns.Length, columns, given);

    private ValueTable(int productCount, int[] starts, short[] products, Column cells) =>
        (Rows, Products, _starts, _products, _cells, Given) = (starts.Length - 1, productCount, starts, products, cells, cells.Count);

    public int Rows { get; }

    public int Products { get; }

    /// <summary>How many values are above 0.</summary>
    public long Given { get; }

    /// <summary>One for each product; null in a sparse table.</summary>
    public Column[]? Columns => _columns;

    /// <summary>The columns that hold the values, in either layout.</summary>
    public Column[] Cells => _columns ?? [_cells!];

    /// <summary>True when the values have so few digits that two which round to one double are equal.</summary>
    public bool AreShort => _areShort ??= Array.TrueForAll(Cells, column => column.IsUniform && column.DigitBits <= 45);

    public Rational this[int row, int product] => Find(row, product).Value;

    public static ValueTable OfColumns(int rows, Column[] columns)
    {
        var dense = new ValueTable(rows, columns, columns.Sum(column => (long)column.Count - column.Digits.Count(0)));
        return IsSparse(rows, columns.Length, dense.Given) ? dense.Part(null, [.. Enumerable.Range(0, columns.Length)]) : dense;
    }

    /// <summary>Row i's values are the cells from starts[i] up to starts[i + 1]; none is 0, and their products rise.</summary>
    public static ValueTable OfRows(int productCount, int[] starts, short[] products, Column cells)
    {
        var sparse = new ValueTable(productCount, starts, products, cells);
        return IsSparse(sparse.Rows, productCount, sparse.Given) ? sparse : new ValueTable(sparse.Rows, sparse.Spread(), sparse.Given);
    }

    /// <summary>
    /// One product's values. A sparse table builds them anew, in time that follows the buyers, so never call this in a loop.
    /// </summary>
    public Column Column(int product)
    {
        if (_columns is not null)
        {
            return _columns[product];
        }

        var column = new ColumnBuilder(Rows);
        for (var row = 0; row < Rows; row++)
        {
            Add(column, Find(row, product));
        }

        return column.Build();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wish Find(int row, int product) =>
        _columns is not null ? (_columns[product].IsZero(row) ? default : new Wish(product, _columns[product], row))
        : _products.AsSpan(_starts[row].._starts[row + 1]).BinarySearch((short)product) is >= 0 and var at
            ? new Wish(product, _cells, _starts[row] + at)
        : default;

    /// <summary>A buyer's values above 0, in the products' order.</summary>
    public Wishes Of(int row) => new(this, row);

    /// <summary>Some rows (null for all) and some products, in rising order.</summary>
    public ValueTable Part(int[]? rows, int[] products)
    {
        var count = rows?.Length ?? Rows;
        if (_columns is not null && !IsSparse(Rows, Products, Given))
        {
            return OfColumns(count, Array.ConvertAll(products, product => rows is null ? _columns[product] : _columns[product].Pick(rows)));
        }

        var starts = new int[count + 1];
        var kept = new List<short>();
        var cells = new ColumnBuilder();
        for (var row = 0; row < count; starts[++row] = kept.Count)
        {
            foreach (var wish in Of(rows?[row] ?? row))
            {
                if ((products.Length == Products ? wish.Product : Array.BinarySearch(products, wish.Product)) is >= 0 and var product)
                {
                    kept.Add((short)product);
                    Add(cells, wish);
                }
            }
        }

        return OfRows(products.Length, starts, [.. kept], cells.Build());
    }

    /// <summary>By product, the highest value that any buyer has for it.</summary>
    public Rational[] Highest()
    {
        var highest = new Wish[Products];
        for (var row = 0; row < Rows; row++)
        {
            foreach (var wish in Of(row))
            {
                var known = highest[wish.Product];
                var order = Filter.Compare(wish.Near, known.Near);
                if (order > 0 || (order == 0 && wish.Value > known.Value))
                {
                    highest[wish.Product] = wish;
                }
            }
        }

        return Array.ConvertAll(highest, wish => wish.Value);
    }

    public bool SameNumbers(ValueTable other) =>
        (Rows, Products, Given) == (other.Rows, other.Products, other.Given)
        && (
            _columns is not null
                ? _columns.Zip(other._columns!).All(pair => pair.First.SameNumbers(pair.Second))
                : _starts.AsSpan().SequenceEqual(other._starts)
                    && _products.AsSpan().SequenceEqual(other._products)
                    && _cells!.SameNumbers(other._cells!)
        );

    private static bool IsSparse(long rows, int products, long given) => products > 4 && given * 4 < rows * products;

    private static void Add(ColumnBuilder column, Wish wish)
    {
        if (wish.Cells is { } cells)
        {
            column.Add(cells, wish.Index);
        }
        else
        {
            column.Add(0, 0);
        }
    }

    private Column[] Spread()
    {
        var columns = Enumerable.Range(0, Products).Select(_ => new ColumnBuilder(Rows)).ToArray();
        for (var row = 0; row < Rows; row++)
        {
            for (int product = 0, cell = _starts[row]; product < Products; product++)
            {
                Add(columns[product], cell < _starts[row + 1] && _products[cell] == product ? new Wish(product, _cells, cell++) : default);
            }
        }

        return Array.ConvertAll(columns, column => column.Build());
    }

    /// <summary>Its own enumerator, so that a loop over it allocates nothing.</summary>
    public struct Wishes(ValueTable table, int row) : IEnumerable<Wish>, IEnumerator<Wish>
    {
        private readonly int _end = table._columns?.Length ?? table._starts[row + 1];
        private int _at = (table._columns is null ? table._starts[row] : 0) - 1;

        public readonly Wish Current
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => table._columns is { } columns ? new Wish(_at, columns[_at], row) : new Wish(table._products[_at], table._cells, _at);
        }

        readonly object IEnumerator.Current => Current;

        public readonly Wishes GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (++_at < _end && table._columns is { } columns && columns[_at].IsZero(row)) { }

            return _at < _end;
        }

        readonly IEnumerator<Wish> IEnumerable<Wish>.GetEnumerator() => this;

        readonly IEnumerator IEnumerable.GetEnumerator() => this;

        readonly void IEnumerator.Reset() => throw new NotSupportedException();

        readonly void IDisposable.Dispose() { }
    }
}
