using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Understanding;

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

    // How far the current list of preferences has come, which is the rank.
    private (int Buyer, int Count) _listed = (-1, 0);

    public ListedProducts(TableReader table)
    {
        (_table, _rows, _cells) = (table, table.Rows, table.Cells);
        _isExact = table.Layout.HasExactNames(table.Layout.Product);
        _values = new ValueTableBuilder((int)Math.Min(_rows.Estimate, Limits.Buyers));
        for (var product = 0; product < table.Given.Count; product++)
        {
            _products.Add(table.Given.Names[product], table.Given.Supply(product));
            _entries.Add(new Entries(0, -1));
        }
    }

    public int Count => _products.Count;

    private bool IsLong => _table.Layout.Form == TableForm.Long;

    public int ValueCount => _values.Count;

    public bool Has(ReadOnlySpan<char> name) => _products.IndexOfExact(name) >= 0;

    public void ReadRule(RuleLabel rule)
    {
        var layout = _table.Layout;
        var product = Labels.Unprotect(_rows[layout.Product], isTitle: true);
        if (rule == RuleLabel.KeepMoney)
        {
            _table.Rules.ReadKeepMoney([layout.Product, layout.Value]);
        }
        else if (rule == RuleLabel.Floor && product.IsEmpty)
        {
            _cells.Fault(layout.Product, "a floor belongs to one product; write its name here");
        }
        else
        {
            _table.Rules.Read(rule, product.IsEmpty ? null : product.ToString(), layout.Value);
        }
    }

    public void ReadSupply(int productColumn, int amountColumn)
    {
        _table.Joins.DropFoundSupplies();
        _table.Skipped.Add("a supply", "its name says so");
        if (Find(_rows[productColumn], productColumn) is >= 0 and var product)
        {
            SetSupply(product, amountColumn);
        }
    }

    public void ReadValue(int buyer)
    {
        var layout = _table.Layout;
        if (Find(_rows[layout.Product], layout.Product) is >= 0 and var product)
        {
            _valueRows.Add(_values.Count, _rows.Number);
            if (layout.Value < 0)
            {
                _values.Next(buyer, product).Add(1, 0);
            }
            else
            {
                _cells.Add(_values.Next(buyer, product), layout.Value, Amount.Value, _products.Names[product]);
            }

            if (!Vocabulary.IsBlank(_rows[layout.Supply]))
            {
                SetSupply(product, layout.Supply);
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

        if (Vocabulary.IsBlank(cell))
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
        var (kept, indexes, unmatched) = (new ProductList(), new List<int>(), new List<string>());
        var onlyGiven =
            _table.Given.Count > 0
            && (IsLong || _table.Given.Count > _table.Joins.Named)
            && _entries.TrueForAll(entries => entries.SupplyRow == 0);
        var supplied = _products.Names.Where((_, product) => _products.Supply(product) is not null).ToList();
        for (var product = 0; product < Count; product++)
        {
            var (name, entries) = (_products.Names[product], _entries[product]);
            var supply = _products.Supply(product) ?? (entries.SupplyRow == 0 ? _table.Options.DefaultSupply : null);
            if (product >= _table.Joins.Named && product < _table.Given.Count && !entries.IsMentioned)
            {
                unmatched.Add(name);
            }
            else if (supply is not null)
            {
                kept.Add(name, supply);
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

        if (_table.Joins.Unmatched(unmatched) is { } warning)
        {
            _table.Warn(warning);
        }

        foreach (var (name, statistic) in _table.Summaries.Margins)
        {
            _table.Warn(
                $"skipped the rows of {Phrase.Quote(name)}, which hold each buyer's {statistic}; for a product, "
                    + $"give {_table.Options.Surface.Supply(name)}"
            );
        }

        if (_ignored.Count > 0)
        {
            _table.Warn($"ignored the rows of {Readable.Count(_ignored.Count, "product")} with no supply given: {Phrase.List(_ignored)}");
        }

        _table.Rules.Rules.Forget(name => kept.IndexOfExact(name) < 0 && _ignored.Contains(name));
        var values = _values.Build(names.Count, Count, (first, cell, value, later) =>
        {
            if (_table.Options.Repeats is { } repeats)
            {
                return repeats switch
                {
                    Repeats.Highest => Rational.Max(value, later),
                    Repeats.Last => later,
                    _ => value + later,
                };
            }

            var (buyer, product) = _values.PlaceOf(cell);
            _cells.Errors.Add(
                _rows.Error(
                    _valueRows.RowOf(cell),
                    _table.Layout.Product,
                    $"{Phrase.Quote(names.Text(buyer))} has a value for {Phrase.Quote(_products.Names[product])} in row "
                        + $"{_valueRows.RowOf(first)} already; keep one, or give {_table.Options.Surface.Repeats()}"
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
            _listed = (buyer, _listed.Buyer == buyer ? _listed.Count + 1 : 1);
            _values.Next(buyer, product).Add(_table.Options.Ranks ? _listed.Count : 1, 0);
        }
    }

    /// <summary>The product, added if it is new; -1 if it is faulty or not to be read.</summary>
    private int Find(ReadOnlySpan<char> cell, int column)
    {
        if (Labels.Unprotect(cell, isTitle: true) is var bare && bare.Length < cell.Length)
        {
            _table.Summaries.ProtectedProducts.Add(bare.ToString());
            cell = bare;
        }
        else if (_table.Summaries.Margins.Count > 0 && _table.Summaries.Margins.ContainsKey(cell.ToString()))
        {
            return -1;
        }

        if ((_isExact ? _products.IndexOfExact(cell) : _products.IndexOf(cell)) is >= 0 and var known)
        {
            _entries[known].IsMentioned = true;
            return known;
        }

        var name = cell.ToString();
        if (_table.Joins.AreAll && name.Length > 0)
        {
            if (IsLong)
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

        public bool IsMentioned { get; set; }
    }
}
