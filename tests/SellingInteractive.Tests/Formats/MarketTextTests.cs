using SellingInteractive.Text;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats;

public class MarketTextTests
{
    private const string FirstWords =
        "market|product|buyer|buyers from|buyers keep money|buyers want whole units|goal|floor|tick|cost|today|"
        + "ceiling|fixed|allow|ending|max-rise|max-cut|order|same-price|gap|rival|supply";

    internal const string Rides = """
        market rides
        product Sedan supply 1200
        product "Mini van" supply 40

        buyer ann budget 3000.5 values Sedan 3, "Mini van" 5/4
        buyer bob budget 45.50 wants Sedan, "Mini van"    # value 1 for each
        buyer cy  budget 2e1 wants Sedan
        """;

    public static TheoryData<string> Spellings =>
        [
            Rides,
            "\uFEFF" + Rides.ReplaceLineEndings("\r\n"),
            Rides.Replace("\"Mini van\"", "“Mini van”"),
            Rides.Replace("\"Mini van\"", "„Mini van“"),
            Rides.Replace("\"Mini van\"", "'Mini van'"),
            Rides.Replace(" budget ", "\u00A0budget\t").Replace("\"Mini van\" 5", "\"Mini\u00A0van\" 5"),
            Rides.Replace("buyer", "BUYER").Replace("wants Sedan", "Wants sedan"),
            Rides.Replace("45.50", "$45.50").Replace("5/4", "125%").Replace("3, ", "3,"),
            "```market\n#!market\n" + Rides + "\n```",
            string.Join('\n', Rides.Split('\n')[3..].Concat(Rides.Split('\n')[..3])),
        ];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void A_pasted_text_reads_like_a_typed_one(string text)
    {
        Assert.Equal(("rides", CleanSummary), (MarketText.Parse(text).Name, MarketText.Parse(text).Summary()));
        Assert.Equal(CleanSummary, Read(text).Summary());
    }

    [Theory]
    [InlineData("buyer d budget 1 wants Sedna", 24, "no product 'Sedna'; did you mean 'Sedan'?")]
    [InlineData("buyer d budget 1 wants Mini van", 24, "write \"Mini van\"")]
    [InlineData("buyer d budget 1 wants \"Mini van", 24, "quote is not closed")]
    [InlineData("buyer d budget 1 wants Sedan, sedan", 31, "twice")]
    [InlineData("buyer d budget 1 wants Sedan 3", 30, "write 'values'")]
    [InlineData("buyer d budget 1 values Sedan", 30, "expected a number for the value of 'Sedan'")]
    [InlineData("buyer d budget 1 values Sedan 1 \"Mini van\" 2", 33, "put a comma")]
    [InlineData("buyer d budget 1 values Sedan 1,5", 31, "has a comma")]
    [InlineData("buyer d budget 1,234 wants Sedan", 16, "has a comma")]
    [InlineData("buyer d budget -1 wants Sedan", 16, "is negative")]
    [InlineData("buyer d budget wants Sedan", 16, "expected a number for the budget")]
    [InlineData("buyer d wants Sedan", 9, "expected 'budget'")]
    [InlineData("buyer d bugdet 1 wants Sedan", 9, "did you mean 'budget'?")]
    [InlineData("buyer budget 1 wants Sedan", 7, "name is missing")]
    [InlineData("buyer Dee Lee budget 1 wants Sedan", 7, "write \"Dee Lee\"")]
    [InlineData("buyer  ANN budget 1 wants Sedan", 8, "already on line 5")]
    [InlineData("byuer d budget 1 wants Sedan", 1, "did you mean 'buyer'?")]
    [InlineData("buyer from \"t.csv\"", 1, "write 'buyers from'")]
    [InlineData("product Bus supply 0", 20, "must be above 0")]
    [InlineData("product Bus", 12, "expected 'supply'")]
    [InlineData("product sedan supply 1", 9, "already on line 2")]
    [InlineData("market other", 1, "one text holds one market")]
    [InlineData("// remark", 1, "a comment starts with #")]
    [InlineData("buyers from \"no such.csv\"", 13, "no such file")]
    [InlineData("buyers from t.csv decimal dot", 27, "'point' or 'comma'")]
    public void A_fault_has_its_line_its_column_and_a_fix(string line, int column, string cause) =>
        AssertRefused(() => MarketText.Parse($"{Rides}\n{line}"), 8, column, cause);

    [Fact]
    public void All_faults_are_reported_in_order()
    {
        var errors = Assert
            .Throws<MarketException>(() => MarketText.Parse("buyer x budget ? values Sedna 1, Bus -2\nproduct Sedan suply 0"))
            .Errors;
        Assert.Equal(
            [(1, 16), (1, 25), (1, 34), (1, 38), (2, 15), (2, 21)],
            errors.Select(error => (error.Line.Value, error.Column.Value))
        );
    }

    [Fact]
    public void Tables_are_found_beside_the_file_and_keep_their_place_among_the_buyers()
    {
        using var folder = new ScratchFolder();
        folder.Write("data/riders.csv", "Who;Money;B;A;C\nx;1,234;1;2;3\n");
        folder.Write("data/more.csv", "budget,A,B\n7,1,\n");
        var market = MarketFile.Read(
            folder.Write(
                "data/m.market",
                """
                product A supply 5
                product B supply 6
                buyer first budget 1 wants A
                buyers from "riders.csv" name Who budget "Money" decimal comma encoding utf-8
                buyers from more.csv
                buyer last budget 2 wants B
                """
            )
        );
        Assert.Equal(("m", "A=5 B=6 | first 1: 1 0 | x 1.234: 2 1 | b3 7: 1 0 | last 2: 0 1"), (market.Name, market.Summary()));
        market.AssertWarns("riders.csv: ignored 1 column: 'C'");
    }

    [Fact]
    public void Without_product_lines_the_table_gives_the_products()
    {
        using var folder = new ScratchFolder();
        var text = $"buyers from \"{folder.Write("t.csv", Clean)}\"\n";
        Assert.Equal(CleanSummary + " | d 1: 0 1", MarketText.Parse(text + "buyer d budget 1 wants \"Mini van\"").Summary());
        AssertRefused(() => MarketText.Parse(text + "buyer bob budget 1 wants Sedan"), 2, 7, "already in row 4 of");
    }

    [Fact]
    public void A_product_line_rules_over_the_supply_row_and_says_so()
    {
        using var folder = new ScratchFolder();
        var market = MarketText.Parse(
            $"product Sedan supply 9\nproduct \"Mini van\" supply 40\nbuyers from \"{folder.Write("t.csv", Clean)}\""
        );
        Assert.Equal(CleanSummary.Replace("1200", "9"), market.Summary());
        market.AssertWarns("not the '1200' of row 2");
    }

    [Fact]
    public void Options_rename_the_market_and_replace_a_supply()
    {
        var market = MarketText.Parse(Rides, Supplies(("sedan", 9)) with { Name = "other" });
        Assert.Equal(("other", CleanSummary.Replace("1200", "9")), (market.Name, market.Summary()));
        AssertRefused(() => MarketText.Parse(Rides, Supplies(("Sedna", 9))), null, null, "did you mean 'Sedan'?");
    }

    [Theory]
    [InlineData("^", "", FirstWords)]
    [InlineData("pro^duct", "product", FirstWords)]
    [InlineData("product Bus ^", "", "supply")]
    [InlineData("buyer d budget 1 va^", "va", "values|wants")]
    [InlineData("buyer d budget 1 wants \"Mi^", "\"Mi", "Sedan|\"Mini van\"")]
    [InlineData("buyer d budget 1 values Sedan 3,^", "", "\"Mini van\"")]
    [InlineData("buyer d budget 1 values Sedan ^", "", "")]
    [InlineData(
        "buyers from t.csv sheet A ^",
        "",
        "name|budget|decimal|encoding|supply|budgets|supplies|catalog|product|value|"
            + "ignore|digits|repeats|missing|scale|ranks|negative-as-zero"
    )]
    [InlineData("buyers from t.csv ranks repeats ^", "", "highest|last|sum")]
    [InlineData("product C supply 1 ^", "", "floor|tick|cost|today|ceiling|fixed|allow|ending|max-rise|max-cut|rival")]
    [InlineData("product C supply ^", "", "unlimited")]
    [InlineData("buyers keep ^", "", "money")]
    [InlineData("buyers from t.csv decimal ^", "", "point|comma")]
    [InlineData("buyers from ^", "", "\"t.csv\"")]
    [InlineData("# a rem^", "# a rem", "")]
    public void Completions_offer_what_may_come_next(string line, string replaced, string items)
    {
        using var folder = new ScratchFolder();
        folder.Write("t.csv", Clean);
        var text = $"{Rides}\r\n{line}\n";
        var found = MarketTextHelp.Complete(text.Replace("^", ""), text.IndexOf('^'), folder.Root);
        Assert.Equal(
            (replaced, items),
            (text.Replace("^", "").Substring(found.Start, found.Length), string.Join('|', found.Items.Select(item => item.InsertText)))
        );
    }

    [Theory]
    [InlineData("wants", "value 1 each")]
    [InlineData("\"Mini van\" 5/4", "Product 'Mini van', with a supply of 40.")]
    [InlineData("bob", "Buyer 'bob', with a budget of 45.50.")]
    public void Hover_explains_keywords_products_and_buyers(string word, string expected)
    {
        var at = Rides.IndexOf(word, StringComparison.Ordinal);
        var hover = MarketTextHelp.Hover(Rides, at + 1);
        Assert.Equal(at, hover.Start);
        Assert.Contains(expected, hover.Text, StringComparison.Ordinal);
    }
}
