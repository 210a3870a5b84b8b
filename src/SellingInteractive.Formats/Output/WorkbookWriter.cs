using System.Globalization;
using System.Text;
using System.Xml;
using SellingInteractive.Input;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace SellingInteractive.Output;

/// <summary>
/// Writes tables as the sheets of an xlsx workbook, through SpreadCheetah. A table too long for one sheet goes on in the next.
/// </summary>
internal static class WorkbookWriter
{
    public const int MostRows = FileLimits.SheetRows - 1;

    private const int LongestText = 32_767;
    private const int MostDecimals = 15;

    // The library is asynchronous only; a pool thread keeps the wait clear of the caller's context.
    public static void Write(Stream stream, OutputTable[] tables, CancellationToken cancellation, int mostRows = MostRows) =>
        Task.Run(() => WriteAsync(stream, tables, mostRows, cancellation), cancellation).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, OutputTable[] tables, int mostRows, CancellationToken cancellation)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream, cancellationToken: cancellation);
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        var styles = Enumerable
            .Range(0, MostDecimals + 1)
            .Select(decimals => new Lazy<StyleId>(() =>
                book.AddStyle(new Style { Format = NumberFormat.Custom("0.".PadRight(decimals + 2, '0').TrimEnd('.')) })
            ))
            .ToArray();
        foreach (var table in tables)
        {
            var written = 0;
            foreach (
                var row in OrderedLines.Make(
                    table.Count,
                    row => Array.ConvertAll(table.Row(row), cell => (Data: ToCell(cell), cell.Decimals)),
                    cancellation,
                    table.Header.Length
                )
            )
            {
                if (written++ % mostRows == 0)
                {
                    var title =
                        written == 1
                            ? table.Title
                            : string.Create(CultureInfo.InvariantCulture, $"{table.Title} {(written / mostRows) + 1}");
                    await book.StartWorksheetAsync(title, Layout(table), cancellation);
                    await book.AddRowAsync(Array.ConvertAll(table.Header, cell => new Cell(Escape(cell.Text), bold)), cancellation);
                }

                await (
                    Array.Exists(row, cell => cell.Decimals <= MostDecimals)
                        ? book.AddRowAsync(
                            Array.ConvertAll(row, cell => new StyledCell(
                                cell.Data,
                                cell.Decimals <= MostDecimals ? styles[cell.Decimals.Value].Value : null
                            )),
                            cancellation
                        )
                        : book.AddRowAsync(Array.ConvertAll(row, cell => cell.Data), cancellation)
                );
            }
        }

        await book.FinishAsync(cancellation);
    }

    private static WorksheetOptions Layout(OutputTable table)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        var sample = Enumerable.Range(0, Math.Min(table.Count, 100)).Select(table.Row).Append(table.Header).ToList();
        for (var column = 0; column < table.Header.Length; column++)
        {
            options.Column(column + 1).Width = Math.Clamp(
                sample.Max(row => row[column].IsNumber ? 0 : row[column].Text.Length) + 2,
                12,
                40
            );
        }

        return options;
    }

    private static DataCell ToCell(OutputCell cell)
    {
        if (cell.IsNumber)
        {
            var number = double.Parse(cell.Text, CultureInfo.InvariantCulture);
            if (double.IsNormal(number) || cell.Text == "0")
            {
                return new DataCell(number);
            }
        }

        return cell.Text.Length == 0
            ? default
            : new DataCell(cell.Text.Length > LongestText ? "too long for a cell; save as JSON" : Escape(cell.Text));
    }

    // A workbook spells a character that XML cannot hold, or would change, as _x000D_.
    private static string Escape(string text)
    {
        if (!text.Contains("_x", StringComparison.Ordinal) && !text.Any(IsUnsafe))
        {
            return text;
        }

        var escaped = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            _ =
                IsUnsafe(text[i]) || text.AsSpan(i) is ['_', 'x', _, _, _, _, ..]
                    ? escaped.Append(CultureInfo.InvariantCulture, $"_x{(int)text[i]:X4}_")
                    : escaped.Append(text[i]);
        }

        return escaped.ToString();

        static bool IsUnsafe(char character) => character == '\r' || !(XmlConvert.IsXmlChar(character) || char.IsSurrogate(character));
    }
}
