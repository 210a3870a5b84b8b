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
    private readonly ValueTableBuilder _values;
    private readonly RowNumbers _valueRows = new();
    private readonly bool _isExact;
    private readonly SortedSet<string> _ignored = new(StringComparer.OrdinalIgnoreCase);

    public ListedProducts(TableReader table)
    {
        (_table, _rows, _cells) = (table, table.Rows, table.Cells);
        _isExact = table.Header.HasExactNames(table.Header.Product);
        _values = new ValueTableBuilder((int)Math.Min(_rows.Estimate, Limits.Buyers));
        for (var product = 0; product < table.Given.Count; product++)
        {
            _products.Add(table.Given.Names[product], table.Given.Supply(product));
            _entries.Add(new Entries(0, -1));
        }
    }

    public int Count => _products.Count;

    public int ValueCount => _values.Count;

    public void ReadRule(RuleLabel rule)
    {
        var header = _table.Header;
        var product = Labels.Unprotect(_rows[header.Product], isTitle: true);
        if (rule == RuleLabel.KeepMoney)
        {
            _table.Rules.ReadKeepMoney([header.Product, header.Value]);
        }
        else if (rule == RuleLabel.Floor && product.IsEmpty)
        {
            _cells.Fault(header.Product, "a floor belongs to one product; write its name here");
        }
        else
        {
            _table.Rules.Read(rule, product.IsEmpty ? null : product.ToString(), header.Value);
        }
    }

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
            _valueRows.Add(_values.Count, _rows.Number);
            _cells.Add(_values.Next(buyer, product), header.Value, Amount.Value, _products.Names[product]);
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

    public (ProductList Products, ValueTable Values) Build(BuyerNames names)
    {
        var (kept, indexes) = (new ProductList(), new List<int>());
        var onlyGiven = _table.Given.Count > 0 && _table.Header.Value >= 0 && _entries.TrueForAll(entries => entries.SupplyRow == 0);
        var supplied = _products.Names.Where((_, product) => _products.Supply(product) is not null).ToList();
        for (var product = 0; product < Count; product++)
        {
            var (name, entries) = (_products.Names[product], _entries[product]);
            if (_products.Supply(product) is not null)
            {
                kept.Add(name, _products.Supply(product));
                indexes.Add(product);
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

        _table.Rules.Rules.Forget(name => kept.IndexOfExact(name) < 0 && _ignored.Contains(name));
        var values = _values.Build(names.Count, Count, (first, cell, value, _) =>
        {
            var (buyer, product) = _values.PlaceOf(cell);
            _cells.Errors.Add(
                _rows.Error(
                    _valueRows.RowOf(cell),
                    _table.Header.Product,
                    $"{Phrase.Quote(names.Text(buyer))} has a value for {Phrase.Quote(_products.Names[product])} in row "
                        + $"{_valueRows.RowOf(first)} already; keep one"
                )
            );
            return value;
        });
        return (kept, kept.Count == Count ? values : values.Part(null, [.. indexes]));
    }

    private void Want(int buyer, ReadOnlySpan<char> name, int column)
    {
        if (Find(name, column) is >= 0 and var product && _entries[product].LastBuyer != buyer)
        {
            _entries[product].LastBuyer = buyer;
            _values.Next(buyer, product).Add(1, 0);
        }
    }

    /// <summary>The product, added if it is new; -1 if it is faulty or not to be read.</summary>
    private int Find(ReadOnlySpan<char> cell, int column)
    {
        cell = Labels.Unprotect(cell, isTitle: true);
        if ((_isExact ? _products.IndexOfExact(cell) : _products.IndexOf(cell)) is >= 0 and var known)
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
        if (entries.SupplyRow > 0 && _rows[column].SequenceEqual(entries.SupplyText))
        {
            return;
        }

        entries.SupplyText = _rows[column].ToString();
        if (product < _table.Given.Count)
        {
            entries.SupplyRow = _rows.Number;
        }
        else if (entries.SupplyRow == 0)
        {
            entries.SupplyRow = _rows.Number;
            if (_table.Rules.Read(Amount.Supply, name, column) is { } supply)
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

    private sealed record Entries(int FirstRow, int FirstColumn)
    {
        public int LastBuyer { get; set; } = -1;

        public string SupplyText { get; set; } = "";

        public int SupplyRow { get; set; }
    }
}
