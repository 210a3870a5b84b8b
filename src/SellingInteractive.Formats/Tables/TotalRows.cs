using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Understanding;

namespace SellingInteractive.Tables;

/// <summary>Keeps rows of totals from becoming buyers, and buyers from being dropped as totals.</summary>
internal sealed class TotalRows(TableReader table, ColumnBuilder budgets)
{
    // A sheet adds its numbers before it rounds them for export.
    private const double Rounding = 0.01;
    private const double Exactly = 1e-9;

    private readonly List<Unmatched> _unmatched = [];

    private (int Buyers, double Sum) _all;
    private (int Buyers, double Sum) _atLastTotal;

    /// <summary>True when the last buyer has the sums of all the others, in every column, and a name that could be a label.</summary>
    public static bool EndsInSums(BuyerNames? names, Column? budgets, ValueTable values, int leastAbove = 3)
    {
        var last = values.Rows - 1;
        return last >= leastAbove
            && (budgets is null ? values.Products > 1 && values.Of(last).Any() : !budgets.IsZero(last))
            && names?.Text(last).ContainsAnyInRange('0', '9') != true
            && (budgets is null || IsSum(budgets))
            && ValuesAreSums();

        bool IsSum(Column column)
        {
            var (sum, total) = (0.0, column.Near(last));
            for (var row = 0; row < last && sum <= 2 * total; row++)
            {
                sum += column.Near(row);
            }

            return Math.Abs(sum - total) <= Exactly * total;
        }

        bool ValuesAreSums()
        {
            var sums = new double[values.Products];
            foreach (var wish in Enumerable.Range(0, last).SelectMany(row => values.Of(row)))
            {
                sums[wish.Product] += wish.Near;
            }

            return sums.Index().All(sum => Math.Abs(sum.Item - values.Find(last, sum.Index).Near) <= Exactly * sum.Item);
        }
    }

    public bool Skips(ReadOnlySpan<char> name)
    {
        var (rows, layout) = (table.Rows, table.Layout);
        var column = name.IsEmpty ? rows.FirstFilled() : layout.Name;
        var label = Labels.Of(rows[column]) is var word && word == RowLabel.Rule ? RowLabel.Buyer : word;
        var unnamed = name.IsEmpty && layout.Name >= 0;
        if (label == RowLabel.Buyer && !unnamed)
        {
            return false;
        }

        var budget = NumberSpelling.Of(rows[layout.Budget]);
        var sum = Sum();
        var group = (Buyers: _all.Buyers - _atLastTotal.Buyers, Sum: sum - _atLastTotal.Sum);
        if (label is RowLabel.Total or RowLabel.Average)
        {
            if (label == RowLabel.Total && budget.IsNumber && !IsNear(budget, sum, Rounding) && !IsNear(budget, group.Sum, Rounding))
            {
                _unmatched.Add(new(rows.Number, column, rows[column].ToString(), budget));
            }
        }
        else if (
            !(label == RowLabel.MaybeTotal && !budget.IsNumber && (budget.MeansNothing || column == layout.Budget))
            && !(_all.Buyers >= 2 && (IsNear(budget, sum, Exactly) || (group.Buyers > 0 && IsNear(budget, group.Sum, Exactly))))
        )
        {
            return false;
        }

        Skip();
        _atLastTotal = _all;
        return true;
    }

    public void Skip() => table.Skipped.Add(SkippedRows.Total, "its name says so, or its budget is the sum of others");

    public void Finish(MarketParts parts, bool endsWithBuyer)
    {
        // A total may also stand above its rows.
        foreach (var (row, column, label, _) in _unmatched.Where(total => !IsNear(total.Budget, Sum(), Rounding)))
        {
            table.Cells.Errors.Add(
                table.Rows.Error(
                    row,
                    column,
                    $"{Phrase.Quote(label)} looks like a totals row, but its budget is not the sum of the others; "
                        + $"remove the row, or for a buyer write '{Phrase.Clip(label)} with the apostrophe"
                )
            );
        }

        var (names, own) = (parts.IsNumbered ? null : parts.Names, table.Layout.Budget < 0 ? null : parts.Budgets);
        if (endsWithBuyer && EndsInSums(names, own, parts.Values, leastAbove: 2))
        {
            var row = parts.RowOf(parts.Budgets.Count - 1);
            if (EndsInSums(names, own, parts.Values))
            {
                table.Cells.Errors.Add(
                    table.Rows.Error(
                        row,
                        null,
                        "the last row holds the sums of the rows above; name it 'Total' or remove it, or if it is a buyer move it up"
                    )
                );
            }
            else
            {
                // With two rows above, that is too often chance to refuse.
                table.Warn($"row {row} holds the sums of the two rows above, and was read as a buyer; if it is a total, name it 'Total'");
            }
        }
    }

    private static bool IsNear(NumberSpelling budget, double sum, double tolerance) =>
        Math.Abs((budget.WithPoint?.ToDouble() ?? double.NaN) - sum) <= tolerance * sum
        || Math.Abs((budget.WithComma?.ToDouble() ?? double.NaN) - sum) <= tolerance * sum;

    private double Sum()
    {
        while (_all.Buyers < budgets.Count)
        {
            _all = (_all.Buyers + 1, _all.Sum + budgets.Near(_all.Buyers));
        }

        return _all.Sum;
    }

    private sealed record Unmatched(int Row, int Column, string Label, NumberSpelling Budget);
}
