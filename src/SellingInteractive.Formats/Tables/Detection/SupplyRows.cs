using SellingInteractive.Cells;
using SellingInteractive.Input;

namespace SellingInteractive.Tables.Detection;

/// <summary>Finds the row that gives supplies under the products' titles. It is called "supply", or else like "Stock".</summary>
internal static class SupplyRows
{
    public static SampleRow? InSample(TableFacts table)
    {
        if (table.Body.Find(row => row.Label == RowLabel.Supply && !NamesProduct(table, row)) is { } labelled)
        {
            return labelled;
        }

        var lastButSummaries = table.Body.FindLast(row => row.Label != RowLabel.Average && !Vocabulary.IsSummary(row[row.LabelColumn]));
        SampleRow?[] ends = [table.Body.FirstOrDefault(), table.Body.LastOrDefault(), lastButSummaries];
        return Array.Find(ends, row => row is not null && IsStock(table, row));
    }

    /// <summary>Goes through the whole table. Either column may be -1.</summary>
    public static SampleRow? Search(TableFacts table, int names, int budgets)
    {
        var rows = table.Rows;
        for (rows.MoveTo(table.Header.LastRow); rows.MoveNext(); )
        {
            if (LabelColumn(rows, names) >= 0)
            {
                return SampleRow.At(rows).NamedBy(names);
            }
        }

        // A pass of its own, so that a table with a supply row never pays for these look-ups.
        SampleRow? stock = null;
        for (rows.MoveTo(table.Header.LastRow); rows.MoveNext(); )
        {
            var isStock = rows[budgets].IsEmpty && !rows[names].ContainsAnyInRange('0', '9') && Vocabulary.NamesSupplies($"{rows[names]}");
            stock = isStock ? SampleRow.At(rows).NamedBy(names) : stock;
        }

        return stock;
    }

    /// <summary>The column in which the current row calls itself "supply", or -1. Only a row with no name may do so elsewhere.</summary>
    public static int LabelColumn(TableRows rows, int names)
    {
        if (!rows[names].IsEmpty)
        {
            return Labels.Of(rows[names]) == RowLabel.Supply ? names : -1;
        }

        for (var column = 0; column < rows.Width; column++)
        {
            if (Labels.Of(rows[column]) == RowLabel.Supply)
            {
                return column;
            }
        }

        return -1;
    }

    /// <summary>True for the row of one product's supply, as a long table or a list of preferences has it.</summary>
    private static bool NamesProduct(TableFacts table, SampleRow supplies)
    {
        var filled = table.Columns.FindAll(column => supplies[column.Index] != "" && column.Index != supplies.LabelColumn);
        bool IsProduct(ColumnFacts column)
        {
            var text = supplies[column.Index];
            bool Mentions(SampleRow row) => row != supplies && row[column.Index].Contains(text, StringComparison.OrdinalIgnoreCase);
            var isName = supplies.Kind(column.Index) == CellKind.Text && !UnlimitedSupply.IsSpelt(text);
            return isName && (column.Hint == Hint.Product || table.Body.Exists(Mentions));
        }

        if (Array.LastIndexOf(supplies.Kinds, CellKind.Text) > supplies.LabelColumn && filled.Exists(IsProduct))
        {
            return true;
        }

        // A product may be called 2024.
        var listed = filled.FindAll(column => column.TitleRole is TitleRole.Product or TitleRole.Preference);
        bool IsAmount(ColumnFacts column) =>
            supplies.Kind(column.Index) == CellKind.Number || UnlimitedSupply.IsSpelt(supplies[column.Index]);
        return listed is [var product]
            && filled.FindAll(column => column != product && IsAmount(column)) is [var amount]
            && (amount.MayBeBudgets || amount.TitleRole is TitleRole.Value or TitleRole.Supply);
    }

    // A buyer who is called Stock has a budget.
    private static bool IsStock(TableFacts table, SampleRow row)
    {
        var column = row.LabelColumn;
        var label = row[column];
        return column < table.Columns.Count
            && Vocabulary.NamesSupplies(label)
            && row.HasAnswers
            && !table.HasBudget(row)
            && table.Columns.TrueForAll(other => other.Index == column || row.Kind(other.Index) != CellKind.Text)
            && !(Vocabulary.IsSummary(label) && table.HasOtherSupplies)
            && table.Columns[column].Hint != Hint.Product
            && !table.Body.Exists(other => other != row && other[column] == label);
    }
}
