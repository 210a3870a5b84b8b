using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Understanding;

namespace SellingInteractive.Tables;

/// <summary>
/// A table that names products in its cells: a row for each buyer and product, or a row for each buyer with a list of preferences.
/// </summary>
internal sealed class ListTable
{
    private readonly TableReader _table;
    private readonly TableRows _rows;
    private readonly TableLayout _layout;
    private readonly CellReader _cells;
    private readonly ListedProducts _products;
    private readonly BuyerNamesBuilder _names = new();
    private readonly RowNumbers _numbers = new();
    private readonly ColumnBuilder _budgets = new();
    private readonly TotalRows _totals;
    private readonly bool _hasExactNames;

    // By loose key, or an unseen difference in one row would make a second buyer with the same budget.
    private readonly Dictionary<string, int> _buyers = new(StringComparer.OrdinalIgnoreCase);

    // A long table may give a buyer's budget on any of that buyer's rows.
    private readonly List<(int Index, int Row)> _budgetPlaces = [];

    private readonly List<int> _unbudgeted = [];

    // Most long tables repeat a budget on the next row, and comparing its text spares reading it again.
    private (int Buyer, string Text) _lastBudget = (-1, "");

    private int _buyer = -1;
    private int _filledDown;

    public ListTable(TableReader table)
    {
        (_table, _rows, _layout, _cells) = (table, table.Rows, table.Layout, table.Cells);
        _products = new ListedProducts(table);
        _totals = new TotalRows(table, _budgets);
        _hasExactNames = _layout.HasExactNames(_layout.Name);
    }

    private bool IsLong => _layout.Form == TableForm.Long;

    /// <summary>True where each name heads its rows, as in a pivot table.</summary>
    private bool NamesOnce => _layout.Profile(_layout.Name) is { Repeats: false } names && 4 * names.Filled <= 3 * _layout.Data.Count;

    public MarketParts Read()
    {
        if (!IsLong)
        {
            _ = _table.Capacity([]);
        }
        else if (_rows.Estimate > Limits.Buyers)
        {
            RefuseIfPlainlyTooLarge();
        }

        for (_rows.MoveTo(_layout.LastRow); _rows.MoveNext(); )
        {
            if (IsLong)
            {
                ReadLongRow();
            }
            else
            {
                ReadPreferenceRow();
            }

            _table.CheckSize(_names.Count, _products.Count, _products.ValueCount);
        }

        var names = _layout.Name < 0 ? BuyerNames.Numbered(_names.Count) : _names.Build();
        var (products, values) = _products.Build(names);
        var parts = new MarketParts(products, names, IsLong ? BudgetsInOrder(names) : _budgets.Build(), values)
        {
            RowOf = _numbers.RowOf,
            IsNumbered = _layout.Name < 0,
        };
        _table.Summaries.Seek(_table, parts);
        _unbudgeted.ForEach(buyer =>
            _cells.Errors.Add(_rows.Error(_numbers.RowOf(buyer), _layout.Budget, _table.Budgets.Missing(names.Text(buyer))))
        );
        _totals.Finish(parts, endsWithBuyer: false);
        _numbers.RefuseDuplicates(_table, names);
        if (_filledDown > 0)
        {
            _table.Warn($"took {Readable.Count(_filledDown, "row")} with no name for the buyer above");
        }

        RowNumbers.WarnOfTwins(_table, names);

        return parts;
    }

    private void RefuseIfPlainlyTooLarge()
    {
        var (buyers, products, values) = (new DistinctNames(), new DistinctNames(), 0L);
        for (_rows.MoveTo(_layout.LastRow); _rows.MoveNext(); )
        {
            var name = _rows[_layout.Name];
            var product = _rows[_layout.Product];
            if (
                !name.IsEmpty
                && Labels.Of(name) == RowLabel.Buyer
                && !product.IsEmpty
                && !product.Equals("budget", StringComparison.OrdinalIgnoreCase)
            )
            {
                buyers.Add(Labels.Unprotect(name));
                products.Add(Labels.Unprotect(product));

                // Where products are given, the others in the table may be passed over.
                values += _table.Given.Count > 0 || _rows.HasNoValue(_layout.Value) ? 0 : 1;
                _table.CheckSize(buyers.AtLeast, _table.Given.Count > 0 ? _table.Given.Count : products.AtLeast, values);
            }
        }
    }

    private void ReadPreferenceRow()
    {
        // A,B without quotes spills into more cells, which is harmless at the end of a row.
        var spills = _rows.Separator is not null && _layout.Product + 1 == _layout.TitledWidth;
        if (!spills || _rows.Width < _layout.Titles.Length)
        {
            _table.Widths.Check();
        }

        var name = _rows[_layout.Name];
        if (Labels.Of(name) == RowLabel.Supply)
        {
            _products.ReadSupply(_layout.Product, _layout.Budget);
        }
        else if (Labels.RuleOf(name) is { } rule && ReadsListedRule(rule))
        {
            return;
        }
        else if (!_table.Summaries.Skips(_table) && !_totals.Skips(name) && !_table.SkipsUnanswered([_layout.Product]))
        {
            name = _layout.Name < 0 ? BuyerNames.NumberedName(_names.Count) : _table.CheckName(name);
            var buyer = AddBuyer(name);
            _table.AddBudget(_budgets, name);
            for (var column = _layout.Product; column < (spills ? _rows.Width : _layout.Product + 1); column++)
            {
                _products.ReadPreferences(buyer, column);
            }
        }
    }

    // A floor or a tick would stand in the budget's column here, where nothing could tell it from a buyer.
    private bool ReadsListedRule(RuleLabel rule)
    {
        var isRule = rule == RuleLabel.KeepMoney && NumberSpelling.IsNothing(_rows[_layout.Budget]);
        if (isRule)
        {
            _table.Rules.ReadKeepMoney([_layout.Product]);
        }
        else if (rule != RuleLabel.KeepMoney)
        {
            _table.Warn($"{_rows.RowName(_rows.Number)} was read as a buyer, since a table of preferences holds no floors or ticks");
        }

        return isRule;
    }

    // A buyer has a budget on some row, and a rule has none. In an exact table, each row tells for itself.
    private bool ReadsLongRule(RuleLabel rule, ReadOnlySpan<char> name, bool givesBudget)
    {
        if (_table.BuyersLikeRules.Contains(name.ToString()) || (givesBudget && _layout.IsExact))
        {
            return false;
        }

        if (givesBudget)
        {
            _table.BuyersLikeRules.Add(name.ToString());
            throw new RereadException();
        }

        _table.Skipped.Add("a selling rule", "its name says so, and it has no budget");
        _products.ReadRule(rule);
        return true;
    }

    private void ReadLongRow()
    {
        _table.Widths.Check();
        var cell = _rows[_layout.Name];
        var product = _rows[_layout.Product];
        var label = Labels.Of(cell.IsEmpty ? _rows[_rows.FirstFilled()] : cell);
        if (label == RowLabel.Supply)
        {
            _products.ReadSupply(_layout.Product, _rows[_layout.Supply].IsEmpty ? _layout.Value : _layout.Supply);
            return;
        }

        var isBudgetRow = _layout.Budget < 0 && product.Equals("budget", StringComparison.OrdinalIgnoreCase);
        if (Labels.RuleOf(cell) is { } rule && ReadsLongRule(rule, cell, isBudgetRow || !Vocabulary.IsBlank(_rows[_layout.Budget])))
        {
            return;
        }

        if (label is RowLabel.Total or RowLabel.Average || (label == RowLabel.MaybeTotal && product.IsEmpty))
        {
            if (!product.IsEmpty && !_rows[_layout.Budget].IsEmpty)
            {
                _cells.Fault(
                    _layout.Name,
                    $"{Phrase.Quote(cell)} looks like a totals row; remove the row, "
                        + $"or for a buyer write '{Phrase.Clip(cell)} with the apostrophe"
                );
            }

            _totals.Skip();
            return;
        }

        var wantsNothing =
            product.IsEmpty
            || (
                Vocabulary.IsBlank(product)
                && !_products.Has(product)
                && Vocabulary.IsBlank(_rows[_layout.Value])
                && Vocabulary.IsBlank(_rows[_layout.Supply])
            );
        if (
            (wantsNothing && !_buyers.ContainsKey(LooseName.Key(cell)) && _table.SkipsUnanswered([_layout.Value]))
            || FindBuyer(cell) is not (>= 0 and var buyer)
        )
        {
            return;
        }

        if (isBudgetRow)
        {
            ReadBudget(buyer, _layout.Value);
            return;
        }

        if (!Vocabulary.IsBlank(_rows[_layout.Budget]))
        {
            ReadBudget(buyer, _layout.Budget);
        }

        if (!wantsNothing || !Vocabulary.IsBlank(_rows[_layout.Value]))
        {
            _products.ReadValue(buyer);
        }
    }

    /// <summary>The current row's buyer, added if new; -1 if the name is faulty or a summary's.</summary>
    private int FindBuyer(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty && _names.Count > 0 && (_rows.IsMerged(_layout.Name) || NamesOnce))
        {
            _filledDown += _rows.IsMerged(_layout.Name) ? 0 : 1;
            return _buyer;
        }

        var name = _table.CheckName(cell);
        if (name.IsEmpty)
        {
            return -1;
        }

        if (
            !_buyers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out _buyer)
            && (_hasExactNames ? name.ToString() : LooseName.Key(name)) is var key
            && !_buyers.TryGetValue(key, out _buyer)
        )
        {
            _buyers.Add(key, _buyer = _table.Summaries.Skips(_table) ? -1 : AddBuyer(name));
        }

        return _buyer;
    }

    private int AddBuyer(ReadOnlySpan<char> name)
    {
        _numbers.Add(_names.Count, _rows.Number);
        _names.Add(name);
        _budgetPlaces.Add((-1, 0));
        return _names.Count - 1;
    }

    private void ReadBudget(int buyer, int column)
    {
        if (buyer == _lastBudget.Buyer && _rows[column].SequenceEqual(_lastBudget.Text))
        {
            return;
        }

        _lastBudget = (buyer, _rows[column].ToString());
        var (first, errors) = (_budgetPlaces[buyer], _cells.Errors.Count);
        if (first.Index < 0)
        {
            _budgetPlaces[buyer] = (_budgets.Count, _rows.Number);
            _cells.Add(_budgets, column, Amount.Budget);
        }
        else if (_cells.Read(column, Amount.Budget) is { } budget && errors == 0 && budget != _budgets[first.Index])
        {
            _cells.Fault(
                column,
                $"the budget of {Phrase.Quote(_rows[_layout.Name])} differs from the one in row {first.Row}; "
                    + $"a buyer has one budget, so repeat it or give it once"
            );
        }
    }

    private Column BudgetsInOrder(BuyerNames names)
    {
        var (given, ordered) = (_budgets.Build(), new ColumnBuilder(names.Count));
        for (var buyer = 0; buyer < names.Count; buyer++)
        {
            var index = _budgetPlaces[buyer].Index;
            if (_table.Budgets.For(names.Text(buyer), hasOwn: index >= 0) is { } joined)
            {
                ordered.Add(joined);
            }
            else if (index >= 0)
            {
                ordered.Add(given, index);
            }
            else
            {
                ordered.Add(0, 0);
                _unbudgeted.Add(buyer);
            }
        }

        return ordered.Build();
    }
}
