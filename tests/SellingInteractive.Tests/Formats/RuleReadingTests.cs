using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats;

public class RuleReadingTests
{
    private const string Text =
        "tick 0.05\nbuyers keep money\nproduct Sedan supply 120 floor 2.50\nproduct Bus supply unlimited floor 1 tick "
        + "0.10\nbuyer ann budget 30 values Sedan 3, Bus 1\n";
    private const string Wide =
        "buyer,budget,Sedan,Bus\nsupply,,120,unlimited\nfloor,,2.50,1\ntick,,0.05,0.10\nkeep money,,,\nann,30,3,1\n";
    private const string LongTable =
        "buyer,product,value\nsupply,Sedan,120\nsupply,Bus,unlimited\nfloor,Sedan,2.50\nfloor,Bus,1\n"
        + "tick,,0.05\ntick,Bus,0.1\nkeep money,,\nann,budget,30\nann,Sedan,3\nann,Bus,1\n";

    private const string Json = """
        {"format": 2, "keepMoney": true, "tick": 0.05, "products": [
        {"name": "Sedan", "supply": 120, "floor": 2.5, "tick": null},
        {"name": "Bus", "supply": null, "floor": 1, "tick": 0.1}],
        "buyers": [{"name": "ann", "budget": 30, "values": [3, 1]}]}
        """;

    private static readonly Market Expected = new MarketBuilder()
        .Product("Sedan", 120)
        .Floor("Sedan", 2.5)
        .UnlimitedProduct("Bus", 1)
        .Tick(0.05)
        .Tick("Bus", 0.1)
        .KeepMoney()
        .Buyer("ann", 30, 3, 1)
        .Build();

    [Theory]
    [InlineData(Text)]
    [InlineData(Wide)]
    [InlineData(LongTable)]
    [InlineData(Json)]
    [InlineData(
        "product Sedan tick 0.05 supply 120\nFLOOR sedan 2.5\nproduct Bus supply ∞ tick 0.1 floor 1\nbuyers keep money\nbuyer "
            + "ann budget 30 values Sedan 3, Bus 1"
    )]
    [InlineData("Name;Budget;Sedan;Bus\nKeep money;;;\nann;30;3;1\nTick:;-;0,05;0,10\nFloor (€);;2,50 €;1 €\nSupply;;120;Unlimited\n")]
    public void Every_format_holds_all_four_rules(string input) => Assert.Equal(Expected, Read(input));

    [Theory]
    [InlineData(Text, "tick 0.05", "tick 0", 1, 6, "must be above 0")]
    [InlineData(Text, "2.50", "-1", 3, 32, "is negative")]
    [InlineData(Text, " floor 1 ", " ", 4, 20, "needs a floor above 0")]
    [InlineData(Text, " floor 1 ", " floor 0 ", 4, 20, "needs a floor above 0")]
    [InlineData(Text, "tick 0.05", "tick Sedna 1", 1, 12, "did you mean 'Sedan'?")]
    [InlineData(Text, "tick 0.05", "floor Bus 2", 4, 36, "'Bus' has two floors; keep 1 here, or 2 at line 1")]
    [InlineData(Text, "buyers keep money", "tick 1", 2, 6, "the market has two ticks")]
    [InlineData(Text, "tick 0.05", "floor 2", 1, 1, "belongs to one product")]
    [InlineData(Wide, "0.10", "-1", 4, 4, "must be above 0")]
    [InlineData(Wide, "2.50", "-2", 3, 3, "the floor of 'Sedan', '-2', is negative")]
    [InlineData(Wide, "2.50,1", "2.50,", 2, 4, "needs a floor above 0")]
    [InlineData(Wide, "keep money,,,", "floor,,3,1", 5, 3, "'Sedan' has two floors")]
    [InlineData(Wide, "money,,,", "money,,no,", 5, 3, "holds for the whole market")]
    [InlineData(LongTable, "floor,Sedan", "floor,Sedna", 4, 3, "did you mean 'Sedan'?")]
    [InlineData(LongTable, "tick,,0.05", "tick,Bus,0.05", 7, 3, "'Bus' has two ticks")]
    [InlineData(Json, "0.1}", "0}", 3, 53, "must be above 0")]
    [InlineData(Json, "\"floor\": 1,", "", 3, 1, "needs a floor above 0")]
    [InlineData(Json, "true", "1", 1, 28, "must be true or false")]
    public void A_faulty_rule_is_refused_at_its_place(string input, string from, string to, int line, int column, string cause) =>
        AssertRefused(() => Read(input.Replace(from, to)), line, column, cause);

    [Theory]
    [InlineData("buyer,budget,A\nsupply,,5\nfloor,9,2\n")]
    [InlineData("buyer,product,value\nsupply,A,5\nfloor,A,2\nfloor,budget,9\n")]
    [InlineData("buyer,budget,product,value,supply,tick\nfloor,,A,2,5,7\nfloor,9,,,,\n")]
    [InlineData(
        """{"format": 1, "products": [{"name": "A", "supply": 5, "floor": "3rd"}], "buyers": [{"name": "floor", "budget": 9, "A": 2}]}"""
    )]
    public void What_only_shares_a_name_with_a_rule_is_none(string input) =>
        Assert.Equal(new MarketBuilder().Product("A", 5).Buyer("floor", 9, 2).Build(), Read(input));

    [Fact]
    public void Options_give_an_unlimited_supply_and_its_floor()
    {
        var options = new ReadOptions { Unlimited = ["sedan"] };
        AssertRefused(() => Read(Clean, options), null, null, "ReadOptions.Floors[\"Sedan\"]");
        Assert.Equal(
            Read(Clean).WithFloor("Sedan", 2).WithUnlimitedSupply("Sedan"),
            Read(Clean, options with { Floors = new Dictionary<string, Rational> { ["Sedan"] = 2 } })
        );
    }

    [Fact]
    public void Market_text_adds_its_rules_to_those_of_its_table()
    {
        using var folder = new ScratchFolder();
        folder.Write("t.csv", "buyer,budget,Sedan,Bus\nsupply,,120,unlimited\ntick,,,0.10\nann,30,3,1\n");
        Assert.Equal(
            Expected,
            MarketText.Parse(
                "buyers from t.csv\nfloor Bus 1\nfloor Sedan 2.5\ntick 0.05\nbuyers keep money",
                new() { BaseFolder = folder.Root }
            )
        );
    }
}
