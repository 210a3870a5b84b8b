using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using SellingInteractive.Model;

namespace SellingInteractive.Cells;

/// <summary>
/// An xlsx or xlsm workbook, streamed. It goes by local names, so Strict workbooks read like the others. docs/architecture.md says why no
/// library does this.
/// </summary>
internal sealed partial class ExcelXml(Package package, List<Remark> warnings) : ExcelPackage(package)
{
    private readonly Dictionary<string, bool> _hasResults = [];

    // Set by libraries that write formulas and cannot compute them. They store 0 in place of each result.
    private bool _awaitsComputing;

    protected override List<(string Name, bool IsVisible, string? Link)> ReadSheets(string part)
    {
        var elements = Package.Elements(part);
        bool Says(string element, string attribute, bool value) =>
            elements.Exists(each => each.Name.LocalName == element && (bool?)each.Attribute(attribute) == value);

        StartsIn1904 = Says("workbookPr", "date1904", true);
        _awaitsComputing =
            Says("calcPr", "fullCalcOnLoad", true) || Says("calcPr", "forceFullCalc", true) || Says("calcPr", "calcCompleted", false);
        return
        [
            .. elements
                .Where(element => element.Name.LocalName == "sheet")
                .Select(sheet =>
                    (
                        Unescape((string?)sheet.Attribute("name") ?? ""),
                        (string?)sheet.Attribute("state") is null or "visible",
                        sheet.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value
                    )
                ),
        ];
    }

    protected override void ReadTexts(string part)
    {
        using var xml = Package.ReadXml(part);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
            {
                Texts.Add(TextOf(xml));
            }
        }
    }

    protected override void ReadStyles(string part)
    {
        foreach (var element in Package.Elements(part))
        {
            if (element.Parent?.Name.LocalName == "numFmts")
            {
                Formats[(int?)element.Attribute("numFmtId") ?? 0] = (string?)element.Attribute("formatCode") ?? "";
            }
            else if (element.Parent?.Name.LocalName == "cellXfs")
            {
                Styles.Add((int?)element.Attribute("numFmtId") ?? 0);
            }
        }
    }

    protected override IEnumerable<SheetRow> ReadRows(string part, List<Merge> merges)
    {
        using var xml = Package.ReadXml(part);
        for (var number = 0; xml.Read(); )
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row", Depth: 2 })
            {
                number = xml.GetAttribute("r") is { } stated ? XmlConvert.ToInt32(stated) : number + 1;
                yield return new(number, ReadRow(xml, part));
            }
            else if (
                xml is { NodeType: XmlNodeType.Element, LocalName: "mergeCell" }
                && xml.GetAttribute("ref")?.Split(':') is [var from, var to]
            )
            {
                merges.Add(new(RowOf(from), RowOf(to), ColumnOf(from), ColumnOf(to)));
            }
        }
    }

    private static int RowOf(string reference) => XmlConvert.ToInt32(reference[reference.AsSpan().IndexOfAnyInRange('0', '9')..]);

    private static int ColumnOf(string reference)
    {
        var column = 0;
        for (var i = 0; i < reference.Length && i < 4 && char.IsAsciiLetter(reference[i]); i++)
        {
            column = (column * 26) + (reference[i] & 31);
        }

        return column - 1;
    }

    // Runs of formatted text are joined, and the guides to their pronunciation left out.
    private static string TextOf(XmlReader xml)
    {
        var text = new StringBuilder();
        var depth = xml.Depth;
        var inGuide = false;
        var inText = false;
        for (var isEmpty = xml.IsEmptyElement; !isEmpty && xml.Read() && xml.Depth > depth; )
        {
            inGuide = xml.Depth == depth + 1 ? xml.LocalName == "rPh" : inGuide;
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                inText = xml is { NodeType: XmlNodeType.Element, LocalName: "t", IsEmptyElement: false };
            }
            else if (inText && !inGuide)
            {
                text.Append(xml.Value);
            }
        }

        return Unescape(text.ToString());
    }

    private static string Unescape(string text) =>
        text.Contains("_x", StringComparison.Ordinal)
            ? Escapes()
                .Replace(text, escape =>
                    ((char)int.Parse(escape.ValueSpan[2..6], NumberStyles.HexNumber, CultureInfo.InvariantCulture)).ToString()
                )
            : text;

    [GeneratedRegex("_x[0-9A-Fa-f]{4}_")]
    private static partial Regex Escapes();

    private static (string? Stored, bool IsFormula) ContentOf(XmlReader xml)
    {
        string? stored = null;
        var isFormula = false;
        var depth = xml.Depth;
        for (var isEmpty = xml.IsEmptyElement; !isEmpty && xml.Read() && xml.Depth > depth; )
        {
            var name = xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1 ? xml.LocalName : "";
            isFormula |= name == "f";
            stored =
                name == "is" ? TextOf(xml)
                : name != "v" ? stored
                : !xml.IsEmptyElement && xml.Read() ? xml.Value
                : "";
        }

        return (stored, isFormula);
    }

    private List<object?> ReadRow(XmlReader xml, string part)
    {
        var (cells, column) = (new List<object?>(), -1);
        for (var isEmpty = xml.IsEmptyElement; !isEmpty && xml.Read() && xml.Depth > 2; )
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c", Depth: 3 })
            {
                // Some reports number their cells without a letter.
                column = xml.GetAttribute("r") is { } reference && ColumnOf(reference) is >= 0 and var stated ? stated : column + 1;
                Sheet.Put(cells, column, ReadCell(xml, part));
            }
        }

        return cells;
    }

    private object? ReadCell(XmlReader xml, string part)
    {
        var type = xml.GetAttribute("t");
        var style = xml.GetAttribute("s");
        var (stored, isFormula) = ContentOf(xml);
        var hasNoResult = stored is null || (stored is "" && type != "str");

        // Apache POI sets no flag, but no spreadsheet spells a result 0.0.
        var mayBePlaceholder = stored is "0.0" || (stored is "" or "0" && _awaitsComputing);
        if (isFormula && (hasNoResult || (mayBePlaceholder && !HasResults(part))))
        {
            return Sheet.Uncomputed;
        }

        return type switch
        {
            "e" => stored is ['#', _, ..] ? stored : Sheet.Failed,
            _ when string.IsNullOrEmpty(stored) => null,
            "s" when int.TryParse(stored, CultureInfo.InvariantCulture, out var index) => Texts[index],
            "b" => stored is "1" || stored.Equals("true", StringComparison.OrdinalIgnoreCase),
            "str" => Unescape(stored),
            null or "n" when double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => Shown(
                number,
                string.IsNullOrEmpty(style) ? 0 : XmlConvert.ToInt32(style)
            ),
            _ => stored,
        };
    }

    // One result that is not the placeholder shows that something computed the sheet.
    private bool HasResults(string part)
    {
        if (!_hasResults.TryGetValue(part, out var found))
        {
            using var xml = Package.ReadXml(part);
            while (!found && xml.Read())
            {
                found =
                    xml is { NodeType: XmlNodeType.Element, LocalName: "c" } && ContentOf(xml) is (not (null or "" or "0" or "0.0"), true);
            }

            _hasResults[part] = found;
            warnings.AddRange(
                found && _hasResults.Count(sheet => sheet.Value) == 1
                    ?
                    [
                        "the workbook was saved by a program that may not compute formulas, and some hold 0; if that is wrong, "
                            + "open and save it once",
                    ]
                    : []
            );
        }

        return found;
    }
}
