using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using SellingInteractive.Input;

namespace SellingInteractive.Cells;

/// <summary>The two kinds of markup that web sites hand out under the name .xls: HTML, and the XML of Excel 2003.</summary>
internal static class MarkupTables
{
    private static readonly XNamespace Excel = "urn:schemas-microsoft-com:office:spreadsheet";

    /// <summary>A table that holds others only lays the page out. Parsing runs no script and loads nothing.</summary>
    public static IEnumerable<Sheet> OfHtml(TextFile text)
    {
        using var reader = text.Open();
        using var page = new HtmlParser().ParseDocument(reader.ReadToEnd());

        var tables = page.GetElementsByTagName("table").OfType<IHtmlTableElement>().Where(table => table.QuerySelector("table") is null);
        return [.. tables.Select((table, index) => OfHtml(table, $"Table {index + 1}"))];
    }

    public static IEnumerable<Sheet> OfExcelXml(TextFile text)
    {
        using var xml = Package.OpenXml(text);
        return [.. XDocument.Load(xml).Descendants(Excel + "Worksheet").Select(OfExcelXml)];
    }

    private static Sheet OfHtml(IHtmlTableElement table, string name)
    {
        var rows = new List<SheetRow>();
        var merges = new List<Merge>();
        var coveredUntil = new int[FileLimits.SheetColumns + 1];
        foreach (var row in table.Rows)
        {
            var number = rows.Count + 1;
            var column = 0;
            var cells = new List<object?>();
            foreach (var cell in row.Cells)
            {
                while (coveredUntil[column] >= number)
                {
                    column++;
                }

                var across = Math.Clamp(cell.ColumnSpan, 1, 1_000);
                var down = Math.Clamp(cell.RowSpan, 1, FileLimits.SheetRows);
                if (across > 1 || down > 1)
                {
                    merges.Add(new(number, number + down - 1, column, column + across - 1));
                    coveredUntil.AsSpan(column, across).Fill(number + down - 1);
                }

                Sheet.Put(cells, column, HtmlCell.Content(cell));
                column += across;
            }

            rows.Add(new(number, cells));
        }

        return Sheet.Loaded(name, isVisible: true, rows, merges);
    }

    private static Sheet OfExcelXml(XElement sheet)
    {
        var rows = new List<SheetRow>();
        var merges = new List<Merge>();
        var number = 0;
        static int? Stated(XElement element, string name) => (int?)element.Attribute(Excel + name);
        foreach (var row in sheet.Descendants(Excel + "Row"))
        {
            number = Stated(row, "Index") ?? number + 1;
            var (column, cells) = (0, new List<object?>());
            foreach (var cell in row.Elements(Excel + "Cell"))
            {
                column = Stated(cell, "Index") - 1 ?? column;
                var across = Stated(cell, "MergeAcross") ?? 0;
                var down = Stated(cell, "MergeDown") ?? 0;
                var data = cell.Element(Excel + "Data");
                merges.AddRange(across + down > 0 ? [new(number, number + down, column, column + across)] : []);
                Sheet.Put(
                    cells,
                    column,
                    (string?)data?.Attribute(Excel + "Type") switch
                    {
                        null when cell.Attribute(Excel + "Formula") is not null => Sheet.Uncomputed,
                        "Number" when data!.Value.Length > 0 => XmlConvert.ToDouble(data.Value),
                        "Boolean" => data!.Value == "1",
                        "DateTime" when DateTime.TryParse(data!.Value, CultureInfo.InvariantCulture, out var date) => date,
                        _ => data?.Value,
                    }
                );
                column += across + 1;
            }

            rows.Add(new(number, cells));
            number += Stated(row, "Span") ?? 0;
        }

        var isHidden = sheet
            .Descendants()
            .Any(element => element.Name.LocalName == "Visible" && element.Value.EndsWith("Hidden", StringComparison.Ordinal));
        return Sheet.Loaded((string?)sheet.Attribute(Excel + "Name") ?? "Sheet", !isHidden, rows, merges);
    }
}
