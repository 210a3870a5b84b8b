using System.Runtime.CompilerServices;
using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Parsing;

internal enum RowKind
{
    Buyer,
    Supplies,
    Rule,
    PriceRule,

    /// <summary>Named as a total or an average, or unnamed with the sum of the budgets above.</summary>
    Total,

    /// <summary>Shown by an earlier audit to hold a measure of the buyers' rows.</summary>
    Summary,

    /// <summary>A survey's preview, test or spam.</summary>
    Trial,

    /// <summary>A note, or someone who gave no budget and no value.</summary>
    Unanswered,
}

/// <summary>Tells what the current row is, in any form of table.</summary>
/// <param name="plan">It names the summaries and the supply row.</param>
/// <param name="budgets">Those read so far, which a total must match.</param>
internal sealed class RowClassifier(Plan plan, ColumnBuilder budgets)
{
    // A sheet adds its numbers before it rounds them for export.
    private const double Rounding = 0.01;
    private const double Exactly = 1e-9;

    private readonly TableRows _rows = plan.Facts.Rows;
    private readonly int _names = plan.Names?.Index ?? -1;
    private readonly int _budgets = plan.Budgets?.Index ?? -1;
    private readonly int _supplyRow = plan.SupplyRow?.Number ?? 0;
    private readonly bool _goesByNameAlone = plan.Status is null && plan.Findings.Summaries.Count == 0;
    private readonly bool _isQualtrics =
        plan.Status is not null && plan.Facts.Columns.Exists(column => Titles.Match(column.Keyword, "ResponseId"));
    private readonly List<(InputError Fault, NumberSpelling Budget)> _doubtfulTotals = [];
    private readonly PriceRuleRows _priceRules = new(plan.Facts);
    private (int Buyers, double Sum) _all;
    private (int Buyers, double Sum) _atLastTotal;

    /// <summary>The column that says what the current row is.</summary>
    public int LabelColumn => _rows[_names].IsEmpty ? _rows.FirstFilled() : _names;

    public RuleWord? Rule => Labels.RuleOf(_rows[LabelColumn], plan.Facts.WholeUnits);

    /// <summary>The price rule that the row last classified is, if it is one.</summary>
    public PriceRuleKind? PriceRule { get; private set; }

    /// <summary>The summary that the row last classified is, or in a long table is part of.</summary>
    public Summary? Summary { get; private set; }

    /// <summary>True in a long table for a row such as ann,budget,30.</summary>
    public bool IsBudgetRow =>
        _budgets < 0 && plan.Form == TableForm.Long && _rows[plan.ProductNames!.Index].Equals("budget", StringComparison.OrdinalIgnoreCase);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowKind Classify(ReadOnlySpan<char> name) =>
        _goesByNameAlone && !_priceRules.MayFollow && !name.IsEmpty && Labels.Of(name) == RowLabel.Buyer && _rows.Number != _supplyRow
            ? RowKind.Buyer
            : ClassifySlowly();

    /// <summary>For a buyer's row. Where no budget is needed, such a buyer is only idle.</summary>
    public bool IsUnanswered(ReadOnlySpan<int> valueColumns)
    {
        if (plan.Facts.HasOtherBudgets || plan.Facts.WholeUnits || !Vocabulary.IsBlank(_rows[_budgets]) || _rows.IsMerged(_budgets))
        {
            return false;
        }

        foreach (var column in valueColumns)
        {
            if (!Vocabulary.IsBlank(_rows[column]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Notes each total whose budget matches nothing, not even the sum of all: a total may stand above its rows.</summary>
    public void Finish(ErrorList faults)
    {
        foreach (var (fault, budget) in _doubtfulTotals)
        {
            if (plan.Form == TableForm.Long || !IsNear(budget, Sum(), Rounding))
            {
                faults.Add(fault);
            }
        }
    }

    private static bool IsNear(NumberSpelling budget, double sum, double tolerance) =>
        Math.Abs((budget.WithPoint?.ToDouble() ?? double.NaN) - sum) <= tolerance * sum
        || Math.Abs((budget.WithComma?.ToDouble() ?? double.NaN) - sum) <= tolerance * sum;

    private RowKind ClassifySlowly()
    {
        var kind = ClassifyByLabel();
        var mayMatter = plan.Facts.WholeUnits && (_priceRules.MayFollow || kind is RowKind.Supplies or RowKind.Rule);
        PriceRule = mayMatter ? _priceRules.Next(SampleRow.At(_rows).NamedBy(_names)) : null;
        var isNamedSo = PriceRule is not null && PriceRule == PriceRuleRows.Named(_rows[LabelColumn].ToString());
        return isNamedSo && plan.Form != TableForm.Preferences ? RowKind.PriceRule : kind;
    }

    private RowKind ClassifyByLabel()
    {
        if (_rows.Number == _supplyRow || SupplyRows.LabelColumn(_rows, _names) is >= 0 and var column && IsSupplyLabel(column))
        {
            return RowKind.Supplies;
        }

        Summary = plan.Findings.Summaries.Count == 0 ? null : FindSummary();
        if (Summary is not null)
        {
            return RowKind.Summary;
        }

        if (plan.Status is { } status && SurveyWords.IsTrial(_rows[status.Index], _isQualtrics))
        {
            return RowKind.Trial;
        }

        var label = Labels.Of(_rows[LabelColumn]);
        if (label == RowLabel.Rule)
        {
            return IsRule() ? RowKind.Rule : RowKind.Buyer;
        }

        var isTotal = plan.Form == TableForm.Long ? IsLongTotal(label) : IsTotal(label);
        return isTotal ? RowKind.Total : RowKind.Buyer;
    }

    // In a long table a name may stand on its first row only.
    private Summary? FindSummary() =>
        plan.Form != TableForm.Long ? plan.Findings.Summaries.FirstOrDefault(summary => summary.Row == _rows.Number)
        : _rows[_names].IsEmpty ? Summary
        : plan.Findings.Summaries.FirstOrDefault(summary => Titles.Match(_rows[_names].ToString(), summary.Name));

    // In a list of products, "supply" may also be a product's name.
    private bool IsSupplyLabel(int column) => plan.Form == TableForm.Wide || (column == LabelColumn && column != plan.ProductNames!.Index);

    // A rule's row has no budget, which tells it from a buyer of that name. A list of preferences has its amounts in the budgets' column.
    private bool IsRule() =>
        Rule is { } rule
        && !GivesBudget(rule)
        && (plan.Form != TableForm.Preferences || rule.Kind != RuleKind.Amounts)
        && (plan.Form != TableForm.Long || LabelColumn == _names)
        && !plan.Findings.BuyersLikeRules.Contains(_rows[_names].ToString(), StringComparer.OrdinalIgnoreCase);

    // A goal's word, or a yes, may stand in the budgets' column.
    private bool GivesBudget(RuleWord rule)
    {
        var cell = LabelColumn == _budgets ? [] : _rows[_budgets];
        return IsBudgetRow || (rule.Kind == RuleKind.Amounts ? !Vocabulary.IsBlank(cell) : NumberSpelling.Of(cell).IsNumber);
    }

    private bool IsLongTotal(RowLabel label)
    {
        var hasProduct = !_rows[plan.ProductNames!.Index].IsEmpty;
        var isTotal = label is RowLabel.Total or RowLabel.Average || (label == RowLabel.MaybeTotal && !hasProduct);
        if (isTotal && hasProduct && !_rows[_budgets].IsEmpty)
        {
            Doubt("", default);
        }

        return isTotal;
    }

    private bool IsTotal(RowLabel label)
    {
        var isUnnamed = _names >= 0 && _rows[_names].IsEmpty;
        if (label == RowLabel.Buyer && !isUnnamed)
        {
            return false;
        }

        var budget = NumberSpelling.Of(_rows[_budgets]);
        var sum = Sum();
        var hasGroup = _all.Buyers > _atLastTotal.Buyers;
        bool IsSum(double tolerance) => IsNear(budget, sum, tolerance) || (hasGroup && IsNear(budget, sum - _atLastTotal.Sum, tolerance));
        if (label == RowLabel.Total && budget.IsNumber && !IsSum(Rounding))
        {
            Doubt(", but its budget is not the sum of the others", budget);
        }

        var hasNoBudget = budget.MeansNothing || (LabelColumn == _budgets && !budget.IsNumber);
        var isTotal =
            label is RowLabel.Total or RowLabel.Average
            || (label == RowLabel.MaybeTotal && hasNoBudget)
            || (_all.Buyers >= 2 && IsSum(Exactly));
        _atLastTotal = isTotal ? _all : _atLastTotal;
        return isTotal;
    }

    private void Doubt(string why, NumberSpelling budget)
    {
        var label = _rows[LabelColumn];
        var message =
            $"{Phrase.Quote(label)} looks like a totals row{why}; remove the row, "
            + $"or for a buyer write '{Phrase.Clip(label)} with the apostrophe";
        _doubtfulTotals.Add((_rows.Error(_rows.Number, LabelColumn, message), budget));
    }

    private double Sum()
    {
        while (_all.Buyers < budgets.Count)
        {
            _all = (_all.Buyers + 1, _all.Sum + budgets.Near(_all.Buyers));
        }

        return _all.Sum;
    }
}
