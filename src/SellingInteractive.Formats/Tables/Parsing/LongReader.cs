using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Parsing;

/// <summary>Reads a table with a row for each buyer and product. A buyer's budget, units and count may be on any of their rows.</summary>
internal sealed class LongReader : RowReader
{
    private readonly int _productColumn;
    private readonly int _valueColumn;
    private readonly int _supplyColumn;
    private readonly bool _hasExactNames;
    private readonly ListedProducts _products;
    private readonly RowNumbers _valueRows = new();
    private readonly BuyerNamesBuilder _names = new();

    // By loose key, or an unseen difference in one row would make a second buyer with the same budget.
    private readonly Dictionary<string, int> _buyers = new(StringComparer.OrdinalIgnoreCase);

    // The first spelling of each buyer whose key is not that.
    private readonly Dictionary<int, string> _spellings = [];
    private readonly MergedNames _merged = new();
    private readonly ColumnBuilder _budgets = new();
    private readonly List<(int Index, int Row)> _budgetPlaces = [];
    private readonly Dictionary<(int Buyer, Amount Kind), (Rational Number, int Row)> _terms = [];

    // Most long tables repeat a budget on the next row, and comparing its text spares reading it again.
    private (int Buyer, string Text) _lastBudget = (-1, "");
    private int _buyer = -1;
    private int _filledDown;
    private int _repeatedValues;

    public LongReader(Plan plan, SideTable? budgets)
        : base(plan, budgets)
    {
        _productColumn = plan.ProductNames!.Index;
        _valueColumn = plan.Values?.Index ?? -1;
        _supplyColumn = plan.Supplies?.Index ?? -1;
        _hasExactNames = plan.Names!.HasExactNames;
        if (Rows.Estimate > Limits.Buyers)
        {
            RefuseIfPlainlyTooLarge();
        }

        _products = new ListedProducts(plan, Cells, Rules, (int)Math.Min(Rows.Estimate, Limits.Buyers));
        Classifier = new RowClassifier(plan, _budgets);
    }

    protected override RowClassifier Classifier { get; }

    /// <summary>True where each name heads its rows, as in a pivot table.</summary>
    private bool NamesOnce => Plan.Names!.Cells is { Repeats: false } names && 4 * names.Filled <= 3 * Plan.Facts.Data.Count;

    protected override void ReadBuyer(ReadOnlySpan<char> name)
    {
        var product = Rows[_productColumn];
        var hasValue = !Vocabulary.IsBlank(Rows[_valueColumn]);
        var hasSupply = _supplyColumn >= 0 && !Vocabulary.IsBlank(Rows[_supplyColumn]);
        var wantsNothing = !hasValue && (product.IsEmpty || (!hasSupply && Vocabulary.IsBlank(product) && !_products.HasExactly(product)));
        if (wantsNothing && !_buyers.ContainsKey(LooseName.Key(name)) && Classifier.IsUnanswered([]))
        {
            Skipped.Add(RowKind.Unanswered);
            return;
        }

        if (!FindBuyer(name))
        {
            return;
        }

        var isBudgetRow = Classifier.IsBudgetRow;
        if (isBudgetRow || (BudgetColumn >= 0 && !Vocabulary.IsBlank(Rows[BudgetColumn])))
        {
            ReadBudgetOnce(isBudgetRow ? _valueColumn : BudgetColumn);
        }

        ReadTerms(_buyer);
        if (!isBudgetRow && !wantsNothing && _products.Find(product, _productColumn) is >= 0 and var index)
        {
            ReadValue(index, hasSupply);
        }

        Rows.CheckSize(_names.Count, _products.Counted, _products.Values.Count);
    }

    protected override void ReadSupplies() =>
        _products.ReadSupply(
            _products.Find(Rows[_productColumn], _productColumn),
            Rows[_supplyColumn].IsEmpty ? _valueColumn : _supplyColumn
        );

    protected override void ReadRule(RuleWord rule)
    {
        var product = Labels.Unprotect(Rows[_productColumn], isTitle: true);
        if (rule.Attribute is not { } attribute)
        {
            Rules.ReadForMarket(rule, NameColumn, [.. Plan.TermColumns, _productColumn, _valueColumn]);
        }
        else if (product.IsEmpty && !attribute.MayBeForAll)
        {
            Cells.Fault(_productColumn, $"a {attribute.Noun} belongs to one product; write its name here");
        }
        else
        {
            Rules.Read(attribute, product.IsEmpty ? null : product.ToString(), _valueColumn);
        }
    }

    protected override void ReadPriceRules(PriceRuleKind kind)
    {
        var product = Labels.Unprotect(Rows[_productColumn], isTitle: true);
        if (product.IsEmpty && !kind.MayBeForAll)
        {
            Cells.Fault(_productColumn, $"the rule '{kind.Word}' belongs to one product; write its name here");
        }
        else
        {
            Rules.ReadPriceRule(kind, product.IsEmpty ? null : product.ToString(), _valueColumn);
        }
    }

    protected override long ReadTerm(int buyer, int column, Amount amount)
    {
        var number = base.ReadTerm(buyer, column, amount);
        RequireOne(buyer, column, amount, number > 0 ? number : default(Rational?));
        return number;
    }

    protected override Rational? ReadWeight(int buyer, int column)
    {
        var weight = base.ReadWeight(buyer, column);
        RequireOne(buyer, column, Amount.Weight, weight);
        return weight;
    }

    protected override Draft Finish()
    {
        var names = _names.Build();
        var all = _products.Values.Build(names.Count, _products.Count, (first, cell, soFar, later) =>
            Merge(names, first, cell, soFar, later)
        );
        var (products, values) = _products.Build(all, Warnings);
        Warnings.AddRange(_merged.Warning("buyer", Plan.Names!));
        if (_filledDown > 0)
        {
            Warnings.Add($"took {Readable.Count(_filledDown, "row")} with no name for the buyer above");
        }

        if (_repeatedValues > 0)
        {
            Warnings.Add(
                new(
                    $"counted {Readable.Count(_repeatedValues, "repeated row")} with the same value only once",
                    $"if not, give {Plan.Surface.Repeats()}"
                )
            );
        }

        var parts = new MarketParts(products, names, BudgetsInOrder(names), values);
        return new Draft(Plan, Skipped, parts) { Labels = names, ProtectedProducts = _products.Protected };
    }

    private void RefuseIfPlainlyTooLarge()
    {
        var buyers = new DistinctNames();
        var products = new DistinctNames();
        var given = Plan.Facts.Given.Count;
        var values = 0L;
        for (Rows.MoveTo(Plan.Facts.Header.LastRow); Rows.MoveNext(); )
        {
            var name = Rows[NameColumn];
            var product = Rows[_productColumn];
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
                values += given > 0 || Rows.HasNoValue(_valueColumn) ? 0 : 1;
                Rows.CheckSize(buyers.AtLeast, given > 0 ? 0 : products.AtLeast, values);
            }
        }
    }

    /// <summary>Makes the row's buyer the current one, added if new. False if there is none to read.</summary>
    private bool FindBuyer(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty && _names.Count > 0 && (Rows.IsMerged(NameColumn) || NamesOnce))
        {
            _filledDown += Rows.IsMerged(NameColumn) ? 0 : 1;
            return true;
        }

        var name = CheckName(cell);
        if (name.IsEmpty)
        {
            return false;
        }

        if (_buyers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var key, out _buyer))
        {
            _merged.Note(_spellings.Count > 0 ? _spellings.GetValueOrDefault(_buyer, key) : key, name);
            return true;
        }

        key = _hasExactNames ? name.ToString() : LooseName.Key(name);
        if (_buyers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out var known, out _buyer))
        {
            _merged.Note(_spellings.GetValueOrDefault(_buyer, known), name);
            return true;
        }

        // A buyer has a budget on some row, and a rule has none. In an exact table, each row tells for itself.
        if (Classifier.Rule is not null && !Plan.IsExact && !Plan.Findings.BuyersLikeRules.Contains(key, StringComparer.OrdinalIgnoreCase))
        {
            Unforeseen = Plan.Findings with { BuyersLikeRules = [.. Plan.Findings.BuyersLikeRules, key, cell.ToString()] };
        }

        AddBuyer(key, name);
        return true;
    }

    private void AddBuyer(string key, ReadOnlySpan<char> name)
    {
        _buyer = _names.Count;
        _buyers.Add(key, _buyer);
        if (!name.SequenceEqual(key))
        {
            _spellings[_buyer] = name.ToString();
        }

        Numbers.Add(_buyer, Rows.Number);
        _names.Add(name);
        _budgetPlaces.Add((-1, 0));
    }

    private void ReadValue(int product, bool hasSupply)
    {
        _valueRows.Add(_products.Values.Count, Rows.Number);
        var target = _products.Values.Next(_buyer, product);
        if (_valueColumn < 0)
        {
            target.Add(1, 0);
        }
        else
        {
            Cells.AddValue(target, _valueColumn, _products.NameOf(product));
        }

        if (hasSupply)
        {
            _products.ReadSupply(product, _supplyColumn);
        }
    }

    private void ReadBudgetOnce(int column)
    {
        if (_buyer == _lastBudget.Buyer && Rows[column].SequenceEqual(_lastBudget.Text))
        {
            return;
        }

        _lastBudget = (_buyer, Rows[column].ToString());
        var first = _budgetPlaces[_buyer];
        var isSound = Cells.Faults.Count == 0;
        if (first.Index < 0)
        {
            _budgetPlaces[_buyer] = (_budgets.Count, Rows.Number);
            ReadBudget(_budgets, column);
        }
        else if (Cells.Read(column, Amount.Budget) is { } budget && isSound && budget != _budgets[first.Index])
        {
            NoteConflict(column, Amount.Budget, first.Row);
        }
    }

    private void RequireOne(int buyer, int column, Amount amount, Rational? given)
    {
        if (given is { } number && !_terms.TryAdd((buyer, amount), (number, Rows.Number)) && _terms[(buyer, amount)].Number != number)
        {
            NoteConflict(column, amount, _terms[(buyer, amount)].Row);
        }
    }

    private void NoteConflict(int column, Amount amount, int firstRow) =>
        Cells.Fault(
            column,
            $"the {amount.Noun} of {Phrase.Quote(Rows[NameColumn])} differs from the one in row {firstRow}; "
                + $"a buyer has one {amount.Noun}, so repeat it or give it once"
        );

    private Rational Merge(BuyerNames names, int firstCell, int cell, Rational soFar, Rational later)
    {
        if (Plan.Options.Repeats is { } repeats)
        {
            return ValueChanges.Merge(repeats, soFar, later);
        }

        if (soFar == later)
        {
            _repeatedValues++;
            return soFar;
        }

        var (buyer, product) = _products.Values.PlaceOf(cell);
        var conflict =
            $"{Phrase.Quote(names.Text(buyer))} has a value for {Phrase.Quote(_products.NameOf(product))} in row "
            + $"{_valueRows.RowOf(firstCell)}";
        Cells.Faults.Add(
            Rows.Error(_valueRows.RowOf(cell), _productColumn, $"{conflict} already; keep one, or give {Plan.Surface.Repeats()}")
        );
        return soFar;
    }

    private Column BudgetsInOrder(BuyerNames names)
    {
        var given = _budgets.Build();
        var ordered = new ColumnBuilder(names.Count);
        for (var buyer = 0; buyer < names.Count; buyer++)
        {
            var index = _budgetPlaces[buyer].Index;
            if (OtherBudgets.For(names.Text(buyer), hasOwn: index >= 0) is { } other)
            {
                ordered.Add(other);
            }
            else if (index >= 0)
            {
                ordered.Add(given, index);
            }
            else if (Plan.Facts.WholeUnits)
            {
                ordered.Add(0, 0);
                Terms.SetNoBudget(buyer);
            }
            else if (given.Count == 0 && BudgetColumn < 0 && !Plan.Facts.HasOtherBudgets)
            {
                throw BuyerAmounts.NoBudgets(Plan);
            }
            else
            {
                ordered.Add(0, 0);
                Cells.Faults.Add(Rows.Error(Numbers.RowOf(buyer), BudgetColumn, OtherBudgets.Missing(names.Text(buyer))));
            }
        }

        return ordered.Build();
    }
}
