using System.Diagnostics;
using System.Runtime.CompilerServices;
using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Parsing;

/// <summary>
/// One pass over a table's rows, by a plan. Each form of table says where its buyers, supplies and rules have their cells.
/// </summary>
internal abstract class RowReader
{
    private readonly HashSet<int> _protectedRows = [];
    private readonly List<string> _priceRuleRows = [];

    protected RowReader(Plan plan, SideTable? budgets)
    {
        Plan = plan;
        Rows = plan.Facts.Rows;
        NameColumn = plan.Names?.Index ?? -1;
        BudgetColumn = plan.Budgets?.Index ?? -1;
        Cells = new CellReader(Rows, plan.Options, plan.Decimals, plan);
        Rules = new RuleReader(Rows, Cells) { Rules = { WholeUnits = plan.Facts.WholeUnits } };
        OtherBudgets = new BudgetSource(budgets, plan.Facts);
        Skipped = new SkippedRows(plan);
    }

    protected Plan Plan { get; }

    protected TableRows Rows { get; }

    protected int NameColumn { get; }

    protected int BudgetColumn { get; }

    protected CellReader Cells { get; }

    protected RuleReader Rules { get; }

    protected BudgetSource OtherBudgets { get; }

    protected SkippedRows Skipped { get; }

    protected RowNumbers Numbers { get; } = new();

    protected BuyerTermsBuilder Terms { get; } = new();

    protected List<Remark> Warnings { get; } = [];

    /// <summary>Set at a row that the plan had not foreseen, which ends the pass.</summary>
    protected Findings? Unforeseen { get; set; }

    protected abstract RowClassifier Classifier { get; }

    /// <summary>True where a row may run on past the header.</summary>
    protected virtual bool MaySpill => false;

    public Reading Read()
    {
        foreach (var fault in Plan.Faults)
        {
            Cells.Faults.Add(fault);
        }

        var widths = new RowWidths(Plan.Facts, Cells, MaySpill);
        Rows.MoveTo(Plan.Facts.Header.LastRow);
        ReadRows(widths);
        if ((Cells.Decimals.Surprise is { } comma ? Plan.Findings with { Decimals = comma } : Unforeseen) is { } findings)
        {
            return new Surprise(Plan, Skipped, findings);
        }

        var draft = Finish();
        Classifier.Finish(Cells.Faults);
        var terms = Terms.Build();
        List<Remark> warnings =
        [
            .. PriceRuleRemarks(draft.Parts.Names, terms),
            .. Warnings,
            .. widths.Finish(),
            .. Cells.Finish(),
            .. Skipped.Warnings(),
            .. OtherBudgets.Warnings(),
        ];
        return draft with
        {
            Parts = draft.Parts with
            {
                RowOf = Numbers.RowOf,
                IsNumbered = NameColumn < 0,
                Rules = Rules.Rules,
                Terms = terms,
                ValuesLookLikeMoney = Cells.ValuesHaveCurrency,
            },
            Faults = Cells.Faults.All,
            Warnings = warnings,
            ProtectedRows = _protectedRows,
        };
    }

    protected abstract void ReadBuyer(ReadOnlySpan<char> name);

    protected abstract void ReadSupplies();

    protected abstract void ReadRule(RuleWord rule);

    /// <summary>Reads a row of rules that are each for one product. A list of preferences has no place for them.</summary>
    protected virtual void ReadPriceRules(PriceRuleKind kind) => throw new UnreachableException();

    protected abstract Draft Finish();

    /// <summary>The name in a cell of the current row, or nothing after noting its fault.</summary>
    protected ReadOnlySpan<char> CheckName(ReadOnlySpan<char> cell)
    {
        var name = Labels.Unprotect(cell, wholeUnits: Plan.Facts.WholeUnits);
        if (Limits.NameFault(name) is { } fault)
        {
            Cells.Fault(NameColumn, $"the buyer's name {fault}; write one, or remove the row");
            return [];
        }

        if (name.Length < cell.Length)
        {
            _protectedRows.Add(Rows.Number);
        }

        return name;
    }

    /// <summary>Adds the budget of a buyer who has one row: from the table or from outside it, or else 0.</summary>
    protected void AddBudget(ColumnBuilder budgets, ReadOnlySpan<char> name)
    {
        var cell = Rows[BudgetColumn];
        var hasOwn = !Vocabulary.IsBlank(cell);
        if (OtherBudgets.For(name, hasOwn) is { } given)
        {
            budgets.Add(given);
            return;
        }

        // With no other budgets to stand in, a word such as NaN is quoted as a fault.
        var isQuoted = !Plan.Facts.HasOtherBudgets && !Plan.Facts.WholeUnits && !NumberSpelling.IsNothing(cell);
        if (hasOwn || isQuoted)
        {
            ReadBudget(budgets, BudgetColumn);
            return;
        }

        if (Plan.Facts.WholeUnits)
        {
            Terms.SetNoBudget(budgets.Count);
        }
        else
        {
            Cells.Fault(OtherBudgets.HasList ? NameColumn : BudgetColumn, OtherBudgets.Missing(name, namesBuyer: OtherBudgets.HasList));
        }

        budgets.Add(0, 0);
    }

    protected void ReadBudget(ColumnBuilder budgets, int column)
    {
        if (!Cells.TryAddPlain(budgets, column))
        {
            budgets.Add(Cells.Read(column, Amount.Budget) ?? 0);
        }
    }

    /// <summary>Reads the units, the count and the weight in the current row, where it has them.</summary>
    protected void ReadTerms(int buyer)
    {
        if (Plan.Units is { } units && ReadTerm(buyer, units.Index, Amount.Units) is > 0 and var wanted)
        {
            Terms.SetUnits(buyer, wanted);
        }

        if (Plan.Counts is { } counts && ReadTerm(buyer, counts.Index, Amount.Count) is > 0 and var heads)
        {
            Terms.SetCount(buyer, heads);
        }

        if (Plan.Weights is { Index: var column } && !Vocabulary.IsBlank(Rows[column]) && ReadWeight(buyer, column) is { } weight)
        {
            Terms.SetWeight(buyer, weight, () => Rows.Error(Rows.Number, column, ""));
        }
    }

    protected virtual Rational? ReadWeight(int buyer, int column) => Cells.Read(column, Amount.Weight);

    protected virtual long ReadTerm(int buyer, int column, Amount amount) => Cells.ReadQuantity(column, amount);

    /// <summary>How many buyers to make room for. A table past the limits is refused here, before any of it is kept.</summary>
    protected int Capacity(int[] valueColumns)
    {
        if (Limits.SizeFault(Rows.Estimate, valueColumns.Length, Math.Min(Rows.Estimate * valueColumns.Length, Rows.MostFilled)) is null)
        {
            return (int)Rows.Estimate;
        }

        var buyers = 0;
        var values = 0L;
        for (Rows.MoveTo(Plan.Facts.Header.LastRow); Rows.MoveNext(); )
        {
            if (Labels.Of(Rows[NameColumn >= 0 ? NameColumn : BudgetColumn]) is RowLabel.Buyer or RowLabel.MaybeTotal)
            {
                values += Rows.CountValues(valueColumns);
                Rows.CheckSize(++buyers, valueColumns.Length, values);
            }
        }

        return buyers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRows(RowWidths widths)
    {
        var classifier = Classifier;
        var decimals = Cells.Decimals;
        while (Unforeseen is null && decimals.Surprise is null && Rows.MoveNext())
        {
            var name = Rows[NameColumn];
            var kind = classifier.Classify(name);
            if (kind == RowKind.Buyer)
            {
                widths.Check();
                ReadBuyer(name);
            }
            else
            {
                ReadOther(kind, widths);
            }
        }
    }

    private void ReadOther(RowKind kind, RowWidths widths)
    {
        // A rule for the whole market needs no more cells than its own.
        var isForMarket =
            kind == RowKind.Rule
                ? Classifier.Rule!.Kind != RuleKind.Amounts
                : kind == RowKind.PriceRule && Classifier.PriceRule!.IsRelation;
        if (!isForMarket)
        {
            widths.Check();
        }

        Skipped.Add(kind == RowKind.PriceRule ? RowKind.Rule : kind, Classifier.Summary);
        if (kind == RowKind.Supplies)
        {
            var isUnforeseen = Plan.Facts.Given.AreFound || (Plan.Form == TableForm.Wide && Plan.SupplyRow is null);
            if (isUnforeseen)
            {
                Unforeseen = Plan.Findings with { SupplyRow = SampleRow.At(Rows).NamedBy(NameColumn) };
                return;
            }

            ReadSupplies();
        }
        else if (kind == RowKind.Rule)
        {
            var rule = Classifier.Rule!;
            Unforeseen = rule.Kind == RuleKind.WholeUnits && !Plan.Facts.WholeUnits ? Plan.Findings with { WholeUnits = true } : null;
            ReadRule(rule);
        }
        else if (kind == RowKind.PriceRule)
        {
            _priceRuleRows.Add(Rows[Classifier.LabelColumn].ToString());
            if (Classifier.PriceRule!.IsRelation)
            {
                Rules.ReadRelation(Classifier.PriceRule, Classifier.LabelColumn);
            }
            else
            {
                ReadPriceRules(Classifier.PriceRule);
            }
        }
    }

    // Only its place tells a price rule from a buyer, so either reading is told.
    private IEnumerable<Remark> PriceRuleRemarks(BuyerNames names, BuyerTerms terms)
    {
        if (_priceRuleRows.Count > 0 && !Rules.SaysPriceRules)
        {
            yield return Remark.Sure($"took the rows called {Phrase.List(_priceRuleRows.Distinct())} for price rules, and not for buyers");
        }

        var buyers = Plan.Facts.WholeUnits ? PriceRuleKind.All.Select(kind => names.IndexOf(kind.Word)) : [];
        foreach (var buyer in buyers.Where(buyer => buyer >= 0 && !terms.HasBudget(buyer)))
        {
            yield return new Remark(
                $"took {Rows.RowName(Numbers.RowOf(buyer))}, {Phrase.Quote(names.Text(buyer))}, for a buyer",
                "a price rule goes before the first buyer, or right under the supplies"
            );
        }
    }
}
