using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Planning;

/// <summary>A table's decimal mark, with the option or the cell that settles it.</summary>
internal sealed record DecimalProof(char Mark, string Source)
{
    public string Word => Mark == '.' ? "point" : "comma";

    public static DecimalProof? Stated(ReadOptions options) =>
        options.DecimalMark is { } mark ? new(mark == DecimalMark.Point ? '.' : ',', options.Surface.Decimal(mark)) : null;

    /// <summary>Null unless the cell is a number under one mark only.</summary>
    public static DecimalProof? In(NumberSpelling number, ReadOnlySpan<char> cell, TableRows rows, int row) =>
        (number.WithPoint is null) == (number.WithComma is null)
            ? null
            : new(number.WithPoint is null ? ',' : '.', $"{Phrase.Quote(cell)} in {rows.RowName(row)}");

    /// <summary>The rule: an option, or else the first number that has only one reading.</summary>
    public static Plan Settle(Plan plan) => plan with { Decimals = Stated(plan.Options) ?? plan.Findings.Decimals ?? InSample(plan) };

    private static DecimalProof? InSample(Plan plan)
    {
        // A workbook's own numbers have no mark, and the sample does not tell them from its texts.
        var rows = plan.Facts.Rows;
        var columns = plan.Facts.Columns.FindAll(column =>
            !rows.IsTyped && plan[column].Role is ColumnRole.Budgets or ColumnRole.Values or ColumnRole.Supplies or ColumnRole.ProductValues
        );
        foreach (var row in plan.Facts.Body.FindAll(row => row.Label is not (RowLabel.Total or RowLabel.Average)))
        {
            foreach (var column in columns)
            {
                var cell = row[column.Index];
                if (cell.AsSpan().ContainsAny('.', ',') && In(NumberSpelling.Of(cell), cell, rows, row.Number) is { } proof)
                {
                    return proof;
                }
            }
        }

        return null;
    }
}
