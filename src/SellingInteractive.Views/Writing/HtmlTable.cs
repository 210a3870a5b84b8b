using System.Globalization;
using System.Text;
using System.Text.Json;
using SellingInteractive.Documents;
using static SellingInteractive.Documents.Markup;

namespace SellingInteractive.Writing;

/// <summary>Writes tables, and the data from which controls.js rebuilds their rows.</summary>
internal static class HtmlTable
{
    /// <summary>A table that is wider than this, in font sizes, gives each row several lines on a phone or in a narrow pane.</summary>
    private const double PhoneWidth = 28;

    public static string Write(Table table)
    {
        var shortfalls = table.DecimalShortfalls();
        var isWide = Width(table) > PhoneWidth;
        var head = table.Columns.Select(column => $"<th>{Aligned(Escape(column.Title), column)}</th>");

        // Where a row takes several lines, the header's places no longer tell which figure is which, so each cell carries its title.
        string Td(Cell cell, int shortfall, TableColumn column) =>
            $"<td{(isWide ? $" data-title='{Escape(column.Title)}'" : "")}>{Aligned(Write(cell, shortfall), column)}</td>";
        var rows = table.Rows.Zip(shortfalls, (row, blanks) =>
            $"<tr>{string.Concat(row.Select((cell, at) => Td(cell, blanks[at], table.Columns[at])))}</tr>"
        );
        return $"<table{(isWide ? " class=wide" : "")} "
            + $"style='margin-left:0'><thead><tr>{string.Concat(head)}</tr></thead><tbody>\n"
            + $"{string.Join('\n', rows)}\n</tbody></table>";
    }

    public static string Write(Searchable table, string note) =>
        $"<div class=selling-search>{Write(table.First)}\n{note}"
        + Data(json =>
        {
            json.WriteString("noun", table.Noun);
            json.WriteNumber("page", table.First.Rows.Count);
            json.WriteString("omission", table.WholeOmission);
            WriteRows(json, table.Rows());
        })
        + "</div>";

    public static string Write(Slider slider)
    {
        var start = slider.Frames[slider.Start];
        return $"<div class=selling-slider><p><b>{Escape(start.Position)}</b> "
            + $"<span>{Escape(start.Summary)}</span></p>\n{Write(start.Table)}"
            + Data(json =>
            {
                json.WriteString("label", Label.Visible(slider.Title));
                json.WriteNumber("start", slider.Start);
                json.WriteStartArray("frames");
                foreach (var frame in slider.Frames)
                {
                    json.WriteStartObject();
                    json.WriteString("position", Label.Visible(frame.Position));
                    json.WriteString("summary", Label.Visible(frame.Summary));
                    json.WriteNumber("x", frame.X);
                    WriteRows(json, frame.Table.Rows);
                    json.WriteEndObject();
                }

                json.WriteEndArray();
            })
            + "</div>";
    }

    // Jupyter's own rules outrank a cell's align attribute, but not that of an element inside it.
    private static string Aligned(string content, TableColumn column) => column.IsText ? $"<div align=left>{content}</div>" : content;

    private static double Width(Table table) =>
        table
            .Columns.Select(
                (column, index) =>
                    1
                    + table
                        .Rows.Select(row => Label.Ems(row[index].Text) + (row[index].Colour is null ? 0 : 1))
                        .Concat(column.Title.Split(' ').Select(Label.Ems))
                        .Max()
            )
            .Sum();

    private static string Write(Cell cell, int shortfall)
    {
        var text = cell.Strong ? $"<b>{Escape(cell.Text)}</b>" : Escape(cell.Text);
        return cell.Bar is { } share ? $"<nobr>{Bar(share, cell.Colour ?? Palette.Total)} {text}</nobr>"
            : cell.Colour is not null ? $"<font color={cell.Colour}>■</font>&nbsp;{text}"
            : shortfall == 0 ? text
            : string.Create(
                CultureInfo.InvariantCulture,
                $"<span style='padding-right:{shortfall - (cell.Text.Contains('.') ? 0 : 0.5)}ch'>{text}</span>"
            );
    }

    private static int BarWidth(double share) =>
        share <= 0 ? 0
        : share >= 1 ? 100
        : Math.Clamp((int)Math.Round(share * 100), 1, 98);

    private static string Bar(double share, string colour)
    {
        var image = string.Create(
            CultureInfo.InvariantCulture,
            $"<svg xmlns='http://www.w3.org/2000/svg' width='100' height='10' viewBox='0 0 100 10' "
                + $"preserveAspectRatio='none'><path d='M0 0h100v10H0' fill='#8884'/><path "
                + $"d='M0 0h{BarWidth(share)}v10H0' fill='{colour}'/></svg>"
        );
        return $"<img alt='{PlainText.Bar(share)}' style='display:inline;max-width:100px' src=\"{DataUri(image)}\">";
    }

    // The writer's default escaping leaves no character that could end the script element.
    private static string Data(Action<Utf8JsonWriter> write)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            write(json);
            json.WriteEndObject();
        }

        return $"<script type='application/json'>{Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length)}</script>";
    }

    /// <summary>A cell is its text, or [text, colour], or [text, colour, width of the bar].</summary>
    private static void WriteRows(Utf8JsonWriter json, IEnumerable<Cell[]> rows)
    {
        json.WriteStartArray("rows");
        foreach (var row in rows)
        {
            json.WriteStartArray();
            Array.ForEach(row, cell => WriteCell(json, cell));
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    private static void WriteCell(Utf8JsonWriter json, Cell cell)
    {
        var text = Label.Visible(cell.FullText ?? cell.Text);
        if (cell.Colour is null)
        {
            json.WriteStringValue(text);
            return;
        }

        json.WriteStartArray();
        json.WriteStringValue(text);
        json.WriteStringValue(cell.Colour);
        if (cell.Bar is { } share)
        {
            json.WriteNumberValue(BarWidth(share));
        }

        json.WriteEndArray();
    }
}
