using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Understanding;

namespace SellingInteractive.Tables;

/// <summary>Reads the selling rules in a table's rows.</summary>
internal sealed class RuleRows(TableRows rows, CellReader cells)
{
    public SellingRules Rules { get; } = new();

    /// <summary>Reads a supply, a floor or a tick from the current row. Null after noting a fault, and for a rule left empty.</summary>
    public Rational? Read(Amount kind, string? product, int column)
    {
        if (kind != Amount.Supply && Vocabulary.IsBlank(rows[column]))
        {
            return null;
        }

        var amount = cells.Read(column, kind, product);
        if (kind != Amount.Supply || amount == Amounts.Unlimited)
        {
            var place = rows.Error(rows.Number, column, "");
            Rules.Add(kind, product, amount, message => place with { Message = place.Message + message });
        }

        return amount;
    }

    public void Read(RuleLabel label, string? product, int column) =>
        Read(label == RuleLabel.Floor ? Amount.Floor : Amount.Tick, product, column);

    /// <summary>The row holds for every buyer and product, so a number or a "no" in it would mean something that it cannot.</summary>
    public void ReadKeepMoney(IEnumerable<int> columns)
    {
        Rules.KeepMoney = true;
        if (
            columns.FirstOrDefault(column => !Vocabulary.IsBlank(rows[column]) && Vocabulary.YesOrNo(rows[column]) != true, -1)
            is >= 0
                and var filled
        )
        {
            cells.Fault(filled, "the row 'keep money' holds for the whole market; empty this cell, or remove the row");
        }
    }
}
