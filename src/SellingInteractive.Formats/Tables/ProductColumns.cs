using SellingInteractive.Input;

namespace SellingInteractive.Tables;

/// <summary>Decides which columns of a wide table are products, from the supply row and the products given beside the table.</summary>
internal sealed class ProductColumns
{
    private readonly TableReader _table;
    private readonly TableRows _rows;
    private readonly TableHeader _header;
    private readonly List<int> _columns = [];

    public ProductColumns(TableReader table)
    {
        (_table, _rows, _header) = (table, table.Rows, table.Header);
        var given = MatchGiven();
        FindSupplyRow(given);
        if (table.OnlyGiven)
        {
            foreach (var (column, product) in given.OrderBy(pair => pair.Value))
            {
                AddGiven(column, product);
            }
        }

        for (var column = 0; column < _header.Titles.Length; column++)
        {
            if (!_header.HasRole(column) && !given.ContainsKey(column))
            {
                Consider(column);
            }
            else if (!table.OnlyGiven && given.TryGetValue(column, out var product))
            {
                AddGiven(column, product);
            }
        }

        if (SupplyRow == 0 && table.Given.Count == 0)
        {
            var example = _header.Titles.Where((title, column) => title.Length > 0 && !_header.HasRole(column)).FirstOrDefault();
            throw _rows.Refusal(
                _header.Row,
                null,
                example is null
                    ? "the table has no product columns; add one for each product, with its name as the title"
                    : $"the supplies are missing; add a row named 'supply' with each product's amount, "
                        + $"or give each one as in {table.Options.Surface.Supply(example)}"
            );
        }
    }

    public ProductList Products { get; } = new();

    /// <summary>Each product's column.</summary>
    public int[] Columns => [.. _columns];

    /// <summary>Columns with a title and no supply: remarks if they hold text, a slip if they hold numbers.</summary>
    public List<int> Unsupplied { get; } = [];

    public List<int> Untitled { get; } = [];

    /// <summary>0 where there is none.</summary>
    public int SupplyRow { get; private set; }

    /// <summary>True when the first row gives supplies in columns of their own, so a column titled "preference" is only a remark.</summary>
    public static bool HasSupplyRow(TableReader table)
    {
        var (rows, header) = (table.Rows, table.Header);
        rows.MoveTo(header.Row);
        return rows.MoveNext()
            && SupplyLabel(rows, header) >= 0
            && Enumerable
                .Range(0, header.Titles.Length)
                .Any(column => !header.HasRole(column) && column != header.Preference && NumberSpelling.Of(rows[column]).IsNumber);
    }

    /// <summary>The column in which the current row calls itself the supply row, or -1.</summary>
    public static int SupplyLabel(TableRows rows, TableHeader header)
    {
        if (!rows[header.Name].IsEmpty)
        {
            return Labels.Of(rows[header.Name]) == RowLabel.Supply ? header.Name : -1;
        }

        for (var column = 0; column < rows.Width; column++)
        {
            if (Labels.Of(rows[column]) == RowLabel.Supply)
            {
                return column;
            }
        }

        return -1;
    }

    /// <summary>From each column that a given product names to that product.</summary>
    private Dictionary<int, int> MatchGiven()
    {
        var (given, titles, matches) = (_table.Given, _header.Titles, new Dictionary<int, int>());
        var columnOf = new int?[given.Count];
        foreach (
            var column in Enumerable
                .Range(0, titles.Length)
                .Where(column => !_header.HasRole(column))
                .OrderBy(column => given.IndexOfExact(titles[column]) < 0)
        )
        {
            if (given.IndexOf(titles[column]) is not (>= 0 and var product))
            {
                continue;
            }

            if (columnOf[product] is not { } first)
            {
                (columnOf[product], matches[column]) = (column, product);
            }
            else if (titles[first].Equals(titles[column], StringComparison.OrdinalIgnoreCase))
            {
                Fault(column, Phrase.Repeated("product", titles[column], $"column {first + 1}"));
            }
        }

        foreach (var name in given.Names.Where((_, product) => columnOf[product] is null))
        {
            Fault(
                null,
                Phrase.Unknown(
                    "column for product",
                    name,
                    titles.Where((title, column) => title.Length > 0 && !_header.HasRole(column) && !matches.ContainsKey(column))
                )
            );
        }

        return matches;
    }

    // Leaves the cursor on the supply row. Where supplies are given, there is seldom one, so only the first row is tried.
    private void FindSupplyRow(Dictionary<int, int> given)
    {
        _rows.MoveTo(_header.Row);
        var leftmost = -1;
        for (var first = true; (first || _table.Given.Count == 0 || _table.HasLateSupplyRow) && _rows.MoveNext(); first = false)
        {
            if (SupplyLabel(_rows, _header) is >= 0 and var label)
            {
                SupplyRow = _rows.Number;
                _header.Name =
                    _header.Name < 0 && label != _header.Budget && label < _header.Titles.Length && !given.ContainsKey(label)
                        ? label
                        : _header.Name;
                if (NumberSpelling.Of(_rows[_header.Budget]) is { IsNumber: true } budget && (budget.WithPoint ?? budget.WithComma) != 0)
                {
                    _table.Cells.Fault(
                        _header.Budget,
                        "the supply row has a budget; empty this cell, or for a buyer of that name write 'supply with the apostrophe"
                    );
                }

                return;
            }

            leftmost =
                first && _rows.FirstFilled() is var column && NumberSpelling.Of(_rows[column]) is { IsNumber: false, MeansNothing: false }
                    ? column
                    : leftmost;
        }

        // Text in the first column names the buyers, whatever its title.
        if (_header.Name < 0 && leftmost != _header.Budget && leftmost < _header.Titles.Length && !given.ContainsKey(leftmost))
        {
            _header.Name = leftmost;
        }
    }

    private void AddGiven(int column, int product)
    {
        var (name, supply) = (_table.Given.Names[product], _table.Given.Supply(product));
        if (
            _table.OnlyGiven
            && SupplyRow > 0
            && NumberSpelling.Of(_rows[column]) is { IsNumber: true } own
            && own.WithPoint != supply
            && own.WithComma != supply
        )
        {
            _table.Warn(
                $"the supply of {Phrase.Quote(name)} comes from its product line, not the {Phrase.Quote(_rows[column])} of row {SupplyRow}"
            );
        }

        Add(column, _table.OnlyGiven ? name : _header.Titles[column], supply);
    }

    private void Consider(int column)
    {
        var title = _header.Titles[column];
        var supply = SupplyRow == 0 || _table.OnlyGiven ? [] : _rows[column];
        var hasAmount = Amounts.IsUnlimited(supply) || supply.ContainsAnyInRange('0', '9') || NumberSpelling.Of(supply).IsNumber;
        if (title.Length == 0)
        {
            Untitled.Add(column);
            if (hasAmount && column > Math.Min(_header.Budget, _header.Name < 0 ? int.MaxValue : _header.Name))
            {
                Fault(column, "this column has a supply but no title; write the product's name here");
            }
        }
        else if (
            SupplyRow == 0
            || _table.OnlyGiven
            || supply.Equals("ignore", StringComparison.OrdinalIgnoreCase)
            || (_header.NamesBuyers(column) && !hasAmount)
            || (!_header.IsProtected[column] && Labels.Of(title) is RowLabel.Total or RowLabel.Average)
        )
        {
            _table.Ignored.Add(column);
        }
        else if (hasAmount)
        {
            Add(column, title, _table.Rules.Read(Amount.Supply, title, column));
        }
        else
        {
            Unsupplied.Add(column);
        }
    }

    private void Add(int column, string name, Rational? supply)
    {
        if (Products.IndexOfExact(name) is >= 0 and var first)
        {
            Fault(column, Phrase.Repeated("product", name, $"column {_columns[first] + 1}"));
        }
        else if (Products.Refusal(name) is { } refusal)
        {
            throw _rows.Refusal(_header.Row, column, refusal);
        }
        else
        {
            Products.Add(name, supply);
            _columns.Add(column);
        }
    }

    private void Fault(int? column, string message) => _table.Cells.Errors.Add(_rows.Error(_header.Row, column, message));
}
