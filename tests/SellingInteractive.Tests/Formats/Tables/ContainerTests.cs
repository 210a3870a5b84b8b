using System.IO.Compression;
using System.Text;
using OpenMcdf;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats.Tables;

/// <summary>Each container is written by hand here, with the same small market, of which the last cell varies.</summary>
public class ContainerTests
{
    private const string Expected = "A=5 B=6 | x 10: 1.5 2";
    private const string Links = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    private static readonly object?[][] Grid =
    [
        ["buyer", "budget", "A", "B"],
        ["supply", null, 5.0, 6.0],
        ["x", 10.0, 1.5],
    ];

    [Fact]
    public void A_workbook_with_renamed_parts_and_a_macro_sheet_is_read()
    {
        var rows = Markup("x:row", cell => $"<x:c t='str'><x:v>{cell}</x:v></x:c>", "<x:c><x:v>2</x:v></x:c>");
        var book = Zip(
            Text("_rels/.rels", Linked(("a", "officeDocument", "/book/main.xml"))),
            Text(
                "book/main.xml",
                "<workbook xmlns:r='r'><sheets><sheet name='Macro1' r:id='m'/><sheet name='Data' r:id='d'/></sheets></workbook>"
            ),
            Text("book/_rels/main.xml.rels", Linked(("m", "xlMacrosheet", "macro.xml"), ("d", "worksheet", "../my%20data.xml"))),
            Text("my data.xml", $"<x:worksheet xmlns:x='x'><x:sheetData>{rows}</x:sheetData></x:worksheet>")
        );
        Assert.Equal(Expected, Read(book).Summary());
    }

    [Fact]
    public void A_binary_workbook_is_read_and_its_errors_are_seen()
    {
        Assert.Equal(Expected, Read(Binary(2, Bytes(3, 0, (200 << 2) | 3))).Summary());
        AssertRefused(() => Read(Binary(11, Bytes(3, 0, (byte)0x07))), 3, 4, "'#DIV/0!', is a spreadsheet error");
    }

    [Fact]
    public void An_xls_workbook_is_read_and_its_errors_are_seen()
    {
        byte[] Formula(ulong result) => OldRecord(0x06, (short)2, (short)3, (short)0, result, (short)0, 0, (short)0);
        Assert.Equal(Expected, Read(Old(Formula(BitConverter.DoubleToUInt64Bits(2)))).Summary());
        AssertRefused(() => Read(Old(Formula(0xFFFF_0000_002A_0002))), 3, 4, "'#N/A', is a spreadsheet error");
        AssertRefused(() => Read(Old(Formula(0xFFFF_0000_0000_0003))), 3, 4, "no stored result");
    }

    [Theory]
    [InlineData(
        "<t:table-cell o:value-type='currency' o:value='2'><o:annotation><x:p>note</x:p></o:annotation><x:p>€2</x:p></t:table-cell>",
        null
    )]
    [InlineData("<t:table-cell><x:p><x:s/><x:span>2</x:span></x:p></t:table-cell>", null)]
    [InlineData("<t:table-cell t:formula='of:=1+1'/>", "no stored result")]
    [InlineData("<t:table-cell t:formula='of:=1+1' o:value-type='float' o:value='0'/>", "no stored result")]
    [InlineData("<t:table-cell t:formula='of:=1+1' o:value-type='float' o:value='0.0'><x:p>0</x:p></t:table-cell>", "no stored result")]
    [InlineData(
        "<t:table-cell t:formula='of:=1/0' o:value-type='float' o:value='0'><x:p>#DIV/0!</x:p></t:table-cell>",
        "spreadsheet error"
    )]
    public void An_OpenDocument_cell_means_its_value(string cell, string? cause)
    {
        var book = Ods(
            cell,
            "<t:table-row t:number-rows-repeated='1048000'><t:table-cell t:number-columns-repeated='16000'/></t:table-row>"
        );
        if (cause is null)
        {
            Assert.Equal(Expected, Read(book).Summary());
        }
        else
        {
            AssertRefused(() => Read(book), 3, 4, cause);
        }
    }

    [Fact]
    public void Repeated_cells_count_towards_the_unpacked_size() =>
        AssertRefused(
            () =>
                Read(
                    Ods(
                        "",
                        "<t:table-row t:number-rows-repeated='1000000'><t:table-cell "
                            + "t:number-columns-repeated='999'><x:p>1</x:p></t:table-cell></t:table-row>"
                    )
                ),
            null,
            null,
            "limit of 1 GB"
        );

    [Theory]
    [InlineData(
        """
            <!DOCTYPE html><table><tr><td>Menu<table><tr><th>buyer<th>budget<th>product<th>value<th>supply
            <tr><td rowspan=2><b>x</b><td rowspan=2>10<td>A<td>1.5<td>5<tr><td>B<td>&#50;&nbsp;<td>6</table></table>
            """
    )]
    [InlineData(
        """
            <?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
            xmlns:s="urn:schemas-microsoft-com:office:spreadsheet">
            <Worksheet s:Name="S"><Table><Row><Cell><Data>buyer</Data></Cell><Cell><Data>budget</Data></Cell>
            <Cell><Data>A</Data></Cell>
            <Cell><Data>B</Data></Cell></Row><Row><Cell><Data>supply</Data></Cell><Cell s:Index="3"><Data>5</Data></Cell>
            <Cell><Data>6</Data></Cell></Row><Row s:Index="9"><Cell><Data>x</Data></Cell><Cell><Data>10</Data></Cell>
            <Cell><Data s:Type="Number">1.5</Data></Cell><Cell><Data>2</Data></Cell></Row></Table></Worksheet></Workbook>
            """
    )]
    public void Markup_that_sites_call_xls_is_read(string markup)
    {
        Assert.Equal(Expected, Read(markup).Summary());
        Assert.Empty(Read(markup).Warnings);
    }

    [Theory]
    [InlineData("<td x:num='2'>1.9", null)]
    [InlineData("<td sdval='2' sdnum='1031;'>1,9 €", null)]
    [InlineData("<td x:num='2'>###", null)]
    [InlineData("<td><span style='DISPLAY: none'>0002</span>2<i hidden>7</i><script>1</script>", null)]
    [InlineData("<td><p>2</p><br>", null)]
    [InlineData("<td x:num='46000'>2025-12-09", "'2025-12-09'")]
    [InlineData("<td>2<br>000", "'2; 000'")]
    [InlineData("<td><div>2</div> <div>000</div>", "'2; 000'")]
    [InlineData("<td><del>3</del>2", "'3;2'")]
    [InlineData("<td>2<sup><a>1</a></sup>", "'2^1'")]
    public void The_markup_of_a_page_never_changes_a_number(string cell, string? refused)
    {
        var page = $"<table>{Markup("tr", each => $"<td>{each}", cell)}</table>";
        if (refused is null)
        {
            Assert.Equal(Expected, Read(page).Summary());
        }
        else
        {
            AssertRefused(() => Read(page), 3, 4, $"{refused}, is not a number");
        }
    }

    [Fact]
    public void A_title_on_a_page_is_read_whole() =>
        Assert.StartsWith(
            "Mini van=5 10 m2=6",
            Read(
                    "<table><tr><td>buyer<td>budget<td>Mini<br>v<span style='display:none'>an</span><td>10 m<sup>2</sup>"
                        + "<tr><td>supply<td><td>5<td>6<tr><td>x<td>1<td>1<td>1"
                )
                .Summary()
        );

    [Fact]
    public void A_charts_own_table_is_neither_a_sheet_nor_rows_of_one()
    {
        var rows = Markup("t:table-row", cell => $"<t:table-cell><x:p>{cell}</x:p></t:table-cell>", "");
        var chart = $"<t:shapes><t:table>{rows}</t:table></t:shapes>";
        Assert.Equal(Expected, Read(Ods("<t:table-cell><x:p>2</x:p></t:table-cell>", chart)).Summary());
    }

    [Fact]
    public void Merges_that_follow_a_chart_are_seen()
    {
        var chart = Bytes(OldRecord(0x809, (short)0x600, (short)0x20, new byte[12]), OldRecord(0x0A));
        var merge = OldRecord(0xE5, (short)1, (short)2, (short)2, (short)2, (short)3);
        AssertRefused(() => Read(Old(Bytes(chart, merge))), 3, 4, "merged cell");
    }

    [Theory]
    [InlineData("content.xml")]
    [InlineData("encrypted-package")]
    public void An_encrypted_OpenDocument_file_is_called_so(string part)
    {
        var manifest = Text("META-INF/manifest.xml", "<!DOCTYPE manifest SYSTEM 'Manifest.dtd'><manifest><encryption-data/></manifest>");
        AssertRefused(() => Read(Zip(Text("mimetype", "ods"), Text(part, "?"), manifest)), null, null, "has a password");
    }

    [Fact]
    public void The_encoding_option_holds_for_Excel_95()
    {
        static byte[] Start(short part) => OldRecord(0x809, (short)0x500, part, 0);
        static byte[] Globals(int length) =>
            Bytes(
                Start(5),
                OldRecord(0x42, (short)1252),
                OldRecord(0xE0, new byte[16]),
                OldRecord(0x85, length, (short)0, (byte)1, (byte)'S'),
                OldRecord(0x0A)
            );
        var title = OldRecord(0x204, 0, (short)0, (short)4, new byte[] { 0xCA, 0xE0, 0xFF, 0xEA });
        var value = OldRecord(0x203, 1, (short)0, 3.0);
        var book = Compound("Book", Bytes(Globals(Globals(0).Length), Start(0x10), title, value, OldRecord(0x0A)));
        Assert.Equal(
            "Каяк=5 | b1 9: 3",
            Read(
                    book,
                    new()
                    {
                        Encoding = "windows-1251",
                        DefaultSupply = 5,
                        DefaultBudget = 9,
                    }
                )
                .Summary()
        );
    }

    [Fact]
    public void A_changed_byte_in_a_zipped_table_is_refused()
    {
        var zip = Zip(Text("t.csv", Clean));
        zip[zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 16] ^= 1;
        AssertRefused(() => Read(zip), null, null, "checksum");
    }

    [Fact]
    public void A_zip_gives_its_one_table_or_the_one_that_is_chosen()
    {
        Assert.Equal(CleanSummary, Read(Zip(Text("README.txt", "hi"), Text("__MACOSX/._t.csv", "x"), Text("data/t.csv", Clean))).Summary());
        var two = Zip(Text("t.csv", Clean), ("book.xlsb", Binary(5, Bytes(3, 0, 2.0))));
        AssertRefused(() => Read(two), null, null, "Sheet = \"t.csv\"");
        Assert.Equal(Expected, Read(two, new() { Sheet = "book.xlsb" }).Summary());
    }

    [Fact]
    public void What_is_refused_is_called_what_it_is()
    {
        AssertRefused(() => Read("%PDF-1.7\n"), null, null, "a PDF document");
        AssertRefused(() => Read(Zip(Text("word/document.xml", "<w/>"))), null, null, "Word document");
        AssertRefused(() => Read(Zip(Text("Index/Document.iwa", ""))), null, null, "Apple's Numbers");
        AssertRefused(() => Read(Zip(("inner.zip", Zip(Text("t.csv", Clean))))), null, null, "zip archive inside another");
        AssertRefused(() => Read(Compound("EncryptedPackage", [1])), null, null, "has a password");
    }

    [Fact]
    public void A_file_that_another_program_holds_open_is_read_or_reported_as_open()
    {
        using var folder = new ScratchFolder();
        using var held = new FileStream(folder.Write("t.csv", Clean), FileMode.Open, FileAccess.ReadWrite, FileShare.Read);
        Assert.Equal(CleanSummary, MarketFile.Read(held.Name).Summary());
        AssertRefused(
            () => Input.FilePaths.Guard<object>("t.csv", "read", () => throw new IOException("", unchecked((int)0x80070020))),
            null,
            null,
            "open in another program"
        );
    }

    private static string Markup(string row, Func<object?, FormattableString> cell, string lastCell) =>
        string.Concat(
            Grid.Select(cells =>
                $"<{row}>"
                + string.Concat(cells.Select(cell).Select(FormattableString.Invariant))
                + (cells == Grid[^1] ? lastCell : "")
                + $"</{row}>"
            )
        );

    private static (string, byte[]) Text(string name, string text) => (name, Encoding.UTF8.GetBytes(text));

    private static string Linked(params (string Id, string Kind, string Target)[] links) =>
        "<Relationships>"
        + string.Concat(links.Select(link => $"<Relationship Id='{link.Id}' Type='{Links}/{link.Kind}' Target='{link.Target}'/>"))
        + "</Relationships>";

    private static byte[] Zip(params (string Name, byte[] Content)[] parts)
    {
        var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in parts)
            {
                using var part = zip.CreateEntry(name).Open();
                part.Write(content);
            }
        }

        return stream.ToArray();
    }

    private static byte[] Bytes(params object[] fields) =>
        [
            .. fields.SelectMany(field =>
                field switch
                {
                    byte number => [number],
                    short number => BitConverter.GetBytes(number),
                    int number => BitConverter.GetBytes(number),
                    ulong number => BitConverter.GetBytes(number),
                    double number => BitConverter.GetBytes(number),
                    string text => Encoding.Unicode.GetBytes(text),
                    _ => (byte[])field,
                }
            ),
        ];

    private static byte[] Binary(byte lastKind, byte[] lastCell)
    {
        static byte[] Record(byte kind, byte[] body) => [kind, (byte)body.Length, .. body];
        var cells = Grid.SelectMany(
            (row, number) =>
                row.Select(
                        (cell, column) =>
                            cell switch
                            {
                                string text => Record(6, Bytes(column, 0, text.Length, text)),
                                double amount => Record(5, Bytes(column, 0, amount)),
                                _ => [],
                            }
                    )
                    .Prepend(Record(0, Bytes(number)))
        );
        return Zip(
            ("xl/workbook.bin", [0x9C, .. Record(1, Bytes(0, 1, 1, "d", 4, "Data"))]),
            Text("xl/_rels/workbook.bin.rels", Linked(("d", "worksheet", "sheet.bin"))),
            ("xl/sheet.bin", Bytes([.. cells, Record(lastKind, lastCell)]))
        );
    }

    private static byte[] OldRecord(short kind, params object[] fields) => Bytes(kind, (short)Bytes(fields).Length, Bytes(fields));

    private static byte[] Old(byte[] lastCell)
    {
        static byte[] Start(short part) => OldRecord(0x809, (short)0x600, part, new byte[12]);
        static byte[] Globals(int length) =>
            Bytes(Start(5), OldRecord(0xE0, new byte[20]), OldRecord(0x85, length, (short)0, (byte)4, (byte)1, "Data"), OldRecord(0x0A));
        var cells = Grid.SelectMany(
            (row, number) =>
                row.Select(
                    (cell, column) =>
                        cell switch
                        {
                            string text => OldRecord(0x204, (short)number, (short)column, (short)0, (short)text.Length, (byte)1, text),
                            double amount => OldRecord(0x203, (short)number, (short)column, (short)0, amount),
                            _ => [],
                        }
                )
        );
        return Compound("Workbook", Bytes([Globals(Globals(0).Length), Start(0x10), .. cells, lastCell, OldRecord(0x0A)]));
    }

    private static byte[] Compound(string name, byte[] content)
    {
        var stream = new MemoryStream();
        using (var root = RootStorage.Create(stream, flags: StorageModeFlags.LeaveOpen))
        using (var part = root.CreateStream(name))
        {
            part.Write(content);
        }

        return stream.ToArray();
    }

    private static byte[] Ods(string lastCell, string lastRows)
    {
        const string Space = "urn:oasis:names:tc:opendocument:xmlns:";
        var rows = Markup("t:table-row", cell => $"<t:table-cell><x:p>{cell}</x:p></t:table-cell>", lastCell);
        return Zip(
            Text(
                "content.xml",
                $"<o:document-content xmlns:o='{Space}office:1.0' xmlns:t='{Space}table:1.0' "
                    + $"xmlns:x='{Space}text:1.0'><t:table>{rows}{lastRows}</t:table></o:document-content>"
            )
        );
    }
}
