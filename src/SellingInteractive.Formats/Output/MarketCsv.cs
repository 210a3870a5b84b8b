using System.Buffers;

namespace SellingInteractive.Output;

/// <summary>
/// Writes separated text. Sep's writer quotes only for its own separator; a spreadsheet in another region splits at others, which
/// could free a formula.
/// </summary>
internal static class MarketCsv
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t|\"\r\n");

    public static void Write(Market market, TextWriter text, char separator, CancellationToken cancellation = default) =>
        Write(MarketTable.Of(market, isWorkbook: false), text, separator, cancellation);

    public static void Write(OutputTable table, TextWriter text, char separator, CancellationToken cancellation = default)
    {
        text.Write(Line(table.Header));
        foreach (var line in OrderedLines.Make(table.Count, row => Line(table.Row(row)), cancellation, table.Header.Length))
        {
            text.Write(line);
        }

        string Line(OutputCell[] cells) => string.Join(separator, Array.ConvertAll(cells, Field)) + "\n";

        // Away from commas, 1.234 could be a thousand and more; 1.2340 cannot.
        string Field(OutputCell cell) =>
            cell.IsNumber
                ? (
                    separator != ',' && cell.Text is [not '0', .., '.', not 'E', not 'E', _] and { Length: <= 7 }
                        ? cell.Text + "0"
                        : cell.Text
                )
            : cell.Text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{cell.Text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : cell.Text;
    }
}
