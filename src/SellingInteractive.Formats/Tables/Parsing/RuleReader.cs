using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Parsing;

/// <summary>Reads the supplies and selling rules in the current row, and keeps the place of each.</summary>
internal sealed class RuleReader(TableRows rows, CellReader cells)
{
    public SellingRules Rules { get; } = new();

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

        // A number or a "no" would mean something that the row cannot.
        foreach (var column in filled.Where(column => Vocabulary.YesOrNo(rows[column]) != true).Take(1))
        {
            cells.Fault(column, $"the row '{rule.Name}' holds for the whole market; empty this cell, or remove the row");
        }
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
        return message => place with { Message = place.Message + message };
    }
}
