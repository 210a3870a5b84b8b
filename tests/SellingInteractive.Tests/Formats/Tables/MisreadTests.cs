using SellingInteractive.Input;
using SellingInteractive.Tests.Cli;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats.Tables;

/// <summary>The files in Misread are made up. The second release read each wrongly, or refused it with no help.</summary>
public class MisreadTests
{
    private static readonly ReadOptions Plain = new() { Surface = Surface.CommandLine };
    private static readonly ReadOptions Fives = Plain with { DefaultSupply = 5 };
    private static readonly ReadOptions Boats = Plain with { Supplies = Supplies(("Kayak", 10), ("Canoe", 5)).Supplies };

    [Theory]
    [InlineData("pivot-total-result", false, "took 'Total Result' for a margin")]
    [InlineData("sold-out-row", false, "left out 1 product with a supply of 0: 'Raft'")]
    [InlineData("spss-missing", false, "read 3 cells such as '#NULL!' as no answer")]
    [InlineData("preview-rows", true, "first row 4, as its status is 'Survey Preview'")]
    [InlineData("same-value-twice", true, "counted 1 repeated row with the same value only once")]
    public void A_file_gives_the_clean_result_and_says_what_it_left_out(string file, bool needsSupplies, string warning)
    {
        var market = Open(file, needsSupplies ? Boats : Plain);
        Assert.Equal((3, (Rational)37.5), (market.Buyers.Count, market.Solve().Utility));
        AssertWarning(market, warning);
    }

    [Theory]
    [InlineData("dont-know-code", "Kayak|Canoe", 23.6842, "such as '99 - Don't know' as no answer")]
    [InlineData("none-of-the-above", "Kayak|Canoe", 8.5714, "read 'None of the above' as no product")]
    [InlineData("comma-in-option", "Kayak, two seats|Canoe", 10, "kept 'Kayak, two seats' whole")]
    [InlineData("display-order", "Kayak|Canoe", 28.5714, "'Rate each boat - Display Order - Kayak'")]
    public void A_survey_sells_only_its_products(string file, string products, double utility, string warning)
    {
        var market = Open(file, Fives);
        Assert.Equal(products, string.Join('|', market.Products.Select(product => product.Name)));
        Assert.Equal(utility, market.Solve().Utility.ToDouble(), 4);
        AssertWarning(market, warning);
    }

    [Theory]
    [InlineData("mixed-decimal-marks", "'$1,200' may mean 1200 or 1.2; it looks like the first, but '6,5' in row 6 has a decimal comma")]
    [InlineData("typed-answers", "row 2, column 6: the value of 'Raft', 'about 2', is not a number")]
    [InlineData("typed-answers", "row 4, column 6: the value of 'Raft', '4 or 5', is not a number")]
    [InlineData("worded-scale", "words: 'Good', 'Poor', 'Fair', 'Very good'; list them all from worst to best, as in --scale")]
    public void A_file_with_two_readings_is_refused(string file, string cause) =>
        Assert.Contains(cause, Assert.Throws<MarketException>(() => Open(file, Fives)).Message);

    [Theory]
    [InlineData("buyer,budget,A\nsupply,,1\nx,\"1,200\",1\ny,9,\"6,5\"\n")]
    [InlineData("buyer,budget,A\nsupply,,1\nx,1.200,1\ny,9,\"6,5\"\n")]
    [InlineData("buyer;budget;A\nsupply;;1\nx;£1,200;1,5\ny;9;6,5\n")]
    public void A_decimal_comma_elsewhere_never_resizes_a_column_against_its_own_signs(string text) =>
        AssertRefused(() => Read(text), 3, 2, "has a decimal comma");

    [Fact]
    public void A_lone_cell_that_settles_another_column_is_named_even_far_down()
    {
        var rows = string.Concat(Enumerable.Range(0, 2_000).Select(row => $"x{row};7;2\n"));
        var market = Read($"buyer;budget;A\nsupply;;1\nx;1.200;1\n{rows}y1;9;6,5\n");
        Assert.Equal(1200, market.Buyer("x").Budget);
        market.AssertWarns("'1.200' may mean 1.2 or 1200, and only '6,5' in row 2004 shows the decimal comma");
    }

    [Fact]
    public void A_code_among_scores_gets_a_warning_whose_option_leaves_it_out()
    {
        Open("missing-code", Plain).AssertWarns("--missing 999");
        var market = Open("missing-code", Plain with { Missing = ["999"] });
        Assert.Equal(53.3333, market.Solve().Utility.ToDouble(), 4);
        market.AssertWarns("read 2 cells such as '999' as no answer");
    }

    [Theory]
    [InlineData("-9", "-9")]
    [InlineData("9", "9.0")]
    [InlineData("9", "9 - No idea")]
    [InlineData("skip", "SKIP")]
    public void A_code_for_no_answer_may_be_any_number_or_word(string code, string cell) =>
        Assert.Equal(
            "A=5 B=5 | x 9: 0 1 | y 9: 2 3",
            Read($"name,budget,A,B\nx,9,{cell},1\ny,9,2,3\n", Fives with { Missing = [code] }).Summary()
        );

    [Fact]
    public void A_scale_gives_its_words_their_places()
    {
        Assert.Contains("--scale", Assert.Throws<MarketException>(() => Open("worded-scale", Boats)).Message);
        Assert.Equal(BoatsSummary, Open("worded-scale", Boats with { Scale = ["poor", "Fair", " Good", "Very good"] }).Summary());
        AssertRefused(() => Open("worded-scale", Boats with { Scale = ["Poor", "Fair", "Good"] }), 4, 4, "'Very good', is not a number");
        AssertRefused(() => Open("worded-scale", Boats with { Scale = ["Poor", "poor"] }), null, null, "each word once");
    }

    [Fact]
    public void Market_text_and_the_tool_take_a_scale_and_a_code()
    {
        var path = Sample("Misread", "worded-scale.csv");
        var market = MarketText.Parse(
            "buyers from worded-scale.csv supply 5 scale \"Poor,Fair,Good\" missing \"Very good\" missing 999",
            new() { BaseFolder = Path.GetDirectoryName(path) }
        );
        Assert.Equal("Kayak=5 Canoe=5 | ilse 20: 3 1 | omar 16: 1 2 | pia 12: 3 0", market.Summary());
        var run = ToolRun.Of("solve", path, "--supply", "5", "--scale", "Poor,Fair,Good", "--missing", "Very good", "--json");
        Assert.Equal(market.WithName("worded-scale").Solve().ToJson().TrimEnd(), run.Output.TrimEnd());
    }

    [Theory]
    [InlineData(Repeats.Last, "1 2")]
    [InlineData(Repeats.Highest, "4 2")]
    [InlineData(Repeats.Sum, "5 4")]
    public void Someone_who_answered_twice_is_pointed_out_and_merged_on_request(Repeats repeats, string values)
    {
        AssertWarning(Open("answered-twice", Boats), "'omar@example.com', each as another buyer; to count them once, give --repeats");
        var market = Open("answered-twice", Boats with { Repeats = repeats });
        Assert.Equal($"Kayak=10 Canoe=5 | b1 20: 3 1 | b2 16: {values} | b3 12: 3 4", market.Summary());
        AssertWarning(market, "merged 1 row from someone who had answered before");
    }

    [Fact]
    public void Following_the_advice_on_a_repeated_name_works()
    {
        const string Table = "buyer,budget,A\nsupply,,1\nx,5,1\ny,6,2\nX,7,3\n";
        AssertRefused(() => Read(Table, Plain), 5, 1, "--repeats");
        Assert.Equal("A=1 | X 7: 3 | y 6: 2", Read(Table, Plain with { Repeats = Repeats.Last }).Summary());
    }

    [Fact]
    public void Merged_spellings_are_listed_with_the_way_to_keep_them_apart()
    {
        var options = Fives with { DefaultBudget = 10 };
        var market = Open("names-merged", options);
        AssertWarning(market, "reading 'Ab3X' as 'aB3x', 'sam.k' as 'sam.k.'; to keep them apart, end the title of 'user' with (exact)");
        var mended = File.ReadAllText(Sample("Misread", "names-merged.csv")).Replace("user,", "user (exact),").Replace("Ab3X", "Ab3X2");
        Assert.Equal((3, 5), (market.Buyers.Count, Read(mended, options).Buyers.Count));
    }

    [Fact]
    public void Parts_that_come_apart_far_down_are_two_products()
    {
        var rows = string.Concat(Enumerable.Range(0, 2_000).Select(row => $"x{row},9,{(row % 2 == 0 ? "\"A, B\"" : "C")}\n"));
        Assert.Equal(2, Read($"buyer,budget,wants\n{rows}", Fives).Products.Count);
        Assert.StartsWith("A=5 B=5 C=5 | x0 9: 1 1 0", Read($"buyer,budget,wants\n{rows}y,9,B\n", Fives).Summary());
    }

    [Fact]
    public void A_given_product_may_have_a_comma_in_its_name() =>
        Assert.StartsWith(
            "Kayak, two seats=3 Canoe=4 | ilse 20: 1 0 | omar 16: 1 1",
            Open("comma-in-option", Supplies(("Kayak, two seats", 3), ("Canoe", 4))).Summary()
        );

    [Theory]
    [InlineData("buyer,budget,product,value,supply\nx,9,A,1,5\nx,9,B,2,0\nfloor,,B,1,\n")]
    [InlineData("product,supply,x\nbudget,,9\nA,5,1\nB,0,2\n")]
    public void A_product_is_sold_out_in_any_form(string text) => Assert.Equal("A=5 | x 9: 1", Read(text).Summary());

    [Fact]
    public void Following_the_advice_on_bare_bids_leads_to_their_values()
    {
        var options = Fives with { DefaultBudget = 10 };
        AssertRefused(() => Open("headerless-bids", options), 1, null, "and name the column of values with --value-column");
        options = options with { NameColumn = "4", ProductColumn = "6" };
        AssertRefused(() => Open("headerless-bids", options), 1, null, "--value-column \"2\" or --value-column \"3\"");
        Assert.Equal(
            "Kayak=5 Canoe=5 | ilse 10: 3 1 | omar 10: 1 2 | pia 10: 3 4",
            Open("headerless-bids", options with { ValueColumn = "2" }).Summary()
        );
    }

    [Theory]
    [InlineData("value-under-a-merge.xlsx", BoatsSummary)]
    [InlineData("xml-bold-title.xls", BoatsSummary)]
    [InlineData("html-shown-rounded.xls", "Kayak=10 Canoe=5 | ilse 20: 3 1 | omar 16: 1 2.4 | pia 12: 3 4")]
    [InlineData("html-charset.xls", "Каяк=10 Каноэ=5 | ilse 20: 3 1 | omar 16: 1 2 | pia 12: 3 4")]
    [InlineData("xml-windows-1252.xls", "Kayak=10 Canoe=5 | Zoë 20: 3 1 | omar 16: 1 2 | pia 12: 3 4")]
    public void A_workbook_gives_what_its_spreadsheet_holds(string file, string summary)
    {
        var market = MarketFile.Read(Sample("Misread", file), file.StartsWith('v') ? Boats : Plain);
        Assert.Equal(summary, market.Summary());
        Assert.Empty(market.Warnings);
    }

    [Theory]
    [InlineData("merged-floor.xlsx", 23.3333)]
    [InlineData("html-shown-rounded.xls", 39)]
    public void A_workbook_gives_its_figure(string file, double utility) =>
        Assert.Equal(utility, MarketFile.Read(Sample("Misread", file)).Solve().Utility.ToDouble(), 4);

    [Theory]
    [InlineData("formula-with-placeholder.xlsx", "row 4, column 4: the value of 'Canoe', '=…', is a formula with no stored result")]
    [InlineData("damaged.xlsx", "the checksum of its part 'xl/worksheets/sheet1.xml' fails")]
    [InlineData("html-footnote.xls", "row 3, column 2: the budget, '20^1', is not a number")]
    public void A_workbook_whose_numbers_are_in_doubt_is_refused(string file, string cause) =>
        Assert.Contains(cause, Assert.Throws<MarketException>(() => MarketFile.Read(Sample("Misread", file))).Message);

    private static Market Open(string file, ReadOptions options) => MarketFile.Read(Sample("Misread", $"{file}.csv"), options);

    private static void AssertWarning(Market market, string warning) => Assert.Contains(warning, string.Join('\n', market.Warnings));
}
