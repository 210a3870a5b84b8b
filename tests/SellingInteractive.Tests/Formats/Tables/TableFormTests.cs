using System.Text;
using SellingInteractive.Input;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats.Tables;

public class TableFormTests
{
    public static TheoryData<string, string> OrdinaryForms =>
        new()
        {
            { "clean", Clean },
            { "semicolons", Clean.Replace(',', ';') },
            { "tabs", Clean.Replace(',', '\t') },
            { "bars", Clean.Replace(',', '|') },
            { "a sep= line", "sep=;\n" + Clean.Replace(',', ';') },
            { "Windows line ends", Clean.Replace("\n", "\r\n") },
            { "old Mac line ends", Clean.Replace('\n', '\r') },
            { "no last line end", Clean.TrimEnd() },
            { "all quoted", "\"" + Clean.TrimEnd().Replace(",", "\",\"").Replace("\n", "\"\n\"") + "\"" },
            { "spaces around quotes", Clean.Replace("ann,", " \"ann\" , ") },
            { "title rows", "Budget report, 2024\n# exported today\n\n" + Clean },
            { "a title with a lone quote", "Our 12\" range\n" + Clean },
            { "blank rows", Clean.Replace("bob", "\n,,,\n   \nbob") + ",,,\n\n" },
            { "a code fence", $"```csv\n{Clean}```\n" },
            { "empty last columns", Clean.Replace("\n", ",,\n") },
            { "an empty cell after each data row", Clean.Replace("\n", ",\n").Replace("van,\n", "van\n") },
            { "an empty first column", "," + Clean.Replace("\n", "\n,") },
            { "header case and spaces", Clean.Replace("buyer,budget,Sedan", " BUYER , Budget (€) ,\u00A0Sedan ") },
            { "columns in another order", "Sedan,budget,Mini van,buyer\n1200,,40,Supply\n3,3000.5,1.25,ann\n1,45.5,1,bob\n1,20,,cy\n" },
            { "the supply row last", Clean.Replace("supply,,1200,40\n", "") + "supply,-,1200,40\n" },
            { "a dash", Clean.Replace("cy,20,1,", "cy,20,1,-") },
            { "n/a", Clean.Replace("cy,20,1,", "cy,20,1,N/A") },
            { "decimal commas", Clean.Replace(',', ';').Replace('.', ',') },
            { "quoted decimal commas", Clean.Replace("3000.5", "\"3000,5\"").Replace("1.25", "\"1,25\"").Replace("45.5", "\"45,5\"") },
            { "thousands commas", Clean.Replace("1200", "\"1,200\"").Replace("3000.5", "\"3,000.5\"") },
            {
                "thousands points before the proof",
                Clean.Replace(',', ';').Replace('.', ',').Replace("1200", "1.200").Replace("3000", "3.000")
            },
            { "thousands spaces and apostrophes", Clean.Replace("1200", "1\u202F200").Replace("3000", "3’000") },
            { "currencies", Clean.Replace("3000.5", "$3000.50").Replace("45.5", "45.5 USD").Replace("cy,20,1,", "cy,$ 20,1,$ -") },
            { "percent, exponents and fractions", Clean.Replace("1.25", "125%").Replace("1200", "1.2E+3").Replace("45.5", "91/2") },
            {
                "a long table",
                "buyer,budget,product,value,supply\nann,3000.5,Sedan,3,1200\nbob,,Sedan,1,\nann,3000.5,Mini "
                    + "van,1.25,40\nbob,45.5,mini van,1,40\ncy,20,Sedan,1,\n"
            },
            {
                "a melted table",
                "buyer,product,value\nsupply,Sedan,1200\nsupply,Mini van,40\nann,budget,3000.5\nann,Sedan,3\nann,Mini "
                    + "van,1.25\nbob,budget,45.5\nbob,Sedan,1\nbob,Mini van,1\ncy,Sedan,1\ncy,budget,20\n"
            },
        };

    [Theory]
    [MemberData(nameof(OrdinaryForms))]
    public void An_ordinary_table_reads_like_the_clean_one(string form, string text)
    {
        var market = Read(text);
        Assert.Equal((form, CleanSummary), (form, market.Summary()));
        Assert.Empty(market.Warnings);
    }

    [Theory]
    [InlineData("buyer,", "Rider,", "took 'Rider' for the buyers' names")]
    [InlineData("buyer,", ",", "took column 1 for the buyers' names")]
    [InlineData("budget", "Monthly budget", "took 'Monthly budget' for the budgets")]
    public void A_role_with_no_plain_title_gets_a_warning(string from, string to, string warning)
    {
        var market = Read(Clean.Replace(from, to));
        Assert.Equal(CleanSummary, market.Summary());
        market.AssertWarns(warning);
    }

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void The_encoding_is_told_from_the_bytes(string name, bool marked)
    {
        var encoding = TextFile.Named(name);
        var market = Read([
            .. marked ? encoding.GetPreamble() : [],
            .. encoding.GetBytes(Clean.Replace("ann,3000.5", "Zoë,3000.5\u00A0€")),
        ]);
        Assert.Equal(CleanSummary.Replace("ann", "Zoë"), market.Summary());
        Assert.Equal(name == "windows-1252" ? 1 : 0, market.Warnings.Count);
    }

    [Fact]
    public void Another_code_page_is_refused_until_it_is_named()
    {
        var bytes = TextFile.Named("cp1251").GetBytes(Clean.Replace("bob", "Борис"));
        AssertRefused(() => Read(bytes), 4, null, "ReadOptions.Encoding");
        Assert.Equal("Борис", Read(bytes, new() { Encoding = "windows-1251" }).Buyers[1].Name);
    }

    [Fact]
    public void A_character_that_straddles_two_reads_is_still_UTF8()
    {
        var text = "buyer,budget,A\nsupply,,1\n" + string.Concat(Enumerable.Range(0, 9_000).Select(row => $"{row}買い手😀買い手,1,1\n"));
        Assert.Equal("8999買い手😀買い手", Read(Encoding.UTF8.GetBytes(text)).Buyers[^1].Name);
    }

    [Theory]
    [InlineData("Total,3066,5,2.25\n")]
    [InlineData("TOTAL:,,,\n")]
    [InlineData("Grand total,\"3,066.00\",,\n")]
    [InlineData("Total riders,3066,,\n")]
    [InlineData("Summe,3065,,\n")]
    [InlineData(",3066,5,2.25\n")]
    [InlineData("Average,1022,1.67,1.1\n")]
    public void A_totals_row_is_skipped_with_a_warning(string row)
    {
        var market = Read(Clean + row);
        Assert.Equal(CleanSummary, market.Summary());
        market.AssertWarns("skipped 1 row of totals or averages: row 6");
    }

    [Fact]
    public void Subtotals_and_a_total_on_top_are_skipped()
    {
        var market = Read(Clean.Replace("ann", "Total,3066,,\nann").Replace("cy", "North total,3046,,\ncy") + "South total,20,,\n");
        Assert.Equal(CleanSummary, market.Summary());
        market.AssertWarns("skipped 3 rows");
    }

    [Theory]
    [InlineData("Total Wine", "Total Wine")]
    [InlineData("'Total", "Total")]
    [InlineData("'supply", "supply")]
    [InlineData("'t Hart", "'t Hart")]
    [InlineData("#1", "#1")]
    [InlineData("12\" pizza", "12\" pizza")]
    [InlineData("Bob \"B\" Lee", "Bob \"B\" Lee")]
    [InlineData("\"Lee, \"\"B\"\"\r\nBob\"", "Lee, \"B\"\r\nBob")]
    public void An_odd_name_is_still_a_buyer(string cell, string name) =>
        Assert.Equal(CleanSummary.Replace("bob", name), Read(Clean.Replace("bob", cell)).Summary());

    [Fact]
    public void Buyers_without_names_are_numbered()
    {
        const string Expected = "A=5 B=6 | b1 10: 1 2 | b2 20: 0 3";
        Assert.Equal(Expected, Read("budget,A,B\nsupply,5,6\n10,1,2\n20,,3\nTotal,1,5\n").Summary());
        Assert.Equal(Expected, Read("A,budget,B\n1,10,2\n,20,3\n", Supplies(("b", 6), ("a", 5))).Summary());
    }

    [Theory]
    [InlineData("buyer,budget,preference\nx,1,A\ny,2,\"A,B\"\nz,3,b\n")]
    [InlineData("buyer,budget,preference\nx,1,A\ny,2,A,B\nz,3,B\n")]
    [InlineData("Wants;Name;Budget\nA;x;1\n{A, B};y;2\nB;z;3\n")]
    [InlineData("buyer,budget,preference\nx,1,A\ny,2,A or B\nz,3,B\n")]
    public void A_preference_gives_the_value_1(string text) =>
        Assert.Equal("A=5 B=6 | x 1: 1 0 | y 2: 1 1 | z 3: 0 1", Read(text, Supplies(("A", 5), ("B", 6))).Summary());

    [Theory]
    [InlineData("Zoé\u00A0O'Neil", "Mini\u00A0van")]
    [InlineData("ZOE\u0301  O’NEIL", "Ｍｉｎｉ van.")]
    public void An_unseen_difference_in_a_long_table_makes_no_new_buyer_or_product(string buyer, string product) =>
        Assert.Equal(
            "A=5 Mini van=6 | Zoé O'Neil 10: 1 2",
            Read($"buyer,budget,product,value\nZoé O'Neil,10,A,1\n{buyer},10,{product},2\n", Supplies(("A", 5), ("Mini van", 6))).Summary()
        );

    [Fact]
    public void Non_breaking_spaces_in_names_become_plain()
    {
        const string Table = "buyer,budget,Mini\u00A0van\nsupply,,1\nrider\u00A01,1,1\nrider\u00A02,2,1\n";
        Assert.Equal("Mini van=1 | rider 1 1: 1 | rider 2 2: 1", Read(Table).Summary());
        AssertRefused(() => Read(Table + "rider 1,1,1\n"), 5, 1, "already in row 3");
    }

    [Fact]
    public void A_table_of_preferences_may_hold_its_supplies() =>
        Assert.Equal("A=5 B=6 | x 1: 1 1", Read("buyer,budget,preference\nsupply,5,A\nsupply,6,B\nx,1,\"A,B\"\n").Summary());

    [Theory]
    [InlineData(Clean)]
    [InlineData("buyer,budget,Sedan,Mini van\nann,3000.5,3,1.25\nbob,45.5,1,1\ncy,20,1,\nsupply,,1200,40\n")]
    public void A_given_supply_replaces_the_one_in_the_table_and_leaves_the_others(string text) =>
        Assert.Equal(CleanSummary.Replace("=40", "=7"), Read(text, Supplies(("MINI_VAN", 7))).Summary());

    [Fact]
    public void Columns_that_are_no_products_get_one_warning()
    {
        var market = Read("id,name,budget,A,age,remarks,Total\n,supply,,5,ignore,,5\n7,x,10,1,31,\"1,5 stars\",1\n");
        Assert.Equal("A=5 | x 10: 1", market.Summary());
        market.AssertWarns("ignored 4 columns: 'id', 'age', 'remarks', 'Total'");
    }

    [Theory]
    [InlineData("buyer,budget,A,B\nsupply,,1,1\nx,1,1,1\ny,0,1,1\nz,1,,\n", "2 buyers will buy nothing")]
    [InlineData("buyer,budget,A,B\nsupply,,1,1\nx,1,1,\n", "1 product that no buyer wants")]
    [InlineData("buyer,budget,A,B\nsupply,,1,1\nx,1,1,1\ny,2,1\n", "1 row with fewer cells than the header, first row 4")]
    [InlineData("w,5,1,1\nbuyer,budget,A,B\nsupply,,1,1\nx,1,1,1\n", "numbers above it, from row 1")]
    [InlineData("buyer,budget,A\nsupply,,1\nx,1,1\ny,2,1\nBoth,3,2\n", "holds the sums of the rows above; if it is none, remove row 5")]
    public void What_may_be_a_slip_gets_a_warning(string text, string warning) => Read(text).AssertWarns(warning);

    [Theory]
    [InlineData("buyer,budget,A\nsupply,,1\nx,1.234,1\ny,2.500,1\n", null, "1.234")]
    [InlineData("buyer;budget;A\nsupply;;1\nx;1.234;1\ny;2.500;0.5\n", null, "1.234")]
    [InlineData("buyer;budget;A\nsupply;;1\nx;1.234;1\ny;2.500;0,5\n", null, "1234")]
    [InlineData("buyer;budget;A\nsupply;;1\nx;1,234;1\ny;2;0.5\n", null, "1234")]
    [InlineData("buyer;budget;A\nsupply;;1\nx;1,234;1\ny;2;0,125\n", null, "1.234")]
    [InlineData("buyer;budget;A\nsupply;;1\nx;12,34,567;1\n", null, "1234567")]
    [InlineData("buyer;budget;A\nsupply;;1\nx;1,234;1\n", DecimalMark.Point, "1234")]
    [InlineData("buyer;budget;A\nsupply;;1\nx;1,234;1\n", DecimalMark.Comma, "1.234")]
    public void The_whole_table_settles_the_decimal_mark(string text, DecimalMark? mark, string budget) =>
        Assert.Equal(Rational.Parse(budget), Read(text, new() { DecimalMark = mark }).Buyer("x").Budget);

    [Fact]
    public void Column_options_pick_the_names_and_budgets() =>
        Assert.Equal(
            "A=5 | x 10: 1",
            Read("name,who,budget,money,A\nn,x,1,10,1\n", Supplies(("A", 5)) with { NameColumn = "WHO", BudgetColumn = "Money" }).Summary()
        );

    [Fact]
    public void Every_case_reads_with_all_its_rows()
    {
        var files = Directory.GetFiles(TestFiles.Cases, "*.csv");
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Equal(File.ReadAllLines(file).Length - 2, MarketFile.Read(file).Buyers.Count));
    }

    [Theory]
    [InlineData("courses-23", 23, 26)]
    [InlineData("retail-2", 2, 720)]
    [InlineData("retail-20", 20, 3358)]
    [InlineData("wholesale-2", 2, 440)]
    [InlineData("wholesale-6", 6, 440)]
    public void The_public_data_reads_whole(string name, int products, int buyers)
    {
        var market = MarketFile.Read(TestFiles.SharedData($"{name}.csv"));
        Assert.Equal((name, products, buyers), (market.Name, market.Products.Count, market.Buyers.Count));
    }
}
