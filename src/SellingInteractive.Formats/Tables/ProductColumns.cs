using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Numbers;
using SellingInteractive.Understanding;

namespace SellingInteractive.Tables;

/// <summary>Decides which columns of a wide table are products, from the supply row and the products given beside the table.</summary>
internal sealed class ProductColumns
{
    private readonly TableReader _table;
    private readonly TableRows _rows;
    private readonly TableLayout _layout;
    private readonly List<int> _columns = [];
    private readonly List<int> _passedOver = [];

    private bool? _hasScores;

    public ProductColumns(TableReader table)
    {
        (_table, _rows, _layout) = (table, table.Rows, table.Layout);
        var given = table.Given.Count == 0 ? [] : MatchGiven();
        FindSupplyRow(given);
        if (SupplyRow > 0)
        {
            table.Joins.DropFoundSupplies();
            table.Skipped.Add("the supplies", "its name says so");
            if (
                _rows[SupplyLabel(_rows, _layout) is >= 0 and var label ? label : _layout.Name] is var word
                && Labels.Of(word) != RowLabel.Supply
            )
            {
                _layout.Remarks.Add(
                    $"took {_rows.RowName(SupplyRow)}, {Phrase.Quote(word)}, for the supplies; for a buyer, give it a budget"
                );
            }
        }

        if (table.Joins.AreAll)
        {
            foreach (var (column, product) in given.OrderBy(pair => pair.Value))
            {
                AddGiven(column, product);
            }
        }

        for (var column = 0; column < _layout.Titles.Length; column++)
        {
            if (!_layout.HasRole(column) && !given.ContainsKey(column))
            {
                Consider(column);
            }
            else if (!table.Joins.AreAll && given.TryGetValue(column, out var product))
            {
                AddGiven(column, product);
            }
        }

        if (SupplyRow == 0 && table.Given.Count == 0 && (table.Options.DefaultSupply is null || Products.Count == 0))
        {
            var examples = _layout.Open(column =>
                _layout.Titles[column].Length > 0 && !_layout.Profile(column).IsText && _layout.HintOf(column) != Hint.Buyer
            );
            var (surface, example) = (table.Options.Surface, examples is [var first, ..] ? Grids.NameIn(_layout.Titles[first]) : "NAME");
            throw _layout.Refusal(
                null,
                table.Options.DefaultSupply is not null || (examples.Count == 0 && _layout.Open(_ => true).Count == 0)
                    ? $"the table has no columns of numbers, or of yes and no; add one for each product, with its name as the title, "
                        + $"or name a column that lists products with {surface.ProductColumn()}"
                    : $"the supplies are missing; add a row named 'supply' with each product's amount, "
                        + $"or give each one as in {surface.Supply(example)}, or all with {surface.DefaultSupply()}"
            );
        }

        if (
            _hasScores is not null
            && _layout.ProductNames.SequenceEqual(_layout.Titles)
            && (_passedOver.Count > 0 || _layout.Guesses.Any() || _layout.Titles.Length > _columns.Count + 2)
        )
        {
            _layout.Remarks.Add(
                $"took {Readable.Count(Products.Count, "column")} for products: {Phrase.List(Products.Names)}; "
                    + $"leave one out with {table.Options.Surface.Ignore("TITLE")}"
            );
        }

        _passedOver.AddRange(Unsupplied);
        _passedOver.ForEach(column =>
            _layout.Assign(column, ColumnRole.Ignored, _layout.Profile(column).IsText ? "it holds text" : "it has no supply")
        );
    }

    public ProductList Products { get; } = new();

    /// <summary>Each product's column.</summary>
    public int[] Columns => [.. _columns];

    /// <summary>Columns with a title and no supply: remarks if they hold text, a slip if they hold numbers.</summary>
    public List<int> Unsupplied { get; } = [];

    public List<int> Untitled { get; } = [];

    /// <summary>0 where there is none.</summary>
    public int SupplyRow { get; private set; }

    /// <summary>The column in which the current row calls itself the supply row, or -1.</summary>
    public static int SupplyLabel(TableRows rows, TableLayout layout)
    {
        if (rows.Number == layout.SupplyRow?.Number && (layout.SupplyRow.Label != RowLabel.Supply || rows[layout.Budget].IsEmpty))
        {
            return layout.SupplyRow.LabelColumn;
        }

        if (!rows[layout.Name].IsEmpty)
        {
            return Labels.Of(rows[layout.Name]) == RowLabel.Supply ? layout.Name : -1;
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
        var (given, titles, matches) = (_table.Given, _layout.ProductNames, new Dictionary<int, int>());
        var columnOf = new int?[given.Count];
        foreach (
            var column in Enumerable
                .Range(0, titles.Length)
                .Where(column => !_layout.HasRole(column))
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

        if (
            _table.Joins.Unmatched(given.Names.Where((_, product) => columnOf[product] is null && product >= _table.Joins.Named)) is
            { } unmatched
        )
        {
            _table.Warn(unmatched);
        }

        foreach (var name in given.Names.Where((_, product) => columnOf[product] is null && product < _table.Joins.Named))
        {
            Fault(
                null,
                Phrase.Unknown(
                    "column for product",
                    name,
                    titles.Where((title, column) => title.Length > 0 && !_layout.HasRole(column) && !matches.ContainsKey(column))
                )
            );
        }

        return matches;
    }

    // Leaves the cursor on the supply row. Where supplies are given there is seldom one, so only the sampled rows are tried.
    private void FindSupplyRow(Dictionary<int, int> given)
    {
        var searchesAll = (_table.Given.Count == 0 && _table.Options.DefaultSupply is null) || _table.HasLateSupplyRow;
        _rows.MoveTo(_layout.LastRow);
        while (_rows.MoveNext() && (searchesAll || _rows.Number <= _layout.SupplyRow?.Number))
        {
            if (SupplyLabel(_rows, _layout) is >= 0 and var label)
            {
                SupplyRow = _rows.Number;
                if (_layout.Name < 0 && label < _layout.Titles.Length && !_layout.HasRole(label) && !given.ContainsKey(label))
                {
                    _layout.Guess(label, ColumnRole.Names, "it holds the label 'supply'");
                }

                if (NumberSpelling.Of(_rows[_layout.Budget]) is { IsNumber: true } budget && (budget.WithPoint ?? budget.WithComma) != 0)
                {
                    _table.Cells.Fault(
                        _layout.Budget,
                        "the supply row has a budget; empty this cell, or for a buyer of that name write 'supply with the apostrophe"
                    );
                }

                return;
            }
        }

        if (searchesAll)
        {
            FindStockRow();
        }
    }

    // A pass of its own, so that a table with a supply row never pays for these look-ups.
    private void FindStockRow()
    {
        for (_rows.MoveTo(_layout.LastRow); _rows.MoveNext(); )
        {
            SupplyRow = IsStock() ? _rows.Number : SupplyRow;
        }

        if (SupplyRow > 0)
        {
            _rows.MoveTo(SupplyRow);
        }
    }

    private bool IsStock() =>
        _rows[_layout.Budget].IsEmpty
        && _rows[_layout.Name] is [_, ..] name
        && !name.ContainsAnyInRange('0', '9')
        && Vocabulary.NamesSupplies(name.ToString());

    private void AddGiven(int column, int product)
    {
        var (name, supply) = (_table.Given.Names[product], _table.Given.Supply(product));
        if (
            _table.Joins.AreAll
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

        Add(column, _table.Joins.AreAll ? name : _layout.ProductNames[column], supply);
    }

    private void Consider(int column)
    {
        var (title, name) = (_layout.Titles[column], _layout.ProductNames[column]);
        var supply = SupplyRow == 0 || _table.Joins.AreAll ? [] : _rows[column];
        var hasAmount = Amounts.IsUnlimited(supply) || supply.ContainsAnyInRange('0', '9') || NumberSpelling.Of(supply).IsNumber;
        if (title.Length == 0)
        {
            Untitled.Add(column);
            if (hasAmount && new[] { _layout.Budget, _layout.Name }.Any(known => known >= 0 && known < column))
            {
                Fault(column, "this column has a supply but no title; write the product's name here");
            }
        }
        else if (_table.Summaries.Margins.TryGetValue(name, out var statistic))
        {
            _layout.Guess(column, ColumnRole.Margin, $"it holds the {statistic} of each row");
        }
        else if (!_layout.IsProtected(column) && Labels.Of(title) is RowLabel.Total or RowLabel.Average)
        {
            _layout.Assign(column, ColumnRole.Ignored, "its title says that it is a total or an average");
        }
        else if (
            _table.Joins.AreAll
            || supply.Equals("ignore", StringComparison.OrdinalIgnoreCase)
            || (_layout.TitleRoleOf(column) is TitleRole.Name or TitleRole.Identifier && !hasAmount)
        )
        {
            _passedOver.Add(column);
        }
        else if (!hasAmount && _table.Options.DefaultSupply is { } usual)
        {
            AddIfValues(column, usual);
        }
        else if (hasAmount || (SupplyRow > 0 && Vocabulary.IsSummary(title) && _layout.Profile(column).IsNumeric))
        {
            // A margin may have no supply. If it is a product after all, reading the cell notes that.
            Add(column, name, _table.Rules.Read(Amount.Supply, name, column));
        }
        else
        {
            (SupplyRow == 0 ? _passedOver : Unsupplied).Add(column);
        }
    }

    // Beside columns of numbers, one of yes and no is a question about something else.
    private void AddIfValues(int column, Rational supply)
    {
        var (cells, name) = (_layout.Profile(column), _layout.ProductNames[column]);
        _hasScores ??=
            _layout.Open(other => _layout.Titles[other] != "" && _layout.Profile(other) is { IsNumeric: true, IsYesOrNo: false }).Count > 0
            || _columns.Exists(other => !_layout.Profile(other).IsYesOrNo && _layout.Profile(other).IsNumeric);
        if (Grids.HoldsAnswers(cells, name) && !(cells.IsYesOrNo && _hasScores.Value))
        {
            Add(column, name, supply);
        }
        else
        {
            _passedOver.Add(column);
        }
    }

    private void Add(int column, string name, Rational? supply)
    {
        if (Products.IndexOfExact(name) is >= 0 and var first)
        {
            Fault(
                column,
                Phrase.Repeated("product", name, _rows.ColumnName(_columns[first]))
                    + $", or give {_table.Options.Surface.Ignore($"{column + 1}")}"
            );
        }
        else if (Products.Refusal(name) is { } refusal)
        {
            throw _rows.Refusal(_layout.Row, column, refusal);
        }
        else
        {
            if (
                Products.IndexOf(name) is >= 0 and var twin
                && LooseName.Composed(name).SequenceEqual(LooseName.Composed(Products.Names[twin]))
            )
            {
                _table.Warn(
                    $"the product {Phrase.Quote(name)} is there twice, in two Unicode forms, and was read as two; remove or rename one"
                );
            }

            Products.Add(name, supply);
            _columns.Add(column);
            _layout.Assign(
                column,
                ColumnRole.ProductValues,
                _layout.IsGiven(column) ? "a supply is given for it"
                    : _layout.HasSupply(column) || _table.Options.DefaultSupply is null ? "it has a supply"
                    : "it holds values"
            );
            if (_layout.IsProtected(column))
            {
                _table.Summaries.ProtectedProducts.Add(name);
            }
        }
    }

    private void Fault(int? column, string message) => _table.Cells.Errors.Add(_rows.Error(_layout.Row, column, message));
}
