using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Tables;

/// <summary>The products that the cells of a <see cref="ListTable"/> name, with the supplies and values found for them.</summary>
internal sealed class ListedProducts
{
    private static readonly string[] Joiners = ["/", "+", "&", " and ", " or ", " "];

    private readonly TableReader _table;
    private readonly TableRows _rows;
    private readonly CellReader _cells;
    private readonly ProductList _products = new();
    private readonly List<Entries> _entries = [];
    private readonly SortedSet<string> _ignored = new(StringComparer.OrdinalIgnoreCase);

    public ListedProducts(TableReader table)
    {
        (_table, _rows, _cells) = (table, table.Rows, table.Cells);
        for (var product = 0; product < table.Given.Count; product++)
        {
            _products.Add(table.Given.Names[product], table.Given.Supply(product));
            _entries.Add(new Entries(0, -1));
        }
    }

    public int Count => _products.Count;

    public void ReadSupply(int productColumn, int amountColumn)
    {
        if (Find(_rows[productColumn], productColumn) is >= 0 and var product)
        {
            SetSupply(product, amountColumn);
        }
    }

    public void ReadValue(int buyer)
    {
        var header = _table.Header;
        if (Find(_rows[header.Product], header.Product) is >= 0 and var product)
        {
            _entries[product].Places.Add((buyer, _rows.Number));
            _cells.Add(_entries[product].Values, header.Value, Amount.Value, _products.Names[product]);
            if (!_rows[header.Supply].IsEmpty)
            {
                SetSupply(product, header.Supply);
            }
        }
    }

    public void ReadPreferences(int buyer, int column)
    {
        var cell = _rows[column];
        if (_products.IndexOfExact(cell) >= 0)
        {
            Want(buyer, cell, column);
            return;
        }

        if (NumberSpelling.IsNothing(cell))
        {
            return;
        }

        cell = cell is ['{', .., '}'] or ['[', .., ']'] ? cell[1..^1] : cell;
        foreach (var range in cell.SplitAny(",;|\n"))
        {
            var item = Padding.Trim(cell[range]);
            var parts =
                _products.IndexOf(item) >= 0
                    ? []
                    : item.ToString().Split(Joiners, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            foreach (
                var name in parts.Length > 1 && parts.All(part => _products.IndexOf(part) >= 0) ? parts
                : item.IsEmpty ? []
                : [item.ToString()]
            )
            {
                Want(buyer, name, column);
            }
        }
    }

    public (ProductList Products, Column[] Values) Build(BuyerNames names)
    {
        var (kept, values, places) = (new ProductList(), new List<Column>(), new int[names.Count]);
        var onlyGiven = _table.Given.Count > 0 && _table.Header.Value >= 0 && _entries.TrueForAll(entries => entries.SupplyRow == 0);
        var supplied = _products.Names.Where((_, product) => _products.Supply(product) is not null).ToList();
        for (var product = 0; product < Count; product++)
        {
            var (name, entries) = (_products.Names[product], _entries[product]);
            if (_products.Supply(product) is not null)
            {
                kept.Add(name, _products.Supply(product));
                values.Add(Spread(entries, name, names, places));
            }
            else if (onlyGiven)
            {
                _ignored.Add(name);
            }
            else if (entries.SupplyRow == 0)
            {
                var hint = Spelling.Closest(name, supplied) is { } closest ? $"; or did you mean {Phrase.Quote(closest)}?" : "";
                _cells.Errors.Add(_rows.Error(entries.FirstRow, entries.FirstColumn, _cells.MissingSupply(name) + hint));
            }
        }

        if (_ignored.Count > 0)
        {
            _table.Warn($"ignored the rows of {Readable.Count(_ignored.Count, "product")} with no supply given: {Phrase.List(_ignored)}");
        }

        return (kept, [.. values]);
    }

    private void Want(int buyer, ReadOnlySpan<char> name, int column)
    {
        if (
            Find(name, column) is >= 0 and var product
            && _entries[product] is var entries
            && (entries.Places.Count == 0 || entries.Places[^1].Buyer != buyer)
        )
        {
            entries.Places.Add((buyer, _rows.Number));
            entries.Values.Add(1, 0);
        }
    }

    /// <summary>The product, added if it is new; -1 if it is faulty or not to be read.</summary>
    private int Find(ReadOnlySpan<char> cell, int column)
    {
        cell = Labels.Unprotect(cell, isTitle: true);
        if (_products.IndexOf(cell) is >= 0 and var known)
        {
            return known;
        }

        var name = cell.ToString();
        if (_table.OnlyGiven && name.Length > 0)
        {
            if (_table.Header.Value >= 0)
            {
                _ignored.Add(name);
            }
            else
            {
                _cells.Fault(column, Phrase.Unknown("product", name, _products.Names));
            }

            return -1;
        }

        if (_products.Refusal(name) is { } refusal)
        {
            _table.CheckSize(0, Count + 1);
            _cells.Fault(column, refusal);
            return -1;
        }

        _entries.Add(new Entries(_rows.Number, column));
        return _products.Add(name, null);
    }

    private void SetSupply(int product, int column)
    {
        var (name, entries) = (_products.Names[product], _entries[product]);
        if (product < _table.Given.Count)
        {
            entries.SupplyRow = _rows.Number;
        }
        else if (entries.SupplyRow == 0)
        {
            entries.SupplyRow = _rows.Number;
            if (_cells.Read(column, Amount.Supply, name) is { } supply)
            {
                _products.SetSupply(product, supply);
            }
        }
        else if (_products.Supply(product) is { } first && _cells.Read(column, Amount.Supply, name) is { } again && again != first)
        {
            _cells.Fault(
                column,
                $"the supply of {Phrase.Quote(name)} differs from the one in row {entries.SupplyRow}; repeat it or give it once"
            );
        }
    }

    private Column Spread(Entries entries, string product, BuyerNames names, int[] places)
    {
        Array.Fill(places, -1);
        for (var i = 0; i < entries.Places.Count; i++)
        {
            var (buyer, row) = entries.Places[i];
            if (places[buyer] >= 0)
            {
                _cells.Errors.Add(
                    _rows.Error(
                        row,
                        _table.Header.Product,
                        $"{Phrase.Quote(names.Text(buyer))} has a value for {Phrase.Quote(product)} in row "
                            + $"{entries.Places[places[buyer]].Row} already; keep one"
                    )
                );
            }

            places[buyer] = i;
        }

        var (given, spread) = (entries.Values.Build(), new ColumnBuilder(places.Length));
        foreach (var place in places)
        {
            if (place < 0)
            {
                spread.Add(0, 0);
            }
            else
            {
                spread.Add(given, place);
            }
        }

        return spread.Build();
    }

    private sealed record Entries(int FirstRow, int FirstColumn)
    {
        public List<(int Buyer, int Row)> Places { get; } = [];

        public ColumnBuilder Values { get; } = new();

        public int SupplyRow { get; set; }
    }
}
