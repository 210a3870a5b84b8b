using System.Runtime.CompilerServices;
using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Understanding;

namespace SellingInteractive.Tables;

/// <summary>A table with a row for each buyer and a column for each product.</summary>
internal sealed class WideTable
{
    private const int CellsSampled = 100_000;

    private readonly TableReader _table;
    private readonly TableRows _rows;
    private readonly TableLayout _layout;
    private readonly ProductColumns _products;
    private readonly BuyerColumns _buyers;
    private readonly TotalRows _totals;
    private readonly RowNumbers _numbers = new();
    private readonly BuyerNamesBuilder? _labels;

    // For each column without a supply, its numbers less its texts.
    private readonly long[] _numberLead;

    public WideTable(TableReader table)
    {
        (_table, _rows, _layout) = (table, table.Rows, table.Layout);
        _products = new ProductColumns(table);
        var capacity = table.Capacity(_products.Columns);
        _buyers = new BuyerColumns(
            _products.Products.Count,
            capacity,
            _products.Products.Count > BuyerColumns.FewProducts && LooksDense(capacity)
        );
        _totals = new TotalRows(table, _buyers.Budgets);
        _labels = _layout.RowLabels < 0 ? null : new();
        _numberLead = new long[_layout.Titles.Length];
    }

    public MarketParts Read()
    {
        _rows.MoveTo(_layout.LastRow);
        var lastRow = ReadRows();
        _table.CheckSize(_buyers.Count, _products.Products.Count);
        foreach (var column in _products.Unsupplied)
        {
            if (_numberLead[column] > 0)
            {
                _table.Cells.Errors.Add(
                    _rows.Error(
                        _products.SupplyRow,
                        column,
                        $"{_table.Cells.MissingSupply(_layout.Titles[column])}; if the column is no product, "
                            + $"write 'ignore' in this cell, or give {_table.Options.Surface.Ignore(_layout.Handle(column))}"
                    )
                );
            }
        }

        var names = _layout.Name < 0 ? BuyerNames.Numbered(_buyers.Count) : _buyers.Names.Build();
        var parts = new MarketParts(_products.Products, names, _buyers.Budgets.Build(), _buyers.BuildValues())
        {
            RowOf = _numbers.RowOf,
            IsNumbered = _layout.Name < 0,
        };
        var labelled = _labels is null ? parts : parts with { Names = _labels.Build(), IsNumbered = false };
        _table.Summaries.Seek(_table, labelled);
        _totals.Finish(parts, _buyers.Count > 0 && _numbers.RowOf(_buyers.Count - 1) == lastRow);
        _numbers.RefuseDuplicates(_table, names);
        RowNumbers.WarnOfTwins(_table, names);
        SuspectColumns.Warn(_table, parts, _products.Columns);
        SuspectRows.Warn(_table, labelled);
        return parts;
    }

    private bool LooksDense(int capacity)
    {
        var (columns, cells, values) = (_products.Columns, 0L, 0L);
        for (_rows.MoveTo(_layout.LastRow); cells < CellsSampled && _rows.MoveNext(); cells += Math.Max(columns.Length, 1))
        {
            values += _rows.Number == _products.SupplyRow ? 0 : _rows.CountValues(columns);
        }

        return 4 * values >= cells && (long)capacity * columns.Length <= 2 * Limits.Values;
    }

    /// <summary>Returns the last row that is not blank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadRows()
    {
        var (rows, cells, columns, titles) = (_rows, _table.Cells, _products.Columns, _layout.ProductNames);
        var (nameColumn, budgetColumn, lastRow) = (_layout.Name, _layout.Budget, 0);
        var hasOtherColumns = _products.Unsupplied.Count + _products.Untitled.Count > 0;
        var (fullRows, dense) = (false, _buyers.Columns);
        var (hasBudgetList, supplyRow, hasSummaries) = (_table.Budgets.HasList, _products.SupplyRow, _table.Summaries.Rows.Count > 0);
        while (rows.MoveNext())
        {
            lastRow = rows.Number;
            if (rows.Width != titles.Length || !fullRows)
            {
                _table.Widths.Check();
                fullRows = rows.Width == titles.Length;
            }

            if (lastRow == supplyRow || (hasSummaries && _table.Summaries.Skips(_table)))
            {
                continue;
            }

            var name = rows[nameColumn];
            if (name.IsEmpty || name[0] == '\'' || name.Length > Limits.NameLength || Labels.Of(name) != RowLabel.Buyer)
            {
                if (!IsBuyer(name) || _table.SkipsUnanswered(columns))
                {
                    continue;
                }

                name = nameColumn < 0 ? name : _table.CheckName(name);
            }

            if (hasBudgetList || !cells.TryAddPlain(_buyers.Budgets, budgetColumn))
            {
                if (_table.SkipsUnanswered(columns))
                {
                    continue;
                }

                _table.AddBudget(_buyers.Budgets, nameColumn < 0 && hasBudgetList ? BuyerNames.NumberedName(_buyers.Count) : name);
            }

            _numbers.Add(_buyers.Count - 1, lastRow);
            if (nameColumn >= 0)
            {
                _buyers.Names.Add(name);
            }

            _labels?.Add(rows[_layout.RowLabels] is { Length: <= Limits.NameLength } label ? label : []);

            if (dense is not null)
            {
                cells.AddValues(dense, columns, titles);
            }
            else
            {
                ReadGivenValues(columns);
            }

            if (hasOtherColumns)
            {
                WatchOtherColumns();
            }
        }

        return lastRow;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadGivenValues(int[] columns)
    {
        for (var product = 0; product < columns.Length; product++)
        {
            if (!_rows.HasNoValue(columns[product]) || _rows.IsMerged(columns[product]))
            {
                _table.Cells.Add(_buyers.Next(product), columns[product], Amount.Value, _layout.ProductNames[columns[product]]);
            }
        }

        _buyers.Finish();
    }

    private bool IsBuyer(ReadOnlySpan<char> name)
    {
        if (ReadsRule(name))
        {
            return false;
        }

        if (ProductColumns.SupplyLabel(_rows, _layout) is not (>= 0 and var label))
        {
            return !_totals.Skips(name);
        }

        if (_products.SupplyRow == 0 && !_table.HasLateSupplyRow)
        {
            _table.HasLateSupplyRow = true;
            throw new RereadException();
        }

        _table.Cells.Fault(
            label,
            $"row {_products.SupplyRow} is the supply row already; remove one, "
                + $"or for a buyer of that name write 'supply with the apostrophe"
        );
        return false;
    }

    // A rule's row has no budget, which tells it from a buyer of that name.
    private bool ReadsRule(ReadOnlySpan<char> name)
    {
        var labelColumn = name.IsEmpty ? _rows.FirstFilled() : _layout.Name;
        if (
            Labels.RuleOf(_rows[labelColumn]) is not { } rule
            || (labelColumn != _layout.Budget && !Vocabulary.IsBlank(_rows[_layout.Budget]))
        )
        {
            return false;
        }

        _table.Skipped.Add("a selling rule", "its name says so, and it has no budget");
        var columns = _products.Columns;
        if (rule == RuleLabel.KeepMoney)
        {
            _table.Rules.ReadKeepMoney(columns.Where(column => column != labelColumn));
            return true;
        }

        for (var product = 0; product < columns.Length; product++)
        {
            _table.Rules.Read(rule, _products.Products.Names[product], columns[product]);
        }

        return true;
    }

    private void WatchOtherColumns()
    {
        var (unsupplied, untitled) = (_products.Unsupplied, _products.Untitled);
        for (var i = 0; i < unsupplied.Count && unsupplied[i] < _rows.Width; i++)
        {
            _numberLead[unsupplied[i]] += NumberSpelling.Of(_rows[unsupplied[i]]) is { MeansNothing: false } number
                ? (number.IsNumber ? 1 : -1)
                : 0;
        }

        for (var i = 0; i < untitled.Count && untitled[i] < _rows.Width; i++)
        {
            var text = _rows[untitled[i]];
            if (text.IsEmpty)
            {
                continue;
            }

            _layout.Assign(untitled[i], ColumnRole.Ignored, "it has no title");
            if (_rows.Separator is not null && untitled[i] >= _layout.TitledWidth && NumberSpelling.Of(text).IsNumber)
            {
                _table.Cells.Fault(
                    untitled[i],
                    $"{Phrase.Quote(text)} is in a column with no title; title the column, "
                        + $"or put quotes around a number that holds the separator"
                );
            }
        }
    }
}
