using System.IO.Compression;
using SellingInteractive.Input;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats.Tables;

public class WorkbookTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    [Theory]
    [InlineData("<v>0.1</v>", "", "1/10")]
    [InlineData("<v>0.10000000000000001</v>", "", "1/10")]
    [InlineData("<f>0.1+0.2</f><v>0.30000000000000004</v>", "", "3/10")]
    [InlineData("<v>1.234</v>", "", "1.234")]
    [InlineData("<v>9007199254740991</v>", "", "9007199254740991")]
    [InlineData("<v>1</v>", "t='b'", "1")]
    [InlineData("<v>TRUE</v>", "t='b'", "1")]
    [InlineData("<f>1-1</f><v>0</v>", "", "0")]
    [InlineData("<is><r><t>1</t></r><r><t>2</t></r><rPh><t>9</t></rPh></is>", "t='inlineStr'", "12")]
    [InlineData("<v>1E-20</v>", "", "1e-20")]
    [InlineData("<is><t>1.234,5 €</t></is>", "t='inlineStr'", "1234.5")]
    [InlineData("<f>\"\"</f><v></v>", "t='str'", "0")]
    public void A_cell_means_what_a_spreadsheet_shows(string content, string type, string value) =>
        Assert.Equal(Rational.Parse(value), Read(Book(("Data", Table(content, type)))).Buyer("x").Value("B"));

    [Theory]
    [InlineData("<f>1/0</f><v>#DIV/0!</v>", "t='e'", "'#DIV/0!', is a spreadsheet error")]
    [InlineData("<v>#N/A</v>", "t='e'", "'#N/A', is a spreadsheet error")]
    [InlineData("<f>1+1</f>", "", "no stored result")]
    [InlineData("<f>1+1</f><v/>", "", "no stored result")]
    [InlineData("<v>45000</v>", "s='1'", "'2023-03-15', is not a number")]
    [InlineData("<is><t>1.234</t></is>", "t='inlineStr'", "may mean 1.234 or 1234")]
    public void A_cell_that_is_no_plain_number_is_refused(string content, string type, string cause) =>
        AssertRefused(() => Read(Book(("Data", Table(content, type)))), 3, 4, cause);

    [Fact]
    public void Cells_that_are_numbered_without_letters_follow_each_other() =>
        Assert.Equal(
            "A=5 B=6 | x 10: 1 2",
            Read(Book(("S", Table("<v>2</v>", "").Replace("<c t=", "<c r='0' t=").Replace("'D3'", "'3'")))).Summary()
        );

    [Fact]
    public void Text_in_place_of_its_number_in_the_list_of_texts_is_read() =>
        Assert.Equal("A=5 B=6 | x 10: 1 1/3", Read(Book(("S", Table("<v>1/3</v>", "t='s'")))).Summary());

    [Fact]
    public void A_merged_value_is_not_taken_for_an_empty_one() =>
        AssertRefused(() => Read(Book(("Data", Table("", "") + "<mergeCells><mergeCell ref='C3:D3'/></mergeCells>"))), 3, 4, "merged cell");

    [Fact]
    public void An_amount_merged_over_several_cells_holds_for_each()
    {
        var rows =
            $"<row>{Text("buyer")}{Text("budget")}{Text("A")}{Text("B")}</row><row>{Text("supply")}<c/><c><v>5</v></c></row>"
            + $"<row>{Text("tick")}<c/><c><v>0.5</v></c><c><v>7</v></c></row>"
            + $"<row>{Text("x")}<c><v>10</v></c><c><v>1</v></c></row><row>{Text("y")}<c/><c/><c><v>2</v></c></row>";
        var merges = "<mergeCell ref='C2:D2'/><mergeCell ref='C3:D3'/><mergeCell ref='B4:B5'/>";
        var market = Read(Book(("S", $"<sheetData>{rows}</sheetData><mergeCells>{merges}</mergeCells>")));
        Assert.Equal(("A=5 B=5 | x 10: 1 0 | y 10: 0 2", (Rational?)0.5), (market.Summary(), market.Product("B").Tick));
    }

    [Fact]
    public void A_title_that_is_a_time_of_day_has_no_date() =>
        Assert.Equal(
            "A=5 09:00=6 | x 10: 1 2",
            Read(Book(("S", Table("<v>2</v>", "").Replace(Text("B"), "<c s='1'><v>0.375</v></c>")))).Summary()
        );

    [Fact]
    public void The_only_sheet_with_buyers_is_found() =>
        Assert.Equal(
            "A=5 B=6 | x 10: 1 2",
            Read(
                    Book(
                        ("Notes", $"<sheetData><row>{Text("Budget notes")}{Text("May")}</row></sheetData>"),
                        ("Data", Table("<v>2</v>", "")),
                        ("Empty", "<sheetData/>")
                    )
                )
                .Summary()
        );

    [Fact]
    public void Two_sheets_with_buyers_need_the_option()
    {
        var book = Book(("May", Table("<v>2</v>", "")), ("June", Table("<v>3</v>", "")));
        AssertRefused(() => Read(book, new() { Surface = Surface.CommandLine }), null, null, "--sheet \"May\"");
        AssertRefused(() => Read(book, new() { Sheet = "Jume" }), null, null, "did you mean 'June'?");
        Assert.Equal("A=5 B=6 | x 10: 1 3", Read(book, new() { Sheet = "june" }).Summary());
    }

    [Fact]
    public void A_long_sheet_with_its_supply_row_last_reads_whole()
    {
        var rows = string.Concat(Enumerable.Range(1, 600).Select(row => $"<row><c><v>{row}</v></c><c><v>1</v></c></row>"));
        var market = Read(
            Book(("Data", $"<sheetData><row>{Text("budget")}{Text("A")}</row>{rows}<row>{Text("supply")}<c><v>5</v></c></row></sheetData>"))
        );
        Assert.Equal(Enumerable.Range(1, 600).Select(row => (Rational)row), market.Buyers.Select(buyer => buyer.Budget));
    }

    [Fact]
    public void A_workbook_that_is_cut_short_is_refused() =>
        AssertRefused(() => Read(Book(("Data", Table("<v>2</v>", "")))[..^40]), null, null, "cut short");

    private static string Text(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";

    private static string Table(string content, string type) =>
        $"<sheetData><row>{Text("buyer")}{Text("budget")}{Text("A")}{Text("B")}</row>"
        + $"<row>{Text("supply")}<c/><c><v>5</v></c><c><v>6</v></c></row>"
        + $"<row r='3'>{Text("x")}<c><v>10</v></c><c><v>1</v></c><c r='D3' {type}>{content}</c></row></sheetData>";

    // Written as XML, because no writing library would make most of these cells.
    private static byte[] Book(params (string Name, string Xml)[] sheets)
    {
        var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            var listed = string.Concat(sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}'/>"));
            var linked = string.Concat(
                sheets.Select((_, i) => $"<Relationship Id='s{i}' Type='{Links}/worksheet' Target='worksheets/sheet{i + 1}.xml'/>")
            );
            Add(zip, "xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>{listed}</sheets></workbook>");
            Add(
                zip,
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{linked}</Relationships>"
            );
            Add(
                zip,
                "xl/styles.xml",
                $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/></cellXfs></styleSheet>"
            );
            for (var i = 0; i < sheets.Length; i++)
            {
                Add(zip, $"xl/worksheets/sheet{i + 1}.xml", $"<worksheet xmlns='{Main}'>{sheets[i].Xml}</worksheet>");
            }
        }

        return stream.ToArray();
    }

    private static void Add(ZipArchive zip, string path, string xml)
    {
        using var writer = new StreamWriter(zip.CreateEntry(path).Open());
        writer.Write(xml);
    }
}
