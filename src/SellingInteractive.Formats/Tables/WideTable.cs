using System.Runtime.CompilerServices;
using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Tables;

/// <summary>A table with a row for each buyer and a column for each product.</summary>
internal sealed class WideTable
{
    private const int CellsSampled = 100_000;

    private readonly TableReader _table;
    private readonly TableRows _rows;
    private readonly TableHeader _header;
    private readonly ProductColumns _products;
    private readonly BuyerColumns _buyers;
    private readonly TotalRows _totals;
    private readonly RowNumbers _numbers = new();

    // For each column without a supply, its numbers less its texts.
    private readonly long[] _numberLead;

    public WideTable(TableReader table)
    {
        (_table, _rows, _header) = (table, table.Rows, table.Header);
        _products = new ProductColumns(table);
        var capacity = table.Capacity(_products.Columns);
        _buyers = new BuyerColumns(
            _products.Products.Count,
            capacity,
            _products.Products.Count > BuyerColumns.FewProducts && LooksDense(capacity)
        );
        _totals = new TotalRows(table, _buyers.Budgets);
        _numberLead = new long[_header.Titles.Length];
    }

    public MarketParts Read()
    {
        _rows.MoveTo(_header.Row);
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
                        $"{_table.Cells.MissingSupply(_header.Titles[column])}; if the column is no product, write 'ignore' in this cell"
                    )
                );
            }

            _table.Ignored.Add(column);
        }

        var names = _header.Name < 0 ? BuyerNames.Numbered(_buyers.Count) : _buyers.Names.Build();
        var parts = new MarketParts(_products.Products, names, _buyers.Budgets.Build(), _buyers.BuildValues())
        {
            RowOf = _numbers.RowOf,
            IsNumbered = _header.Name < 0,
        };
        _totals.Finish(parts, _buyers.Count > 0 && _numbers.RowOf(_buyers.Count - 1) == lastRow);
        _numbers.RefuseDuplicates(_table, names);
        _table.Finish();
        return parts;
    }

    private bool LooksDense(int capacity)
    {
        var (columns, cells, values) = (_products.Columns, 0L, 0L);
        for (_rows.MoveTo(_header.Row); cells < CellsSampled && _rows.MoveNext(); cells += Math.Max(columns.Length, 1))
        {
            values += _rows.Number == _products.SupplyRow ? 0 : _rows.CountValues(columns);
        }

        return 4 * values >= cells && (long)capacity * columns.Length <= 2 * Limits.Values;
    }

    /// <summary>Returns the last row that is not blank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadRows()
    {
        var (rows, cells, columns, titles) = (_rows, _table.Cells, _products.Columns, _header.Titles);
        var (nameColumn, budgetColumn, lastRow) = (_header.Name, _header.Budget, 0);
        var hasOtherColumns = _products.Unsupplied.Count + _products.Untitled.Count > 0;
        var (fullRows, isDense) = (false, _buyers.IsDense);
        while (rows.MoveNext())
        {
            lastRow = rows.Number;
            if (rows.Width != titles.Length || !fullRows)
            {
                _table.CheckWidth();
                fullRows = rows.Width == titles.Length;
            }

            var name = rows[nameColumn];
            if (name.IsEmpty || name[0] == '\'' || name.Length > Limits.NameLength || Labels.Of(name) != RowLabel.Buyer)
            {
                if (!IsBuyer(name))
                {
                    continue;
                }

                name = nameColumn < 0 ? name : _table.CheckName(name);
            }

            _numbers.Add(_buyers.Count, lastRow);
            if (nameColumn >= 0)
            {
                _buyers.Names.Add(name);
            }

            cells.Add(_buyers.Budgets, budgetColumn, Amount.Budget);
            for (var product = 0; product < columns.Length; product++)
            {
                if (isDense || !rows.HasNoValue(columns[product]) || rows.IsMerged(columns[product]))
                {
                    cells.Add(_buyers.Next(product), columns[product], Amount.Value, titles[columns[product]]);
                }
            }

            if (!isDense)
            {
                _buyers.Finish();
            }

            if (hasOtherColumns)
            {
                WatchOtherColumns();
            }
        }

        return lastRow;
    }

    private bool IsBuyer(ReadOnlySpan<char> name)
    {
        if (_rows.Number == _products.SupplyRow)
        {
            return false;
        }

        if (ReadsRule(name))
        {
            return false;
        }

        if (ProductColumns.SupplyLabel(_rows, _header) is not (>= 0 and var label))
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
        var labelColumn = name.IsEmpty ? _rows.FirstFilled() : _header.Name;
        if (
            Labels.RuleOf(_rows[labelColumn]) is not { } rule
            || (labelColumn != _header.Budget && !NumberSpelling.IsNothing(_rows[_header.Budget]))
        )
        {
            return false;
        }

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

            _table.Ignored.Add(untitled[i]);
            if (_rows.Separator is not null && untitled[i] >= _header.TitledWidth && NumberSpelling.Of(text).IsNumber)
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
