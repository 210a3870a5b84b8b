using SellingInteractive.Model;

namespace SellingInteractive.Tables.Detection;

/// <summary>
/// Tells the rows of price rules from buyers with such names, as a table's rows go by. With whole units no budget tells them apart, so the
/// place does: a price rule stands before the first buyer, or right under the supplies or another rule.
/// </summary>
internal sealed class PriceRuleRows(TableFacts table)
{
    /// <summary>
    /// In the row 'whole units' of a saved table. A release that knows no price rules refuses it, and so cannot misread them.
    /// </summary>
    public const string Marker = "with price rules";

    // A table that was saved has a goal under 'whole units'. Its buyers begin right after its ticks, whatever they are called.
    private RuleWord? _lastRule;
    private bool _isSaved;
    private bool _hasEnded;

    /// <summary>False while no row can be a price rule, until the next row of supplies or of another rule.</summary>
    public bool MayFollow { get; private set; } = table.WholeUnits;

    /// <summary>The rule that the next row is, if any.</summary>
    public PriceRuleKind? Next(SampleRow row)
    {
        var rule = Labels.RuleOf(row[row.LabelColumn], table.WholeUnits);
        _isSaved |= rule?.Kind == RuleKind.Goal && _lastRule?.Kind == RuleKind.WholeUnits;
        _hasEnded |= _isSaved && rule?.Attribute == ProductAttribute.Tick;
        _lastRule = rule;
        var kind = MayFollow ? KindOf(row) : null;
        var isBuyer = kind is null && rule is null && row.Label != RowLabel.Supply && row.Number != table.SupplyRow?.Number;
        MayFollow = table.WholeUnits && !isBuyer && !_hasEnded;
        return kind;
    }

    /// <summary>Also "Max rise" and "max_rise".</summary>
    public static PriceRuleKind? Named(string label) => PriceRuleKind.Named(label.TrimEnd(':').Replace(' ', '-').Replace('_', '-'));

    private PriceRuleKind? KindOf(SampleRow row)
    {
        // In a long table with numbers for names, the first text is a product's name.
        var isLabelled =
            row.LabelColumn == Array.FindIndex(row.Cells, cell => cell != "")
            || table.Columns.Exists(column => column.Index == row.LabelColumn && column.TitleRole == TitleRole.Name);
        if (!isLabelled || Named(row[row.LabelColumn]) is not { } kind || table.HasBudget(row) || row.Filled == 1)
        {
            return null;
        }

        // A relation holds names, and some product is no rival.
        var numbers = row.Kinds.Count(CellKind.Number);
        var products = table.Columns.Count(column =>
            column is { IsTitled: true, TitleRole: TitleRole.None } && column.Index != row.LabelColumn
        );
        var isBuyer = kind.IsRelation ? numbers > 0 : kind == PriceRuleKind.Rival && numbers >= products && row.Filled == numbers + 1;
        return isBuyer ? null : kind;
    }
}
