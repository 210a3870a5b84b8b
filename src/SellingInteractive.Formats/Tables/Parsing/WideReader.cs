using System.Runtime.CompilerServices;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Parsing;

/// <summary>Reads a table with a row for each buyer and a column for each product.</summary>
internal sealed class WideReader : RowReader
{
    private const int CellsSampled = 100_000;

    private readonly ProductList _products = new();
    private readonly int[] _columns;
    private readonly string[] _productNames;
    private readonly BuyerColumns _buyers;
    private readonly BuyerNamesBuilder _labels = new();
    private readonly List<string> _addresses = [];

    // Columns in which a number would be lost: those that seem empty, and those past the last title.
    private readonly List<ColumnFacts> _watched;
    private readonly HashSet<int> _unread = [];
    private readonly bool _hasMore;

    public WideReader(Plan plan, SideTable? budgets)
        : base(plan, budgets)
    {
        _columns = new int[plan.Products.Count];
        _productNames = new string[plan.Products.Count];
        foreach (var product in plan.Products)
        {
            var index = _products.Add(product.Name, product.Supply);
            _columns[index] = product.Column.Index;
            _productNames[index] = product.Name;
        }

        var titledWidth = plan.Facts.TitledWidth;
        _watched = plan.Facts.Columns.FindAll(column =>
            plan.IsOpen(column) || (column.Index >= titledWidth && plan[column].Role == ColumnRole.Ignored)
        );
        _hasMore = _watched.Count > 0 || (plan.RowLabels ?? plan.Addresses ?? plan.Units ?? plan.Counts ?? plan.Weights) is not null;
        var capacity = Capacity(_columns);
        _buyers = new BuyerColumns(_columns.Length, capacity, _columns.Length > BuyerColumns.FewProducts && LooksDense(capacity));
        Classifier = new RowClassifier(plan, _buyers.Budgets);
    }

    protected override RowClassifier Classifier { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void ReadBuyer(ReadOnlySpan<char> name)
    {
        var buyer = _buyers.Count;
        var hasPlainName = name is [not '\'', ..] && name.Length <= Limits.NameLength;
        var hasPlainBudget = !OtherBudgets.HasList && Cells.TryAddPlain(_buyers.Budgets, BudgetColumn);
        if (!hasPlainBudget && Classifier.IsUnanswered(_columns))
        {
            Skipped.Add(RowKind.Unanswered);
            return;
        }

        if (NameColumn >= 0)
        {
            name = hasPlainName ? name : CheckName(name);
            _buyers.Names.Add(name);
        }

        if (!hasPlainBudget)
        {
            AddBudget(_buyers.Budgets, NameColumn < 0 && OtherBudgets.HasList ? BuyerNames.NumberedName(buyer) : name);
        }

        Numbers.Add(buyer, Rows.Number);
        if (_buyers.Columns is { } dense)
        {
            Cells.AddValues(dense, _columns, _productNames);
        }
        else
        {
            ReadGivenValues();
        }

        if (_hasMore)
        {
            ReadMore(buyer);
        }
    }

    protected override void ReadSupplies()
    {
        if (Rows.Number != Plan.SupplyRow!.Number)
        {
            var fix = "remove one, or for a buyer of that name write 'supply with the apostrophe";
            Cells.Fault(SupplyRows.LabelColumn(Rows, NameColumn), $"row {Plan.SupplyRow.Number} is the supply row already; {fix}");
            return;
        }

        if (NumberSpelling.Of(Rows[BudgetColumn]) is { IsNumber: true } budget && (budget.WithPoint ?? budget.WithComma) != 0)
        {
            Cells.Fault(
                BudgetColumn,
                "the supply row has a budget; empty this cell, or for a buyer of that name write 'supply with the apostrophe"
            );
        }

        for (var product = 0; product < _columns.Length; product++)
        {
            ReadSupply(product, Plan.Products[product]);
        }
    }

    protected override void ReadRule(RuleWord rule)
    {
        if (rule.Attribute is not { } attribute)
        {
            Rules.ReadForMarket(rule, Classifier.LabelColumn, Plan.TermColumns.Concat(_columns));
            return;
        }

        for (var product = 0; product < _columns.Length; product++)
        {
            Rules.Read(attribute, _productNames[product], _columns[product]);
        }
    }

    protected override void ReadPriceRules(PriceRuleKind kind)
    {
        for (var product = 0; product < _columns.Length; product++)
        {
            Rules.ReadPriceRule(kind, _productNames[product], _columns[product]);
        }
    }

    protected override Draft Finish()
    {
        Rows.CheckSize(_buyers.Count, _columns.Length);
        var names = NameColumn < 0 ? BuyerNames.Numbered(_buyers.Count) : _buyers.Names.Build();
        var protectedProducts = new HashSet<string>();
        foreach (var product in Plan.Products.Where(product => product.Column.IsProtected))
        {
            protectedProducts.Add(product.Name);
        }

        return new Draft(Plan, Skipped, new MarketParts(_products, names, _buyers.Budgets.Build(), _buyers.BuildValues()))
        {
            Labels =
                Plan.RowLabels is not null ? _labels.Build()
                : NameColumn < 0 ? null
                : names,
            Addresses = _addresses,
            ProtectedProducts = protectedProducts,
            Unread = _unread,
        };
    }

    private void ReadSupply(int product, ProductColumn planned)
    {
        var cell = Rows[planned.Column.Index];
        if (planned.Supply is { } given)
        {
            var own = Plan.Facts.Given.AreAll ? NumberSpelling.Of(cell) : default;
            if (own.IsNumber && own.WithPoint != given && own.WithComma != given)
            {
                Warnings.Add(
                    $"the supply of {Phrase.Quote(planned.Name)} comes from its product line, "
                        + $"not the {Phrase.Quote(cell)} of row {Rows.Number}"
                );
            }
        }
        else if (Vocabulary.IsBlank(cell))
        {
            NoteMissingSupply(planned.Column);
        }
        else if (Rules.Read(Amount.Supply, planned.Name, planned.Column.Index) is { } supply)
        {
            _products.SetSupply(product, supply);
        }
    }

    private void NoteMissingSupply(ColumnFacts column)
    {
        var fix = BuyerAmounts.QuantityOf(column) is null
            ? $"if the column is no product, write 'ignore' in this cell, or give {Plan.Surface.Ignore(column.Handle)}"
            : $"it is a column about the buyers only for whole units, which {Plan.Surface.WholeUnits()} turns on";
        Cells.Faults.Add(
            Rows.Error(Plan.SupplyRow!.Number, column.Index, $"{RuleReader.MissingSupply(column.Title, Plan.Surface)}; {fix}")
        );
    }

    private bool LooksDense(int capacity)
    {
        var cells = 0L;
        var values = 0L;
        for (Rows.MoveTo(Plan.Facts.Header.LastRow); cells < CellsSampled && Rows.MoveNext(); cells += _columns.Length)
        {
            values += Rows.Number == Plan.SupplyRow?.Number ? 0 : Rows.CountValues(_columns);
        }

        return 4 * values >= cells && (long)capacity * _columns.Length <= 2 * Limits.Values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadGivenValues()
    {
        var rows = Rows;
        var columns = _columns;
        for (var product = 0; product < columns.Length; product++)
        {
            if (!rows.HasNoValue(columns[product]) || (rows.IsTyped && rows.IsMerged(columns[product])))
            {
                Cells.AddValue(_buyers.Next(product), columns[product], _productNames[product]);
            }
        }

        _buyers.Finish();
    }

    private void ReadMore(int buyer)
    {
        ReadTerms(buyer);
        if (Plan.RowLabels is { } labels)
        {
            _labels.Add(Rows[labels.Index] is { Length: <= Limits.NameLength } label ? label : []);
        }

        if (Plan.Addresses is { } addresses)
        {
            _addresses.Add(Rows[addresses.Index].ToString());
        }

        for (var at = 0; at < _watched.Count && _watched[at].Index < Rows.Width; at++)
        {
            Watch(_watched[at]);
        }
    }

    private void Watch(ColumnFacts column)
    {
        var text = Rows[column.Index];
        if (text.IsEmpty)
        {
            return;
        }

        var isFirst = _unread.Add(column.Index);
        if (column.IsTitled && isFirst && NumberSpelling.Of(text).IsNumber)
        {
            NoteMissingSupply(column);
        }
        else if (Rows.Separator is not null && column.Index >= Plan.Facts.TitledWidth && NumberSpelling.Of(text).IsNumber)
        {
            var fix = "title the column, or put quotes around a number that holds the separator";
            Cells.Fault(column.Index, $"{Phrase.Quote(text)} is in a column with no title; {fix}");
        }
    }
}
