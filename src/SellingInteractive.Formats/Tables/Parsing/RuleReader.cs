using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Parsing;

/// <summary>Reads the supplies and selling rules in the current row, and keeps the place of each.</summary>
internal sealed class RuleReader(TableRows rows, CellReader cells)
{
    public SellingRules Rules { get; } = new();

    /// <summary>True once a saved table has said that it holds price rules.</summary>
    public bool SaysPriceRules { get; private set; }

    public static string MissingSupply(string product, Surface surface) =>
        $"the supply of {Phrase.Quote(product)} is missing; write it in the table, or give {surface.Supply(product)}, "
        + $"or {surface.DefaultSupply()} for every product without one";

    /// <summary>Null after noting a fault, and for a rule left empty.</summary>
    public Rational? Read(Amount kind, string? product, int column)
    {
        if (kind != Amount.Supply && Vocabulary.IsBlank(rows[column]))
        {
            return null;
        }

        var amount = cells.Read(column, kind, product);
        Rules.Add(kind, product, amount, PlaceOf(column));
        return amount;
    }

    /// <summary>Reads a rule that holds for the whole market, from the other cells of its row.</summary>
    public void ReadForMarket(RuleWord rule, int labelColumn, IEnumerable<int> columns)
    {
        var filled = columns.Where(column => column != labelColumn && !Vocabulary.IsBlank(rows[column])).ToList();
        if (rule.Kind == RuleKind.Goal)
        {
            filled.Else([labelColumn]).ForEach(column => ReadGoal(column, column == labelColumn));
            return;
        }

        if (rule.Kind == RuleKind.KeepMoney)
        {
            Rules.KeepMoney = true;
            Rules.KeepMoneyPlace = PlaceOf(labelColumn);
        }

        SaysPriceRules |= rule.Kind == RuleKind.WholeUnits && filled.RemoveAll(column => rows[column] is PriceRuleRows.Marker) > 0;

        // A number or a "no" would mean something that the row cannot.
        foreach (var column in filled.Where(column => Vocabulary.YesOrNo(rows[column]) != true).Take(1))
        {
            cells.Fault(column, $"the row '{rule.Name}' holds for the whole market; empty this cell, or remove the row");
        }
    }

    /// <summary>Reads a price rule for one product, or for all, unless its cell is empty.</summary>
    public void ReadPriceRule(PriceRuleKind kind, string? product, int column)
    {
        var text = rows[column].ToString();
        var saysYes = kind == PriceRuleKind.Fixed && !NumberSpelling.Of(text).IsNumber ? Vocabulary.YesOrNo(text) : null;
        if (Vocabulary.IsBlank(text) || saysYes == false)
        {
            return;
        }

        List<Rational?> amounts = saysYes == true || RuleSpelling.MeansToday(kind, text) ? [] : ReadAmounts(kind, product, column);
        if (!amounts.Contains(null))
        {
            Keep(() =>
                new PriceRule(kind, product is null ? [] : [product], amounts.OfType<Rational>()) { Place = PlaceOf(column)("") }.Checked()
            );
        }
    }

    /// <summary>Reads a relation from the other cells of its row, which spell it as its option would.</summary>
    public void ReadRelation(PriceRuleKind kind, int labelColumn)
    {
        var filled = Enumerable.Range(0, rows.Width).Where(column => column != labelColumn && !rows[column].IsEmpty).ToList();
        Keep(() => RuleSpelling.Read(kind, string.Join(',', filled.Select(column => rows[column].ToString())), PlaceOf(filled[0])("")));
    }

    private void Keep(Func<PriceRule> read)
    {
        try
        {
            Rules.PriceRules.Add(read());
        }
        catch (MarketException fault)
        {
            cells.Faults.Add(fault.Errors[0]);
        }
    }

    // Null stands for an amount whose fault is noted.
    private List<Rational?> ReadAmounts(PriceRuleKind kind, string? product, int column)
    {
        var text = rows[column].ToString();
        Rational? Refused(string cause)
        {
            cells.Fault(column, $"the {kind.Noun}{(product is null ? "" : $" of {Phrase.Quote(product)}")}, {Phrase.Quote(text)}, {cause}");
            return null;
        }

        // A workbook stores a cell that shows 20% as 0.2.
        var isStoredShare = rows.IsNumber(column) && NumberSpelling.Of(text).WithPoint < 1;
        if (!isStoredShare && RuleSpelling.PercentFault(kind, text) is { } bare)
        {
            return [Refused(bare)];
        }

        var items = kind.Shape == RuleShape.Prices && !rows.IsNumber(column) ? ItemsOf(text) : [text];
        if (
            kind.Shape == RuleShape.Prices
            && Array.Exists(items, item => item.Contains(',') && NumberSpelling.Of(item).WithPoint is not null)
        )
        {
            return [Refused("could be one amount or several; put semicolons between them, and no marks for thousands")];
        }

        Rational? Item(string item)
        {
            var number = NumberSpelling.Of(item);
            var amount = cells.Decimals.Mark == ',' ? number.WithComma ?? number.WithPoint : number.WithPoint ?? number.WithComma;
            return amount ?? Refused($"holds {Phrase.Quote(item)}, which is not a number");
        }

        return items.Length == 1 ? [cells.Read(column, kind, product)] : [.. items.Select(Item)];
    }

    // A comma with no space after it may be a decimal one.
    private static string[] ItemsOf(string list)
    {
        const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var items = list.Split([";", "|", "\n", ", "], Trimmed);
        return items is [var only] && !NumberSpelling.Of(only).IsNumber ? only.Split([',', ' '], Trimmed) : items;
    }

    private void ReadGoal(int column, bool isMissing)
    {
        if (GoalNames.Parse(rows[column].ToString()) is { } goal)
        {
            Rules.SetGoal(goal, PlaceOf(column));
        }
        else
        {
            cells.Fault(
                column,
                isMissing ? "the goal is missing; write utility, revenue or profit beside it" : GoalNames.Unknown(Phrase.Clip(rows[column]))
            );
        }
    }

    private SellingRules.Place PlaceOf(int column)
    {
        var place = rows.Error(rows.Number, column, "");
        return message => InputError.At(place, message);
    }
}
