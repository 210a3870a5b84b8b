using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Tables;

/// <summary>
/// Warns of what has the numbers of a counter or a summary under a name that says nothing known. It is still read, since a saved market
/// may look just so. Each test stops at the first row that speaks against it.
/// </summary>
internal static class Suspicions
{
    private const int FewestRows = 3;
    private const int LastRows = 6;
    private const double Exactly = 1e-9;

    public static void Warn(TableReader table, MarketParts parts, int[] columns)
    {
        var (values, layout) = (parts.Values, table.Layout);
        if (values.Rows < FewestRows)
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

        if (
            !parts.IsNumbered
            && values.Products > 1
            && Extreme(parts, 1) is >= 0 and var greatest
            && Extreme(parts, -1) is >= 0 and var least
            && Differ(parts, least, greatest)
        )
        {
            table.Warn(
                $"{Phrase.Quote(parts.Names.Text(least))} and {Phrase.Quote(parts.Names.Text(greatest))} were read as buyers, "
                    + $"but hold the least and greatest numbers of the rows above; if they are none, name them Min and Max"
            );
        }
    }

    // Where all rows are nearly alike, two of them are the extremes by chance.
    private static bool Differ(MarketParts parts, int one, int other) =>
        parts.Values.Of(one).Count(wish => wish.Near + 1 < parts.Values.Find(other, wish.Product).Near) > 1;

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

    /// <summary>
    /// One of the last buyers, with no digit in the name, who has the greatest or the least of every column above; else -1.
    /// </summary>
    private static int Extreme(MarketParts parts, int sign)
    {
        for (
            var buyer = parts.Values.Rows - 1;
            buyer >= Math.Max(FewestRows, parts.Values.Rows - LastRows) && !parts.Names.Text(buyer).ContainsAnyInRange('0', '9');
            buyer--
        )
        {
            var holds = IsExtreme(parts.Budgets.Near, buyer, sign);
            for (var product = 0; holds && product < parts.Values.Products; product++)
            {
                holds = IsExtreme(row => parts.Values.Find(row, product).Near, buyer, sign);
            }

            if (holds)
            {
                return buyer;
            }
        }

        return -1;
    }

    private static bool IsExtreme(Func<int, double> column, int buyer, int sign)
    {
        var (own, isMet) = (column(buyer), false);
        for (var row = 0; row < buyer; row++)
        {
            if (column(row) != 0 && sign * column(row) > sign * own)
            {
                return false;
            }

            isMet |= column(row) == own;
        }

        return isMet && own > 0;
    }
}
