using System.Text;
using System.Xml;
using SellingInteractive.Input;

namespace SellingInteractive.Cells;

/// <summary>An ods or fods spreadsheet, streamed.</summary>
internal static class OpenDocument
{
    private const string Space = "urn:oasis:names:tc:opendocument:xmlns:";
    private const string Table = Space + "table:1.0";
    private const string Office = Space + "office:1.0";
    private const string Text = Space + "text:1.0";
    private const string Style = Space + "style:1.0";
    private const string Calc = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    // A few bytes can repeat a cell billions of times, so cells count towards the unpacked size as they would in an xlsx sheet.
    private const int BytesPerCell = 20;

    public static IEnumerable<Sheet> Sheets(Func<XmlReader> open, InputFile file)
    {
        using var xml = open();
        var hiddenStyles = new HashSet<string?>();
        string? style = null;
        var count = 0;
        while (xml.Read())
        {
            style = Is(xml, "style", Style) ? xml.GetAttribute("name", Style) : style;
            if (Is(xml, "table-properties", Style) && xml.GetAttribute("display", Table) == "false")
            {
                hiddenStyles.Add(style);
            }
            else if (Is(xml, "table", Table))
            {
                var index = count++;
                yield return new(
                    xml.GetAttribute("name", Table) ?? $"Sheet{count}",
                    !hiddenStyles.Contains(xml.GetAttribute("style-name", Table)),
                    merges => Rows(open, index, merges, file)
                );
                PassOver(xml);
            }
        }
    }

    private static bool Is(XmlReader xml, string name, string space) =>
        xml.NodeType == XmlNodeType.Element && xml.LocalName == name && xml.NamespaceURI == space;

    /// <summary>Goes to the element's end. A chart inside a sheet has a table of its own, which is no sheet.</summary>
    private static void PassOver(XmlReader xml) => xml.ReadSubtree().Dispose();

    private static int Count(XmlReader xml, string attribute, string space = Table) =>
        xml.GetAttribute(attribute, space) is { } text ? (int)Math.Clamp(XmlConvert.ToInt64(text), 1, 2 * FileLimits.SheetRows) : 1;

    private static IEnumerable<SheetRow> Rows(Func<XmlReader> open, int index, List<Merge> merges, InputFile file)
    {
        using var xml = open();
        while (xml.ReadToFollowing("table", Table) && index-- > 0)
        {
            PassOver(xml);
        }

        var depth = xml.Depth;
        var number = 1;
        var size = 0L;
        for (var isEmpty = xml.IsEmptyElement; !isEmpty && xml.Read() && xml.Depth > depth; )
        {
            if (Is(xml, "shapes", Table))
            {
                PassOver(xml);
            }

            if (!Is(xml, "table-row", Table))
            {
                continue;
            }

            var repeats = Count(xml, "number-rows-repeated");
            var cells = ReadRow(xml, number, merges);
            if ((size += (long)repeats * cells.Count * BytesPerCell) > FileLimits.UnpackedBytes)
            {
                throw file.Refusal(
                    $"the sheet unpacks to more than {FileLimits.Over(FileLimits.UnpackedBytes)}; give the table as plain CSV"
                );
            }

            for (var repeat = 0; repeat < repeats && cells.Count > 0; repeat++)
            {
                yield return new(number + repeat, cells);
            }

            number = checked(number + repeats);
        }
    }

    private static List<object?> ReadRow(XmlReader xml, int row, List<Merge> merges)
    {
        var cells = new List<object?>();
        var column = 0;
        var depth = xml.Depth;
        for (var isEmpty = xml.IsEmptyElement; !isEmpty && xml.Read() && xml.Depth > depth; )
        {
            var isCovered = Is(xml, "covered-table-cell", Table);
            if (!isCovered && !Is(xml, "table-cell", Table))
            {
                continue;
            }

            var (repeats, across, down) = (
                Count(xml, "number-columns-repeated"),
                Count(xml, "number-columns-spanned"),
                Count(xml, "number-rows-spanned")
            );
            if (across > 1 || down > 1)
            {
                merges.Add(new(row, row + down - 1, column, column + across - 1));
            }

            var content = ReadCell(xml);
            for (var repeat = 0; repeat < repeats && !isCovered && content is not ""; repeat++)
            {
                Sheet.Put(cells, column + repeat, content);
            }

            column = checked(column + repeats);
        }

        return cells;
    }

    private static object ReadCell(XmlReader xml)
    {
        var (type, isError, isFormula) = (
            xml.GetAttribute("value-type", Office),
            xml.GetAttribute("value-type", Calc) == "error",
            xml.GetAttribute("formula", Table) is not null
        );
        var stored = xml.GetAttribute(type is "date" or "time" or "boolean" or "string" ? $"{type}-value" : "value", Office);
        var shown = ReadText(xml);

        // A spreadsheet stores a result of nought as 0, with its text. Libraries that cannot compute leave 0.0, or no text.
        return isError || (isFormula && shown is ['#', not '#', ..] or ['E', 'r', 'r', ':', ..])
                ? (shown is ['#', _, ..] ? shown : Sheet.Failed)
            : isFormula && (stored is "0.0" || (shown is null && (type is null || stored is "0"))) ? Sheet.Uncomputed
            : string.IsNullOrEmpty(stored) || (type is "time" && shown is not null) ? shown ?? ""
            : type is "float" or "percentage" or "currency" ? XmlConvert.ToDouble(stored)
            : stored;
    }

    /// <summary>The cell's own paragraphs, without its comments and drawings; null where it has none.</summary>
    private static string? ReadText(XmlReader xml)
    {
        StringBuilder? text = null;
        var depth = xml.Depth;
        var inParagraph = false;
        for (var isEmpty = xml.IsEmptyElement; !isEmpty && xml.Read() && xml.Depth > depth; )
        {
            if (xml.Depth == depth + 1)
            {
                inParagraph = Is(xml, "p", Text);
                text = inParagraph ? text?.Append('\n') ?? new() : text;
            }
            else if (inParagraph && text!.Length < short.MaxValue)
            {
                text.Append(
                    Is(xml, "s", Text) ? new string(' ', Math.Min(Count(xml, "c", Text), 100))
                    : Is(xml, "tab", Text) ? "\t"
                    : Is(xml, "line-break", Text) ? "\n"
                    : xml.Value
                );
            }
        }

        return text?.ToString();
    }
}
