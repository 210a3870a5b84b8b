using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Parsing;

/// <summary>The products that a table names in its cells, with the supplies and values found for them.</summary>
internal sealed class ListedProducts
{
    private readonly Plan _plan;
    private readonly TableRows _rows;
    private readonly GivenProducts _given;
    private readonly CellReader _cells;
    private readonly RuleReader _rules;
    private readonly bool _isExact;
    private readonly ProductList _products;
    private readonly List<Entry> _entries = [];
    private readonly MergedNames _merged = new();
    private readonly SortedSet<string> _ignored = new(StringComparer.OrdinalIgnoreCase);

    public ListedProducts(Plan plan, CellReader cells, RuleReader rules, int capacity)
    {
        _plan = plan;
        _rows = plan.Facts.Rows;
        _given = plan.Facts.Given;
        _cells = cells;
        _rules = rules;
        _products = new ProductList { Spare = plan.Options.Listed is null ? 0 : _given.Count - _given.Named };
        _isExact = plan.ProductNames!.HasExactNames;
        Values = new ValueTableBuilder(capacity);
        for (var product = 0; product < _given.Count; product++)
        {
            _products.Add(_given.List.Names[product], _given.List.Supply(product));
            _entries.Add(new Entry(0, -1) { IsGiven = true, IsWanted = product < _given.Named });
        }
    }

    public int Count => _products.Count;

    /// <summary>Those that count against the limit.</summary>
    public int Counted => Count - _products.Spare;

    public ValueTableBuilder Values { get; }

    public HashSet<string> Protected { get; } = new(StringComparer.OrdinalIgnoreCase);

    public string NameOf(int product) => _products.Names[product];

    public bool Has(string name) => _products.IndexOf(name) >= 0;

    public bool HasExactly(ReadOnlySpan<char> name) => _products.IndexOfExact(name) >= 0;

    /// <summary>The product, added if it is new; -1 if it is faulty or not to be read.</summary>
    public int Find(ReadOnlySpan<char> cell, int column)
    {
        var name = Labels.Unprotect(cell, isTitle: true);
        if (name.Length < cell.Length)
        {
            Protected.Add(name.ToString());
        }
        else if (_plan.Findings.Margins.Count > 0 && _plan.Findings.MarginOf(name.ToString()) is not null)
        {
            return -1;
        }

        var product = _isExact ? _products.IndexOfExact(name) : _products.IndexOf(name);
        if (product < 0)
        {
            return Add(name.ToString(), column);
        }

        // Letter case tells ids apart, but hardly the words of a product's name.
        var entry = _entries[product];
        entry.IsWanted = true;
        if (!entry.IsGiven && !name.SequenceEqual(NameOf(product)) && (name.ContainsAnyInRange('0', '9') || !HasExactly(name)))
        {
            _merged.Note(NameOf(product), name);
        }

        return product;
    }

    /// <summary>Reads a supply from the current row. It may be given again, but not differently. Does nothing for product -1.</summary>
    public void ReadSupply(int product, int column)
    {
        if (product < 0 || (_entries[product].SupplyRow > 0 && _rows[column].SequenceEqual(_entries[product].SupplyText)))
        {
            return;
        }

        var entry = _entries[product];
        var name = NameOf(product);
        var isFirst = entry.SupplyRow == 0;
        entry.SupplyText = _rows[column].ToString();
        entry.SupplyRow = isFirst ? _rows.Number : entry.SupplyRow;
        if (entry.IsGiven && _products.Supply(product) is not null)
        {
            return;
        }

        if (Vocabulary.IsBlank(_rows[column]))
        {
            _cells.Fault(column, RuleReader.MissingSupply(name, _plan.Surface));
        }
        else if (isFirst && _rules.Read(Amount.Supply, name, column) is { } supply)
        {
            _products.SetSupply(product, supply);
        }
        else if (_products.Supply(product) is { } first && _cells.Read(column, Amount.Supply, name) is { } again && again != first)
        {
            _cells.Fault(
                column,
                $"the supply of {Phrase.Quote(name)} differs from the one in row {entry.SupplyRow}; repeat it or give it once"
            );
        }
    }

    /// <summary>The products that have a supply, with their share of the values.</summary>
    public (ProductList Products, ValueTable Values) Build(ValueTable values, List<Remark> warnings)
    {
        var hasOwnSupplies = _entries.Exists(entry => entry.SupplyRow > 0);
        var readsOnlyGiven = _given.Count > 0 && !hasOwnSupplies && (_plan.Form == TableForm.Long || _given.Count > _given.Named);
        var kept = new ProductList();
        var indexes = new List<int>();
        for (var product = 0; product < Count; product++)
        {
            var entry = _entries[product];
            var isRival = _rules.Rules.PriceRules.IsRival(NameOf(product)) || _plan.Options.IsRival(NameOf(product));
            var supply = isRival
                ? UnlimitedSupply.Amount
                : _products.Supply(product) ?? (entry.SupplyRow == 0 ? _plan.Options.DefaultSupply : null);

            // A catalogue asks for the supplies that it lacks, at its own rows.
            if (entry.IsWanted && (supply is not null || entry is { IsGiven: true, SupplyRow: 0 }))
            {
                kept.Add(NameOf(product), supply);
                indexes.Add(product);
            }
            else if (entry.IsWanted && readsOnlyGiven && !entry.IsGiven)
            {
                _ignored.Add(NameOf(product));
            }
            else if (entry.IsWanted && entry.SupplyRow == 0)
            {
                NoteMissingSupply(product);
            }
        }

        _rows.CheckSize(0, kept.Count);
        _rules.Rules.Forget(name => kept.IndexOfExact(name) < 0 && _ignored.Contains(name));
        warnings.AddRange(Warnings());
        return (kept, kept.Count == Count ? values : values.Part(null, [.. indexes]));
    }

    private IEnumerable<Remark> Warnings()
    {
        foreach (var (name, measure, _) in _plan.Findings.Margins)
        {
            yield return new(
                $"skipped the rows of {Phrase.Quote(name)}, which hold each buyer's {measure}",
                $"for a product, give {_plan.Surface.Supply(name)}"
            );
        }

        if (_ignored.Count > 0)
        {
            yield return $"ignored the rows of {Readable.Count(_ignored.Count, "product")} with no supply given: {Phrase.List(_ignored)}";
        }

        foreach (var warning in _merged.Warning("product", _plan.ProductNames!))
        {
            yield return warning;
        }
    }

    private void NoteMissingSupply(int product)
    {
        var name = NameOf(product);
        var supplied = _products.Names.Where((_, other) => _products.Supply(other) is not null);
        var hint = Spelling.Closest(name, supplied) is { } closest ? $"; or did you mean {Phrase.Quote(closest)}?" : "";
        _cells.Faults.Add(
            _rows.Error(_entries[product].FirstRow, _entries[product].FirstColumn, RuleReader.MissingSupply(name, _plan.Surface) + hint)
        );
    }

    private int Add(string name, int column)
    {
        if (_given.AreAll && name != "" && _plan.Form == TableForm.Long)
        {
            _ignored.Add(name);
            return -1;
        }

        var refusal = _given.AreAll && name != "" ? Phrase.Unknown("product", name, _products.Names) : _products.Refusal(name);
        if (refusal is not null)
        {
            _rows.CheckSize(0, _given.AreAll ? Counted : Counted + 1);
            _cells.Fault(column, refusal);
            return -1;
        }

        _entries.Add(new Entry(_rows.Number, column));
        return _products.Add(name, null);
    }

    private sealed record Entry(int FirstRow, int FirstColumn)
    {
        public bool IsGiven { get; init; }

        /// <summary>False for one that only a second table has.</summary>
        public bool IsWanted { get; set; } = true;

        public int SupplyRow { get; set; }

        public string SupplyText { get; set; } = "";
    }
}
