using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Tables;

/// <summary>
/// A table that names products in its cells: a row for each buyer and product, or a row for each buyer with a list of preferences.
/// </summary>
internal sealed class ListTable
{
    private readonly TableReader _table;
    private readonly TableRows _rows;
    private readonly TableHeader _header;
    private readonly CellReader _cells;
    private readonly ListedProducts _products;
    private readonly BuyerNamesBuilder _names = new();
    private readonly RowNumbers _numbers = new();
    private readonly ColumnBuilder _budgets = new();
    private readonly TotalRows _totals;

    // By loose key, or an unseen difference in one row would make a second buyer with the same budget.
    private readonly Dictionary<string, int> _buyers = new(StringComparer.OrdinalIgnoreCase);

    // A long table may give a buyer's budget on any of that buyer's rows.
    private readonly List<(int Index, int Row)> _budgetPlaces = [];

    // Most long tables repeat a budget on the next row, and comparing its text spares reading it again.
    private (int Buyer, string Text) _lastBudget = (-1, "");

    public ListTable(TableReader table)
    {
        (_table, _rows, _header, _cells) = (table, table.Rows, table.Header, table.Cells);
        _products = new ListedProducts(table);
        _totals = new TotalRows(table, _budgets);
    }

    private bool IsLong => _header.Value >= 0;

    public MarketParts Read()
    {
        ChooseColumns();
        if (!IsLong)
        {
            _ = _table.Capacity([]);
        }
        else if (_rows.Estimate > Limits.Buyers)
        {
            RefuseIfPlainlyTooLarge();
        }

        for (_rows.MoveTo(_header.Row); _rows.MoveNext(); )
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

        var names = _header.Name < 0 ? BuyerNames.Numbered(_names.Count) : _names.Build();
        var (products, values) = _products.Build(names);
        var parts = new MarketParts(products, names, IsLong ? BudgetsInOrder(names) : _budgets.Build(), values)
        {
            RowOf = _numbers.RowOf,
            IsNumbered = _header.Name < 0,
        };
        _totals.Finish(parts, endsWithBuyer: false);
        _numbers.RefuseDuplicates(_table, names);
        _table.Finish();
        return parts;
    }

    private void ChooseColumns()
    {
        var others = Enumerable
            .Range(0, _header.Titles.Length)
            .Where(column => !_header.HasRole(column) && column != _header.Preference && _header.Titles[column].Length > 0)
            .ToList();
        if (_header.Name < 0 && others is [var first, ..] && _header.Titles.Take(first).All(title => title.Length == 0))
        {
            _header.Name = first;
        }

        if (_header.Name < 0 && IsLong)
        {
            throw _rows.Refusal(
                _header.Row,
                null,
                $"a table of products and values needs the buyers' names; title their column 'buyer', "
                    + $"or name it with {_table.Options.Surface.NameColumn()}"
            );
        }

        _table.Ignored.UnionWith(others.Where(column => column != _header.Name));
    }

    private void RefuseIfPlainlyTooLarge()
    {
        var (buyers, products, values) = (new DistinctNames(), new DistinctNames(), 0L);
        for (_rows.MoveTo(_header.Row); _rows.MoveNext(); )
        {
            var name = _rows[_header.Name];
            var product = _rows[_header.Product];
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
                values += _table.Given.Count > 0 || _rows.HasNoValue(_header.Value) ? 0 : 1;
                _table.CheckSize(buyers.AtLeast, _table.Given.Count > 0 ? _table.Given.Count : products.AtLeast, values);
            }
        }
    }

    private void ReadPreferenceRow()
    {
        // A,B without quotes spills into more cells, which is harmless at the end of a row.
        var spills = _rows.Separator is not null && _header.Preference + 1 == _header.TitledWidth;
        if (!spills || _rows.Width < _header.Titles.Length)
        {
            _table.CheckWidth();
        }

        var name = _rows[_header.Name];
        if (Labels.Of(name) == RowLabel.Supply)
        {
            _products.ReadSupply(_header.Preference, _header.Budget);
        }
        else if (Labels.RuleOf(name) is { } rule && ReadsListedRule(rule))
        {
            return;
        }
        else if (!_totals.Skips(name))
        {
            var buyer = AddBuyer(_header.Name < 0 ? [] : _table.CheckName(name));
            _cells.Add(_budgets, _header.Budget, Amount.Budget);
            for (var column = _header.Preference; column < (spills ? _rows.Width : _header.Preference + 1); column++)
            {
                _products.ReadPreferences(buyer, column);
            }
        }
    }

    // A floor or a tick would stand in the budget's column here, where nothing could tell it from a buyer.
    private bool ReadsListedRule(RuleLabel rule)
    {
        var isRule = rule == RuleLabel.KeepMoney && NumberSpelling.IsNothing(_rows[_header.Budget]);
        if (isRule)
        {
            _table.Rules.ReadKeepMoney([_header.Preference]);
        }

        return isRule;
    }

    // A buyer has a budget on some row, and a rule has none.
    private bool ReadsLongRule(RuleLabel rule, ReadOnlySpan<char> name, bool givesBudget)
    {
        if (_table.BuyersLikeRules.Contains(name.ToString()))
        {
            return false;
        }

        if (givesBudget)
        {
            _table.BuyersLikeRules.Add(name.ToString());
            throw new RereadException();
        }

        _products.ReadRule(rule);
        return true;
    }

    private void ReadLongRow()
    {
        _table.CheckWidth();
        var cell = _rows[_header.Name];
        var product = _rows[_header.Product];
        var label = Labels.Of(cell.IsEmpty ? _rows[_rows.FirstFilled()] : cell);
        if (label == RowLabel.Supply)
        {
            _products.ReadSupply(_header.Product, _rows[_header.Supply].IsEmpty ? _header.Value : _header.Supply);
            return;
        }

        var isBudgetRow = _header.Budget < 0 && product.Equals("budget", StringComparison.OrdinalIgnoreCase);
        if (Labels.RuleOf(cell) is { } rule && ReadsLongRule(rule, cell, isBudgetRow || !NumberSpelling.IsNothing(_rows[_header.Budget])))
        {
            return;
        }

        if (label is RowLabel.Total or RowLabel.Average || (label == RowLabel.MaybeTotal && product.IsEmpty))
        {
            if (!product.IsEmpty && !_rows[_header.Budget].IsEmpty)
            {
                _cells.Fault(
                    _header.Name,
                    $"{Phrase.Quote(cell)} looks like a totals row; remove the row, "
                        + $"or for a buyer write '{Phrase.Clip(cell)} with the apostrophe"
                );
            }

            _totals.Skip();
            return;
        }

        var name = _table.CheckName(cell);
        if (name.IsEmpty)
        {
            return;
        }

        if (
            !_buyers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var buyer)
            && (_header.HasExactNames(_header.Name) ? name.ToString() : LooseName.Key(name)) is var key
            && !_buyers.TryGetValue(key, out buyer)
        )
        {
            _buyers.Add(key, buyer = AddBuyer(name));
            _budgetPlaces.Add((-1, 0));
        }

        if (isBudgetRow)
        {
            ReadBudget(buyer, _header.Value);
            return;
        }

        if (!_rows[_header.Budget].IsEmpty)
        {
            ReadBudget(buyer, _header.Budget);
        }

        if (!product.IsEmpty || !NumberSpelling.IsNothing(_rows[_header.Value]))
        {
            _products.ReadValue(buyer);
        }
    }

    private int AddBuyer(ReadOnlySpan<char> name)
    {
        _numbers.Add(_names.Count, _rows.Number);
        _names.Add(name);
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
                $"the budget of {Phrase.Quote(_rows[_header.Name])} differs from the one in row {first.Row}; "
                    + $"a buyer has one budget, so repeat it or give it once"
            );
        }
    }

    private Column BudgetsInOrder(BuyerNames names)
    {
        var (given, ordered) = (_budgets.Build(), new ColumnBuilder(names.Count));
        for (var buyer = 0; buyer < names.Count; buyer++)
        {
            if (_budgetPlaces[buyer].Index is >= 0 and var index)
            {
                ordered.Add(given, index);
                continue;
            }

            ordered.Add(0, 0);
            _cells.Errors.Add(
                _rows.Error(
                    _numbers.RowOf(buyer),
                    _header.Budget,
                    $"the budget of {Phrase.Quote(names.Text(buyer))} is missing; "
                        + (
                            _header.Budget >= 0
                                ? "write it on one of the buyer's rows"
                                : $"add a 'budget' column, or name it with {_table.Options.Surface.BudgetColumn()}"
                        )
                )
            );
        }

        return ordered.Build();
    }
}
