using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Understanding;

namespace SellingInteractive.Tables;

/// <summary>
/// Warns of what has the numbers of a counter or a summary under a name that says nothing known. It is still read, since a saved market
/// may look just so.
/// </summary>
internal static class Suspicions
{
    private const int FewestRows = 3;
    private const int LastRows = 6;
    private const double Exactly = 1e-9;

    private static readonly (string Name, Func<Tally, double> Of)[] Statistics =
    [
        ("least numbers", tally => tally.Least),
        ("greatest numbers", tally => tally.Greatest),
        ("counts", tally => tally.Count),
        ("means", tally => tally.Sum / Math.Max(tally.Count, 1)),
        ("sums", tally => tally.Sum),
        ("standard deviations", tally => tally.Deviation),
    ];

    public static void Warn(TableReader table, MarketParts parts, int[] columns)
    {
        var (values, layout) = (parts.Values, table.Layout);
        if (values.Rows < FewestRows || layout.IsExact)
        {
            return;
        }

        for (var product = 0; product < columns.Length; product++)
        {
            var looksLike =
                Counts(values, product, parts.Products.Supply(product), layout.SupplyRow is not null) ? "row numbers"
                : product >= 2 && product == columns.Length - 1 && SumsEachRow(values) ? "the sum of each row"
                : null;
            if (looksLike is not null && !layout.IsProtected(columns[product]) && !layout.IsGiven(columns[product]))
            {
                table.Warn(
                    $"{layout.Quote(columns[product])} was read as a product, but looks like {looksLike}; if it is none, "
                        + $"give {table.Options.Surface.Ignore(layout.Handle(columns[product]))}"
                );
            }
        }

        if (!parts.IsNumbered && values.Products > 1 && SummaryRow(parts) is var (buyer, statistic))
        {
            table.Warn(
                $"{Phrase.Quote(parts.Names.Text(buyer))} was read as a buyer, but holds the {statistic} of the rows above; "
                    + $"if it is none, remove {table.Rows.RowName(parts.RowOf(buyer))} and any other summary"
            );
        }
        else if (!parts.IsNumbered && Stray(table, parts) is var (row, clue))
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

    private static bool Counts(ValueTable values, int product, Rational? supply, bool hasSupplyRow)
    {
        var first = values.Find(0, product).Near;
        for (var row = 1; row < values.Rows; row++)
        {
            if (values.Find(row, product).Near != first + row)
            {
                return false;
            }
        }

        return hasSupplyRow
            ? supply?.ToDouble() is { } amount && (amount == first - 1 || amount == first + values.Rows)
            : first <= 1 && values.Rows > FewestRows;
    }

    private static bool SumsEachRow(ValueTable values)
    {
        for (var row = 0; row < values.Rows; row++)
        {
            var (sum, last) = (0.0, values.Find(row, values.Products - 1).Near);
            foreach (var wish in values.Of(row))
            {
                sum += wish.Near;
            }

            if (Math.Abs(sum - (2 * last)) > Exactly * sum)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The first of the last buyers, with no digit in the name, who holds one statistic of every column above.</summary>
    private static (int Buyer, string Statistic)? SummaryRow(MarketParts parts)
    {
        var (values, first) = (parts.Values, parts.Values.Rows);
        while (first > Math.Max(FewestRows, values.Rows - LastRows) && !parts.Names.Text(first - 1).ContainsAnyInRange('0', '9'))
        {
            first--;
        }

        var budgets = new Tally();
        for (var row = 0; row < values.Rows && first < values.Rows; row++)
        {
            // One budget for all may come from an option, and then says nothing.
            var fitting =
                row < first
                    ? []
                    : Array.FindAll(Statistics, each =>
                        budgets.Shows(each.Of, parts.Budgets[row])
                        || (budgets.Least == budgets.Greatest && parts.Budgets.Near(row) == budgets.Least)
                    );
            if (fitting.Length > 0 && StatisticOf(parts, row, budgets, fitting) is { } statistic)
            {
                return (row, statistic);
            }

            budgets.Add(parts.Budgets.Near(row));
        }

        return null;
    }

    private static string? StatisticOf(MarketParts parts, int buyer, Tally budgets, (string Name, Func<Tally, double> Of)[] statistics)
    {
        var (values, columns) = (parts.Values, new Tally[parts.Values.Products]);
        for (var row = 0; row < buyer; row++)
        {
            foreach (var wish in values.Of(row))
            {
                columns[wish.Product].Add(wish.Near);
            }
        }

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
