using System.IO.Compression;
using System.Text;
using SellingInteractive.Input;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats.Tables;

public class TableRefusalTests
{
    [Theory]
    [InlineData("-5", "is negative")]
    [InlineData("−5", "is negative")]
    [InlineData("(5)", "is negative")]
    [InlineData("5-", "is negative")]
    [InlineData("-$5", "is negative")]
    [InlineData("NaN", "not a finite number")]
    [InlineData("inf", "not a finite number")]
    [InlineData("#DIV/0!", "spreadsheet error")]
    [InlineData("about 5", "not a number")]
    [InlineData("5 kg", "not a number")]
    [InlineData("1 1/2", "not a number")]
    [InlineData("1/0", "not a number")]
    [InlineData("3/4/2024", "not a number")]
    [InlineData("03/04", "not a number")]
    [InlineData("3.4.2024", "not a number")]
    [InlineData("2024-03-04", "not a number")]
    [InlineData("10²", "not a number")]
    [InlineData("12 34", "not a number")]
    [InlineData(".", "not a number")]
    [InlineData("\"4,5\"", "does not fit the decimal point of '3000.5' in row 3")]
    [InlineData("1e61", "above the limit")]
    [InlineData("1e-61", "below the limit")]
    [InlineData("1e999999999999", "outside the limits")]
    [InlineData("1.0000000000000000000000000000000000000000000000000000000000001", "more than 60 digits")]
    [InlineData("", "the budget is missing")]
    [InlineData("n/a", "the budget is missing")]
    public void A_faulty_budget_is_refused_at_its_cell(string cell, string cause) =>
        AssertRefused(() => Read(Clean.Replace("45.5", cell)), 4, 2, cause);

    [Theory]
    [InlineData("1200,40", "1200,-1", 2, 4, "must be above 0")]
    [InlineData("1200,40", "0,0", null, null, "every product has a supply of 0")]
    [InlineData("1200,40", "1200,", 2, 4, "the supply of 'Mini van' is missing")]
    [InlineData("supply,,1200,40\n", "", 1, null, "the supplies are missing")]
    [InlineData("supply,,", "supply,5,", 2, 2, "the supply row has a budget")]
    [InlineData("cy,20", "supply,", 5, 1, "row 2 is the supply row already")]
    [InlineData("cy", "ANN", 5, 1, "buyer 'ANN' is already in row 3")]
    [InlineData("cy", "", 5, 1, "name is empty")]
    [InlineData("Mini van", "sedan", 1, 4, "product 'sedan' is already column 3")]
    [InlineData("Mini van", "Budget", 1, 4, "BudgetColumn")]
    [InlineData("Sedan", "", 1, 3, "has a supply but no title")]
    [InlineData("budget", "money", 1, null, "no budget column")]
    [InlineData("bob", "\"bob", 4, 1, "quote is not closed")]
    [InlineData("bob,45.5,1,1\ncy", "\"bob,45.5,1,1\n\"cy", 4, 1, "quote is not closed")]
    [InlineData("bob,45.5,1,1\ncy", "b\"ob,45.5,1,1\n\"c,y\"", 4, 1, "quote is not closed")]
    [InlineData("45.5", "1,045", 4, 5, "the row has 5 cells and the header 4")]
    [InlineData("cy,20", "cy,1,020", 5, 5, "the row has 5 cells and the header 4")]
    [InlineData("cy", "Total", 5, 1, "looks like a totals row")]
    [InlineData("45.5,1,1\ncy,20", "$45.5,1,1\ncy,€20", 5, 2, "another currency")]
    public void A_faulty_table_is_refused_with_the_place(string from, string to, int? row, int? column, string cause) =>
        AssertRefused(() => Read(Clean.Replace(from, to)), row, column, cause);

    [Theory]
    [InlineData("x,1,A,1,5\nx,2,B,1,5\n", 3, 2, "differs from the one in row 2")]
    [InlineData("x,1,A,1,5\ny,2,A,1,6\n", 3, 5, "differs from the one in row 2")]
    [InlineData("x,1,A,1,5\nx,1,a,2,5\n", 3, 3, "in row 2 already")]
    [InlineData("x,1,A,1,5\ny,,A,1,5\n", 3, 2, "the budget of 'y' is missing")]
    [InlineData("x,1,Sedan,1,5\ny,1,Sedna,1,\n", 3, 3, "did you mean 'Sedan'?")]
    [InlineData("x,1,A,1,5\ny,1,,1,\n", 3, 3, "name is empty")]
    public void A_faulty_long_table_is_refused_with_the_place(string rows, int row, int column, string cause) =>
        AssertRefused(() => Read("buyer,budget,product,value,supply\n" + rows), row, column, cause);

    [Fact]
    public void A_preference_for_an_unknown_product_is_refused() =>
        AssertRefused(() => Read("buyer,budget,preference\nx,1,Sedna\n", Supplies(("Sedan", 1))), 2, 3, "did you mean 'Sedan'?");

    [Fact]
    public void A_supply_for_an_unknown_column_is_refused() =>
        AssertRefused(() => Read(Clean, Supplies(("Sedna", 1))), 1, null, "did you mean 'Sedan'?");

    [Theory]
    [InlineData("buyer,budget,A\nsupply,,1\nx,\"1,234\",1\n")]
    [InlineData("buyer,budget,A\nsupply,,1\nx,1.234 €,1\n")]
    [InlineData("buyer;budget;A\nsupply;;1\nx;1,234;1\n")]
    [InlineData("buyer\tbudget\tA\nsupply\t\t1\nx\t1.234\t1\ny\t2.500\t1\n")]
    public void A_number_that_nothing_settles_names_the_option_as_its_user_spells_it(string text)
    {
        AssertRefused(() => Read(text), 3, 2, "ReadOptions.DecimalMark = DecimalMark.Comma");
        AssertRefused(() => Read(text, new() { Surface = Surface.CommandLine }), 3, 2, "--decimal comma");
        using var folder = new ScratchFolder();
        folder.Write("t.csv", text);
        AssertRefused(
            () => MarketText.Parse("buyers from t.csv", new() { BaseFolder = folder.Root }),
            3,
            2,
            "`decimal comma` on the `buyers from` line"
        );
    }

    [Fact]
    public void All_faults_come_together_with_the_file_and_no_terminal_codes()
    {
        using var folder = new ScratchFolder();
        folder.Write("t.csv", Clean.Replace("45.5", "\u001B[2J").Replace("cy,20,1", "cy,20,-1"));
        Assert.Equal(
            "t.csv, row 4, column 2: the budget, ' [2J', is not a number; write it like 12, 1.5 or 1/3\nt.csv, row 5, "
                + "column 3: the value of 'Sedan', '-1', is negative; use 0 or more, "
                + "or give ReadOptions.NegativeAsZero = true to read it as \"will not buy\"",
            Assert.Throws<MarketException>(() => MarketFile.Read("t.csv", new() { BaseFolder = folder.Root })).Message
        );
    }

    [Fact]
    public void A_table_of_faults_stops_after_twenty() =>
        Assert.Equal(
            21,
            Assert.Throws<MarketException>(() => Read(Clean + string.Concat(Enumerable.Repeat("x,?,1,1\n", 500)))).Errors.Count
        );

    [Theory]
    [InlineData("riders.cvs", "did you mean 'riders.csv'?")]
    [InlineData("riders", "did you mean 'riders.csv'?")]
    [InlineData("none/riders.csv", "there is no folder")]
    [InlineData(".", "this is a folder")]
    [InlineData("empty.csv", "is empty")]
    [InlineData("", "not a file's name")]
    public void A_path_that_leads_to_no_table_says_why(string path, string cause)
    {
        using var folder = new ScratchFolder();
        folder.Write("riders.csv", Clean);
        folder.Write("empty.csv", "");
        AssertRefused(() => MarketFile.Read(path, new() { BaseFolder = folder.Root }), null, null, cause);
    }

    [Fact]
    public void A_duplicate_is_found_among_many_names_and_after_a_numbered_run()
    {
        var rows = string.Concat(Enumerable.Range(98, 70_000).Select(number => $"c{number:000},1,1\n"));
        var market = Read($"buyer,budget,A\nsupply,,1\n{rows}");
        Assert.Equal(("c098", "c1000", "c70097"), (market.Buyer("C098").Name, market.Buyers[902].Name, market.Buyers[^1].Name));
        Assert.Throws<MarketException>(() => market.Buyer("c98"));
        AssertRefused(() => Read($"buyer,budget,A\nsupply,,1\n{rows}C099,1,1\n"), 70_003, 1, "already in row 4");
        AssertRefused(() => Read($"buyer,budget,A\nsupply,,1\nÉva,1,1\n{rows}éVA,1,1\n"), 70_004, 1, "already in row 3");
    }

    [Fact]
    public void A_table_with_too_many_products_is_refused()
    {
        var titles = string.Join(',', Enumerable.Range(1, 20_001));
        AssertRefused(() => Read($"budget,{titles}\nsupply,{titles}\n1,1\n"), 1, 20_002, "limit of 20,000 products");
    }

    [Fact]
    public void Empty_cells_do_not_count_towards_the_limit_on_values()
    {
        var titles = string.Join(',', Enumerable.Range(1, 1_000));
        var market = Read($"budget,{titles}\nsupply,{titles}\n{string.Concat(Enumerable.Repeat("1,1\n", 200_001))}");
        Assert.Equal((200_001, 1_000, 200_001), (market.Buyers.Count, market.Products.Count, market.Values.Given));
    }

    [Fact]
    public void A_table_past_a_limit_is_refused_before_any_of_its_numbers_is_read()
    {
        var text = new StringBuilder().Insert(0, "?\n", 20_000_001).Insert(0, "budget,A\nsupply,1\n").ToString();
        AssertRefused(() => Read(text), 20_000_003, null, "limit of 20,000,000 buyers");
    }

    [Fact]
    public void A_table_with_too_many_values_is_refused_before_any_is_kept()
    {
        using var rows = new FullRows();
        AssertRefused(
            () => SellingInteractive.Tables.TableReader.Read(rows, new() { DefaultSupply = 1 }),
            10_002,
            null,
            "limit of 200,000,000 values"
        );
    }

    [Fact]
    public void An_endless_line_is_refused() =>
        AssertRefused(() => Read(Clean + new string('9', 9_000_000)), null, null, "longer than the limit of 8 MB");

    [Fact]
    public void An_unclosed_quote_is_found_in_a_table_too_long_to_hold_as_one_row() =>
        AssertRefused(
            () => Read(Clean + "\"" + string.Concat(Enumerable.Repeat(new string('x', 999) + "\n", 40_000))),
            6,
            null,
            "quote is not closed"
        );

    [Fact]
    public void A_workbook_that_claims_to_unpack_past_the_limit_is_refused()
    {
        var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            zip.CreateEntry("xl/sharedStrings.xml");
        }

        var bytes = stream.ToArray();
        BitConverter.GetBytes(2_000_000_000).CopyTo(bytes, bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        AssertRefused(() => Read(bytes), null, null, "unpacks to more than the limit of 1 GB");
    }

    [Fact]
    public void Reading_obeys_cancellation() =>
        Assert.Throws<OperationCanceledException>(() =>
            MarketFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(Clean)), null, new CancellationToken(canceled: true))
        );

    /// <summary>Stands for a file of over 400 MB: a million buyers, each with a value for 20,000 products.</summary>
    private sealed class FullRows() : Cells.TableRows(null, default)
    {
        public override long Estimate => 1_000_000;

        protected override ReadOnlySpan<char> Cell(int column) =>
            Number > 1 ? "2"
            : column == 0 ? "budget"
            : $"p{column}";

        protected override bool Advance() => ++Number <= Estimate;

        protected override void Restart() => (Number, Width) = (0, 20_001);
    }
}
