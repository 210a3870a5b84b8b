using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Tables;

/// <summary>
/// Warns of a product that has the numbers of a counter or a margin under an unknown word. It is still read, since a saved market may
/// look just so.
/// </summary>
internal static class SuspectColumns
{
    private const int FewestRows = 3;
    private const double Exactly = 1e-9;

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
}
