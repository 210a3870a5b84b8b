using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Parsing;

namespace SellingInteractive.Catalogs;

/// <summary>Reads the prices to try or check from a table: a price list, a saved solution, or a seller's own.</summary>
internal static class PriceTable
{
    // Spreadsheets keep 15 digits of a number.
    private static readonly Rational Rounding = Rational.FromDecimal(1, -14);

    /// <summary>The first sheet that holds prices is the one.</summary>
    public static Outcome Read(InputFile file, IEnumerable<TableRows> sheets, Action<string> warn)
    {
        foreach (var sheet in sheets)
        {
            using var rows = sheet;
            if (PriceColumns.Find(rows) is { } columns)
            {
                var options = new ReadOptions { Surface = Surface.None };
                var (prices, warnings) = CellReader.ReadWhole(rows, options, cells => Read(rows, columns, cells));
                warnings.ForEach(warning => warn($"{file.Name}: {warning}"));
                if (columns.Guess is { } guess)
                {
                    warn($"{file.Name}: {guess}");
                }

                return prices.Count > 0 ? new Outcome(prices) : throw file.Refusal("no row has both a product and a price");
            }
        }

        throw file.Refusal("no products and prices were found; give the table two columns, titled 'product' and 'price'");
    }

    private static Dictionary<string, Rational> Read(TableRows rows, PriceColumns columns, CellReader cells)
    {
        var prices = new Dictionary<string, Rational>(StringComparer.OrdinalIgnoreCase);
        for (rows.MoveTo(columns.Header); rows.MoveNext(); )
        {
            if (rows[columns.Price].IsEmpty)
            {
                continue;
            }

            var name = Labels.Unprotect(rows[columns.Name]).ToString();
            if (name.Length == 0)
            {
                cells.Fault(columns.Name, "this price has no product; write its name, or remove the row");
            }
            else if (cells.Read(columns.Price, Amount.Price, name) is { } shown)
            {
                var price = Unrounded(shown, columns.Exact is { } exact ? rows[exact].ToString() : "");
                if (!prices.TryAdd(name, price) && prices[name] != price)
                {
                    cells.Fault(columns.Price, $"{Phrase.Quote(name)} has another price earlier in this table; keep one");
                }
            }
        }

        return prices;
    }

    /// <summary>The exact price beside a rounded one holds until the user edits the rounded one.</summary>
    private static Rational Unrounded(Rational shown, string exactText) =>
        Rational.TryParse(exactText, out var exact) && Rational.Max(shown - exact, exact - shown) <= Rounding * exact ? exact : shown;
}
