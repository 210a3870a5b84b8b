using SellingInteractive.Input;
using SellingInteractive.Understanding;

namespace SellingInteractive.Tables;

/// <summary>Warns of last rows that look like no buyer. They are still read, since a saved market may look just so.</summary>
internal static class SuspectRows
{
    private const int FewestRows = 3;
    private const int LastRows = 6;

    private static readonly (string Name, Func<Tally, double> Of)[] Statistics =
    [
        ("least numbers", tally => tally.Least),
        ("greatest numbers", tally => tally.Greatest),
        ("counts", tally => tally.Count),
        ("means", tally => tally.Sum / Math.Max(tally.Count, 1)),
        ("sums", tally => tally.Sum),
        ("standard deviations", tally => tally.Deviation),
    ];

    public static void Warn(TableReader table, MarketParts parts)
    {
        if (parts.IsNumbered || parts.Values.Rows < FewestRows || table.Layout.IsExact)
        {
            return;
        }

        if (parts.Values.Products > 1 && SummaryRow(parts) is var (buyer, statistic))
        {
            table.Warn(
                $"{Phrase.Quote(parts.Names.Text(buyer))} was read as a buyer, but holds the {statistic} of the rows above; "
                    + $"if it is none, remove {table.Rows.RowName(parts.RowOf(buyer))} and any other summary"
            );
        }
        else if (Stray(table, parts) is var (row, clue))
        {
            table.Warn(
                $"{Phrase.Quote(parts.Names.Text(row))} was read as a buyer, but {clue}; "
                    + $"if it is none, remove {table.Rows.RowName(parts.RowOf(row))}"
            );
        }
    }

    private static (int Buyer, string Clue)? Stray(TableReader table, MarketParts parts)
    {
        var last = parts.Values.Rows - 1;
        return table.Summaries.Rows.Keys.Any(row => row > parts.RowOf(0) && row < parts.RowOf(last)) ? (last, "stands beneath a summary")
            : table.Layout.SupplyRow is null
            && parts.Budgets[last] == table.Options.DefaultBudget
            && Vocabulary.NamesSupplies(parts.Names[last])
                ? (last, "is named like a row of supplies")
            : null;
    }

    /// <summary>The first of the last buyers, with no digit in the name, who holds one statistic of every column above.</summary>
    private static (int Buyer, string Statistic)? SummaryRow(MarketParts parts)
    {
        var (values, first) = (parts.Values, parts.Values.Rows);
        while (first > Math.Max(FewestRows, values.Rows - LastRows) && !parts.Names.Text(first - 1).ContainsAnyInRange('0', '9'))
        {
            first--;
        }

        // The values are tallied only once a budget fits, which few do.
        var (budgets, columns, tallied) = (new Tally(), new Tally[values.Products], 0);
        for (var row = 0; row < values.Rows && first < values.Rows; row++)
        {
            if (row >= first && FittingBudget(budgets, parts.Budgets[row], parts.Budgets.Near(row)) is [_, ..] fitting)
            {
                for (; tallied < row; tallied++)
                {
                    foreach (var wish in values.Of(tallied))
                    {
                        columns[wish.Product].Add(wish.Near);
                    }
                }

                if (StatisticOf(parts, row, budgets, columns, fitting) is { } statistic)
                {
                    return (row, statistic);
                }
            }

            budgets.Add(parts.Budgets.Near(row));
        }

        return null;
    }

    // One budget for all may come from an option, and then says nothing.
    private static (string Name, Func<Tally, double> Of)[] FittingBudget(Tally above, Rational budget, double near) =>
        above.Least == above.Greatest && near == above.Least ? Statistics : Array.FindAll(Statistics, each => above.Shows(each.Of, budget));

    private static string? StatisticOf(
        MarketParts parts,
        int buyer,
        Tally budgets,
        Tally[] columns,
        (string Name, Func<Tally, double> Of)[] statistics
    )
    {
        var values = parts.Values;
        var name = Array
            .Find(statistics, each => columns.Index().All(column => column.Item.Shows(each.Of, values[buyer, column.Index])))
            .Name;
        var varies = columns.Append(budgets).Count(column => column.Least < column.Greatest) > 1;
        return
            name is not null
            && varies
            && (Vocabulary.IsSummary(parts.Names.Text(buyer)) || !Summaries.HasTwin(parts.Budgets, values, buyer))
            ? name
            : null;
    }

    /// <summary>Of a column's numbers above 0.</summary>
    private struct Tally
    {
        public int Count;
        public double Sum;
        public double Squares;
        public double Least;
        public double Greatest;

        public readonly double Deviation => Math.Sqrt(Math.Max(0, Squares - (Sum * Sum / Math.Max(Count, 1))) / Math.Max(Count - 1, 1));

        public void Add(double number)
        {
            if (number > 0)
            {
                Squares += number * number;
                (Least, Greatest, Sum, Count) = (
                    Count == 0 ? number : Math.Min(Least, number),
                    Math.Max(Greatest, number),
                    Sum + number,
                    Count + 1
                );
            }
        }

        public readonly bool Shows(Func<Tally, double> statistic, Rational shown) => Summaries.IsNear(shown, statistic(this));
    }
}
