using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using SellingInteractive.Input;

namespace SellingInteractive.Tables;

/// <summary>What ExcelDataReader does not tell about a workbook.</summary>
internal static class WorkbookParts
{
    private const int MostUnreadable = 2_000_000;

    /// <summary>The sizes are the archive's own claims, but .NET unpacks no part beyond its claim.</summary>
    public static long CheckSize(InputFile file)
    {
        using var zip = Open(file);
        var size = zip.Entries.Sum(entry => Math.Clamp(entry.Length, 0, FileLimits.UnpackedWorkbookBytes + 1));
        return size <= FileLimits.UnpackedWorkbookBytes
            ? size
            : throw file.Refusal(
                $"the workbook unpacks to more than {FileLimits.Over(FileLimits.UnpackedWorkbookBytes)}; save the table as CSV"
            );
    }

    /// <summary>In the library's order. It would scan every sheet to tell their names.</summary>
    public static List<(string Name, bool Visible, string Path)> Sheets(InputFile file)
    {
        using var zip = Open(file);
        var targets = Elements(zip, "xl/_rels/workbook.xml.rels", "Relationship")
            .ToDictionary(link => link.Attribute("Id")!.Value, link => link.Attribute("Target")!.Value);
        return
        [
            .. Elements(zip, "xl/workbook.xml", "sheet")
                .Select(sheet =>
                {
                    var target = targets[sheet.Attributes().First(attribute => attribute.Name.LocalName == "id").Value];
                    return (
                        sheet.Attribute("name")!.Value,
                        (string?)sheet.Attribute("state") is null or "visible",
                        target.StartsWith('/') ? target[1..] : $"xl/{target}"
                    );
                }),
        ];
    }

    /// <summary>
    /// Errors such as #DIV/0!, and formulas with no stored result. The library reads both as empty, which would mean "will not buy".
    /// </summary>
    public static Dictionary<(int Row, int Column), string> UnreadableCells(
        InputFile file,
        string sheetPath,
        CancellationToken cancellation
    )
    {
        using var zip = Open(file);
        using var xml = OpenXml(zip, sheetPath);
        var cells = new Dictionary<(int Row, int Column), string>();
        var (row, column, type) = (0, -1, (string?)null);
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "row":
                    cancellation.ThrowIfCancellationRequested();
                    (row, column) = (xml.GetAttribute("r") is { } number ? XmlConvert.ToInt32(number) : row + 1, -1);
                    break;
                case "c":
                    (column, type) = (xml.GetAttribute("r") is { } reference ? ColumnOf(reference) : column + 1, xml.GetAttribute("t"));
                    break;
                case "f" when xml.Depth == 4:
                    cells[(row, column)] = "=…";
                    break;
                case "v":
                    var value = !xml.IsEmptyElement && xml.Read() ? xml.Value : "";
                    if (type == "e")
                    {
                        cells[(row, column)] = value is ['#', _, ..] ? value : "#ERROR!";
                    }
                    else if (value.Length > 0 || type == "str")
                    {
                        cells.Remove((row, column));
                    }

                    break;
            }

            if (cells.Count > MostUnreadable)
            {
                throw file.Refusal(
                    "the sheet has millions of errors or formulas with no stored result; repair them in a spreadsheet and save it"
                );
            }
        }

        return cells;
    }

    private static ZipArchive Open(InputFile file) => new(file.Rewind(), ZipArchiveMode.Read, leaveOpen: true);

    private static int ColumnOf(string reference)
    {
        var column = 0;
        for (var i = 0; i < reference.Length && char.IsAsciiLetter(reference[i]); i++)
        {
            column = (column * 26) + (reference[i] & 31);
        }

        return column - 1;
    }

    private static XmlReader OpenXml(ZipArchive zip, string path) =>
        XmlReader.Create(
            zip.Entries.First(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)).Open(),
            new XmlReaderSettings { CloseInput = true }
        );

    private static IEnumerable<XElement> Elements(ZipArchive zip, string path, string name)
    {
        using var xml = OpenXml(zip, path);
        return XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name);
    }
}
